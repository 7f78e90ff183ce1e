using MathNet.Numerics;

namespace RatingModels;

/// <summary>Negative binomial claim counts: Poisson risks whose own frequencies follow a gamma distribution.</summary>
/// <param name="frequency">The mean number of claims in a year.</param>
/// <param name="shape">The gamma's shape, r. Infinity makes every risk alike, and the counts Poisson.</param>
public sealed class CountDistribution(double frequency, double shape)
{
    /// <summary>The mean number of claims in a year.</summary>
    public double Frequency { get; } = Require.Positive(frequency, "The frequency");

    /// <summary>The shape r: the lower it is, the more the risks differ.</summary>
    public double Shape { get; } = double.IsPositiveInfinity(shape) ? shape : Require.Positive(shape, "The shape");

    /// <summary>The fair premium after so many claims in so many years, relative to a new risk's.</summary>
    public double Modification(int claims, double years) =>
        (1 + Require.NotNegative(claims, "The number of claims") / Shape) /
        (1 + Frequency * Require.NotNegative(years, "The number of years") / Shape);

    internal double LogProbability(int claims, double years)
    {
        var mean = Frequency * years;
        var common = claims * Math.Log(mean) - SpecialFunctions.FactorialLn(claims);
        return double.IsInfinity(Shape)
            ? common - mean
            : common + Enumerable.Range(0, claims).Sum(j => Math.Log((Shape + j) / (Shape + mean)))
                - Shape * SpecialFunctions.Log1p(mean / Shape);
    }
}
