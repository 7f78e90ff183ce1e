using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>Portfolios whose truth is known: y totals over the exposure n, at a rate set by the factor a and the number x.</summary>
internal static class Simulated
{
    public const double Power = 1.4, Theta = 1.5, Slope = 0.2;

    public static readonly double[] Effects = [0, 0.3, -0.2, 0.1, 0.15];

    public static ModelSpec Spec(Family family, string side = "a + x") =>
        new($"y ~ {side}", family) { Exposure = "n", Base = BaseLevels.First };

    public static Dataset Portfolio(Family family, int rows, int seed)
    {
        var random = new Random(seed);
        double[] Draw(Func<int, double> value) => [.. Enumerable.Range(0, rows).Select(value)];
        var (x, n) = (Draw(_ => random.Next(5) / 2.0), Draw(_ => random.Next(1, 9)));
        var y = Draw(row => Total(random, family, family.DefaultLink.Mean(Effects[row % 5] + Slope * x[row] - 0.5), n[row]));
        return new Dataset(
            Column.OfText("a", Enumerable.Range(0, rows).Select(row => $"a{row % 5}")),
            Column.OfNumbers("x", x), Column.OfNumbers("n", n), Column.OfNumbers("y", y));
    }

    private static double Total(Random random, Family family, double rate, double n) => family.Name switch
    {
        "poisson" => Poisson.Sample(random, n * rate),
        "quasi-poisson" => 3 * Poisson.Sample(random, n * rate / 3),
        "binomial" or "quasi-binomial" => Binomial.Sample(random, rate, (int)n),
        "gaussian" => Normal.Sample(random, n * rate, Math.Sqrt(n)),
        "gamma" => Gamma.Sample(random, 2 * n, 2 / rate),
        "inverse-gaussian" => n * InverseGaussian.Sample(random, rate, 4 * n),
        "negative-binomial" => Poisson.Sample(random, Gamma.Sample(random, Theta, Theta / (n * rate))),
        _ => Poisson.Sample(random, n * Math.Pow(rate, 2 - Power) / (3 * (2 - Power))) is > 0 and var claims
            ? Gamma.Sample(random, claims * (2 - Power) / (Power - 1), 1 / (3 * (Power - 1) * Math.Pow(rate, Power - 1)))
            : 0,
    };
}
