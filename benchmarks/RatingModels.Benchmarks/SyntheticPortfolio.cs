using MathNet.Numerics.Distributions;

namespace RatingModels.Benchmarks;

/// <summary>Motor policies with Poisson claim counts, the same on every run. Their frequency model has 27 parameters.</summary>
internal sealed class SyntheticPortfolio
{
    private const double BaseFrequency = 0.15;

    private static readonly (string Name, int Levels)[] Shape = [("cover", 3), ("car_age", 4), ("vehicle_group", 8), ("district", 15)];

    public SyntheticPortfolio(int policies)
    {
        var random = new Random(1984);
        Years = [.. Enumerable.Range(0, policies).Select(_ => 0.1 + 0.9 * random.NextDouble())];
        var expected = Array.ConvertAll(Years, years => years * BaseFrequency);
        Factors = [.. Shape.Select(factor => (factor.Name, DrawLevels(random, factor.Levels, expected)))];
        Claims = Array.ConvertAll(expected, mean => (double)Poisson.Sample(random, mean));
    }

    public IReadOnlyList<(string Name, string[] Labels)> Factors { get; }

    public double[] Years { get; }

    public double[] Claims { get; }

    public static ModelSpec Frequency { get; } =
        new($"claims ~ {string.Join(" + ", Shape.Select(factor => factor.Name))}", Family.Poisson) { Exposure = "years" };

    public Dataset ToDataset() => new(
    [
        .. Factors.Select(factor => Column.OfText(factor.Name, factor.Labels)),
        Column.OfNumbers("years", Years),
        Column.OfNumbers("claims", Claims),
    ]);

    // Gives each policy a level, the early ones more often, and multiplies its expected claims by that level's relativity.
    private static string[] DrawLevels(Random random, int levels, double[] expected)
    {
        var names = Enumerable.Range('A', levels).Select(letter => new string((char)letter, 1)).ToArray();
        var relativities = Array.ConvertAll(names, _ => LogNormal.Sample(random, 0, 0.25));
        var shares = new Categorical([.. Enumerable.Range(2, levels).Select(rank => 1.0 / rank)], random);
        var labels = new string[expected.Length];
        for (var policy = 0; policy < labels.Length; policy++)
        {
            var level = shares.Sample();
            labels[policy] = names[level];
            expected[policy] *= relativities[level];
        }

        return labels;
    }
}
