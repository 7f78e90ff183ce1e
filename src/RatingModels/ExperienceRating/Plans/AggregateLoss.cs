using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace RatingModels;

/// <summary>The distribution of a period's total claims, computed by the fast Fourier transform.</summary>
public sealed class AggregateLoss
{
    // Probability that wraps round the grid is damped by e^−Tilt; a stronger tilt would magnify rounding error instead.
    private const double Tilt = 20;
    private readonly double? theta;

    /// <summary>Describes the claims.</summary>
    /// <param name="expectedClaims">The expected number of claims.</param>
    /// <param name="sizes">The distribution of their sizes.</param>
    /// <param name="theta">For negative binomial counts, the θ of the variance μ + μ²/θ; null for Poisson counts.</param>
    public AggregateLoss(double expectedClaims, ClaimSizes sizes, double? theta = null)
    {
        ExpectedClaims = Require.That(expectedClaims is > 0 and <= 1e7, expectedClaims, "The expected claims",
            "above 0, up to ten million");
        (Sizes, this.theta) = (sizes, theta is { } shape ? Require.Positive(shape, "Theta") : null);
    }

    /// <summary>The expected number of claims.</summary>
    public double ExpectedClaims { get; }

    /// <summary>The distribution of their sizes.</summary>
    public ClaimSizes Sizes { get; }

    /// <summary>The expected total.</summary>
    public double Mean => ExpectedClaims * Sizes.Mean;

    private int Points => ExpectedClaims > 1000 ? 1 << 19 : 1 << 16;

    /// <summary>The expected amount by which the total falls short of a limit, and the chance that it does not pass the limit.</summary>
    public (double Shortfall, double Probability) Below(double limit) => Below(Require.NotNegative(limit, "The limit"), Points);

    /// <summary>The expected total when it is held between two limits, on grids of its own so that it can check a charge.</summary>
    internal double Held(double minimum, double maximum) =>
        maximum - Below(maximum, Points / 2).Shortfall + Below(minimum, Points / 2).Shortfall;

    // Only the distribution below the limit is needed, so the grid spans that alone and no heavy tail is cut short.
    private (double Shortfall, double Probability) Below(double limit, int points)
    {
        if (limit == 0)
            return (0, Math.Exp(LogGenerating((Sizes.Excess(1e-7 * Sizes.Mean) - Sizes.Mean) / (1e-7 * Sizes.Mean)).Real));
        var (mean, deviation) = CappedMoments(limit);

        // The lower tail is no heavier than a normal's, so nothing lies 12 deviations down.
        var lowest = Math.Max(0, mean - 12 * deviation);
        if (limit <= lowest)
            return (0, 0);
        var step = Math.Max(2 * (limit - lowest), lowest > 0 ? 4 * deviation : 0) / points;
        var first = (long)(lowest / step);
        var (shortfall, probability) = (0.0, 0.0);
        foreach (var (index, mass) in Masses(first, step, points).Index().TakeWhile(point => (first + point.Index) * step <= limit))
            (shortfall, probability) = (shortfall + mass * (limit - (first + index) * step), probability + mass);
        return (Math.Clamp(shortfall, Math.Max(0, limit - Mean), limit), Math.Clamp(probability, 0, 1));
    }

    private IEnumerable<double> Masses(long first, double step, int points)
    {
        // Each size is shared between its two neighbours on the grid, which keeps the mean. The mass at 0 is held less 1.
        var (grid, survival, excess) = (new Complex[points], 0.0, Sizes.Mean);
        for (var index = 0; index < points; index++)
        {
            var next = Sizes.Excess((index + 1) * step);
            grid[index] = (survival - (excess - next) / step) * Math.Exp(-Tilt * index / points);
            (survival, excess) = ((excess - next) / step, next);
        }

        Fourier.Forward(grid, FourierOptions.Matlab);

        // The grid's start is moved inside the exponent, where a large count cannot underflow.
        for (var index = 0; index < points; index++)
        {
            var shift = new Complex(Tilt * first / points, Math.Tau * (first % points * index % points) / points);
            grid[index] = Complex.Exp(LogGenerating(grid[index]) + shift);
        }

        Fourier.Inverse(grid, FourierOptions.Matlab);
        return grid.Select((mass, index) => mass.Real * Math.Exp(Tilt * index / points));
    }

    /// <summary>The logarithm of the count's generating function at 1 + <paramref name="change"/>.</summary>
    private Complex LogGenerating(Complex change)
    {
        if (theta is not { } shape)
            return ExpectedClaims * change;

        // The series keeps the digits that 1 − x would lose when θ is vast.
        var x = ExpectedClaims / shape * change;
        return shape * (x.Magnitude < 1e-4 ? x * (1 + x * (0.5 + x * (1 / 3.0 + x / 4))) : -Complex.Log(1 - x));
    }

    /// <summary>The mean of the total with each claim capped at the limit, and an upper bound of its standard deviation.</summary>
    private (double Mean, double Deviation) CappedMoments(double limit)
    {
        var (beyond, square) = (Sizes.Excess(limit), 0.0);
        for (var size = limit; size > 1e-9 * Math.Min(limit, Sizes.Mean); size *= 0.9)
            square += 0.2 * size * Math.Max(0, Sizes.Excess(0.9 * size) - beyond);
        var mean = ExpectedClaims * (Sizes.Mean - beyond);
        return (mean, Math.Sqrt(ExpectedClaims * square + (mean * mean / theta ?? 0)));
    }
}
