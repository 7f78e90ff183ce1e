using MathNet.Numerics.Distributions;

namespace RatingModels;

/// <summary>The figure whose chance fluctuation a standard for full credibility limits.</summary>
public enum StandardBasis
{
    /// <summary>The number of claims, taken as Poisson.</summary>
    Frequency,

    /// <summary>The average cost of a claim.</summary>
    Severity,

    /// <summary>The cost of claims per unit of exposure.</summary>
    PurePremium,
}

/// <summary>Asks how many claims keep an observed figure near its expectation (Longley-Cook, section 6 and Appendix C).</summary>
/// <param name="Probability">The chance of staying within the tolerance, as 0.9.</param>
/// <param name="Tolerance">The departure allowed either way, as 0.05 for 5%.</param>
public sealed record StandardSpec(double Probability, double Tolerance)
{
    /// <summary>The figure to be kept steady; the frequency by default.</summary>
    public StandardBasis Basis { get; init; }

    /// <summary>The coefficient of variation of claim sizes. Every basis but frequency needs this or <see cref="Sizes"/>.</summary>
    public double? Variation { get; init; }

    /// <summary>A distribution of claim sizes from which to take the coefficient of variation.</summary>
    public LognormalSizes? Sizes { get; init; }

    /// <summary>For a trend between two averages, the volume of the second over that of the first, whose standard is found.</summary>
    public double? TrendRatio { get; init; }

    /// <summary>Finds the standard.</summary>
    public CredibilityStandard Calculate()
    {
        Require.That(Probability is > 0 and < 1, Probability, "The probability", "between 0 and 1, such as 0.9 for 90%");
        Require.That(Tolerance is > 0 and < 1, Tolerance, "The tolerance", "between 0 and 1, such as 0.05 for 5%");
        var deviate = -Normal.InvCDF(0, 1, (1 - Probability) / 2);
        var trend = TrendRatio is { } ratio ? 1 + 1 / Require.Positive(ratio, "The ratio of the trend's volumes") : 1;
        return new(this, deviate, SizeFactor(), trend) { Warnings = Sizes?.Warnings ?? [] };
    }

    private double SizeFactor()
    {
        if (Variation is not null && Sizes is not null)
            throw new RefusalException("Both a coefficient of variation and claim sizes were given. Give one of them.");
        return (Basis, Variation ?? Sizes?.Variation) switch
        {
            (StandardBasis.Frequency, null) => 1,
            (StandardBasis.Frequency, _) => throw new RefusalException(
                "Claim sizes play no part in a standard for frequency. Choose the basis severity or pure-premium, or leave them out."),
            (_, null) => throw new RefusalException(
                $"A standard for {Names.Spell(Basis)} depends on claim sizes. Give their coefficient of variation, or the sizes."),
            (StandardBasis.Severity, { } spread) => Math.Pow(Require.Positive(spread, "The coefficient of variation"), 2),
            (_, { } spread) => 1 + Math.Pow(Require.NotNegative(spread, "The coefficient of variation"), 2),
        };
    }
}
