using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>A column of a synthetic portfolio: labels, or whole numbers counted up from <paramref name="First"/>.</summary>
internal sealed record Trait(string Name, int Levels, int? First = null);

/// <summary>Motor policies with Poisson claim counts and gamma costs, the same on every run.</summary>
internal static class SyntheticPortfolio
{
    /// <summary>A column with so many values that a model with it cannot be reduced to cells.</summary>
    public static Trait Value { get; } = new("value", 60_000, First: 2_000);

    public static Trait[] Factors(params IEnumerable<int> levels) =>
        [.. levels.Select((count, index) => new Trait(FormattableString.Invariant($"f{index + 1}"), count))];

    public static string Terms(IEnumerable<Trait> traits) =>
        string.Join(" + ", traits.Select(trait => trait == Value ? "log(value)" : trait.Name));

    /// <summary>The model of the response that suits the family: cost for those with a power between 1 and 2, and else claims.</summary>
    public static ModelSpec Model(IEnumerable<Trait> traits, Family family) =>
        new($"{(family.Name == "tweedie" ? "loss" : "claims")} ~ {Terms(traits)}", family) { Exposure = "exposure" };

    public static Dataset Draw(int policies, IEnumerable<Trait> traits, string claims = "claims", string exposure = "exposure")
    {
        var random = new Random(1984);
        var years = Enumerable.Range(0, policies).Select(_ => random.Next(10, 101) / 100.0).ToArray();
        var expected = Array.ConvertAll(years, length => 0.15 * length);
        var columns = traits.Select(trait => DrawColumn(random, trait, expected)).ToList();
        var counts = Array.ConvertAll(expected, mean => (double)Poisson.Sample(random, mean));
        var costs = counts.Select(count => count == 0 ? 0 : Math.Ceiling(Gamma.Sample(random, 1.5 * count, 0.001)));
        return new([.. columns, Column.OfNumbers(exposure, years), Column.OfNumbers(claims, counts), Column.OfNumbers("loss", costs)]);
    }

    // Gives each policy a level, the early ones more often, and multiplies its expected claims by that level's relativity.
    private static Column DrawColumn(Random random, Trait trait, double[] expected)
    {
        var relativities = Enumerable.Range(0, trait.Levels)
            .Select(level => trait.First is null ? LogNormal.Sample(random, 0, 0.15) : 0.8 + 0.5 * level / trait.Levels).ToArray();
        var levels = new int[expected.Length];
        for (var policy = 0; policy < levels.Length; policy++)
        {
            var draw = random.NextDouble();
            levels[policy] = (int)(draw * (1 + draw) / 2 * trait.Levels);
            expected[policy] *= relativities[levels[policy]];
        }

        if (trait.First is { } first)
            return Column.OfNumbers(trait.Name, levels.Select(level => (double)first + level));
        var labels = Enumerable.Range(0, trait.Levels).Select(level => FormattableString.Invariant($"L{level}")).ToArray();
        return Column.OfText(trait.Name, levels.Select(level => labels[level]));
    }
}
