using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>The distribution of one claim's size, from which an <see cref="AggregateLoss"/> is built.</summary>
public sealed class LossSizes
{
    private readonly Func<double, double> excess;

    private LossSizes(double mean, Func<double, double> excess) => (Mean, this.excess) = (Require.Positive(mean, "The mean claim"), excess);

    /// <summary>The mean claim.</summary>
    public double Mean { get; }

    internal IReadOnlyList<Warning> Warnings { get; private init; } = [];

    /// <summary>The claims of a table, each as likely as the others.</summary>
    public static LossSizes Observed(Dataset claims, string amount)
    {
        double[] sizes = [.. claims.ZeroOrMore(amount).Order()];
        if (sizes is [.., 0])
            throw new RefusalException($"{claims.Source} has no claim above 0 in '{amount}'. Check the file.") { File = claims.Source };
        var above = new double[sizes.Length + 1];
        for (var index = sizes.Length - 1; index >= 0; index--)
            above[index] = above[index + 1] + sizes[index];
        return new(above[0] / sizes.Length, limit =>
        {
            var found = Array.BinarySearch(sizes, limit);
            var first = found < 0 ? ~found : found;
            return (above[first] - limit * (sizes.Length - first)) / sizes.Length;
        })
        { Warnings = claims.Warnings };
    }

    /// <summary>Lognormal sizes with that mean and coefficient of variation.</summary>
    public static LossSizes Lognormal(double mean, double variation)
    {
        var sigma = Math.Sqrt(Math.Log(1 + Square(variation)));
        return new(mean, limit =>
        {
            var score = Math.Log(mean / limit) / sigma + sigma / 2;
            return mean * Normal.CDF(0, 1, score) - limit * Normal.CDF(0, 1, score - sigma);
        });
    }

    /// <summary>Gamma sizes with that mean and coefficient of variation.</summary>
    public static LossSizes Gamma(double mean, double variation)
    {
        var shape = 1 / Square(variation);
        return new(mean, limit => mean * SpecialFunctions.GammaUpperRegularized(shape + 1, shape * limit / mean)
            - limit * SpecialFunctions.GammaUpperRegularized(shape, shape * limit / mean));
    }

    /// <summary>Pareto sizes from 0 (Lomax's form) with that mean and a coefficient of variation above 1.</summary>
    public static LossSizes Pareto(double mean, double variation)
    {
        var square = Square(Require.That(variation > 1, variation, "A Pareto's coefficient of variation", "above 1"));
        var power = (square + 1) / (square - 1);
        return new(mean, limit => mean * Math.Pow(1 + limit / (mean * power), -power));
    }

    /// <summary>The expected part of a claim above a limit.</summary>
    internal double Excess(double limit) => limit > 0 ? excess(limit) : Mean;

    private static double Square(double variation) =>
        Math.Pow(Require.That(variation >= 0.001, variation, "The coefficient of variation", "of 0.001 or more"), 2);
}
