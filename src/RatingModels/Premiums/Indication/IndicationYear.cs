namespace RatingModels;

/// <summary>One year of an indication, from its figures as they were given to what they would be under the new rates.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Premium">Its earned premium, at the rates that were charged.</param>
/// <param name="Losses">Its losses as they stand.</param>
public sealed record IndicationYear(int Year, double Premium, double Losses)
{
    /// <summary>Its exposure, if that was given.</summary>
    public double? Exposure { get; internal init; }

    /// <summary>Its number of claims, if that was given.</summary>
    public double? Claims { get; internal init; }

    /// <summary>Today's rate level over the average level of its premium.</summary>
    public double OnLevelFactor { get; internal init; } = 1;

    /// <summary>The factor that takes its losses to their ultimate cost.</summary>
    public double Development { get; internal init; } = 1;

    /// <summary>The years from its average accident to that under the new rates; null if nothing is trended.</summary>
    public double? TrendYears { get; internal init; }

    /// <summary>The trend of losses over those years.</summary>
    public double LossTrendFactor { get; internal init; } = 1;

    /// <summary>The trend of premium over those years.</summary>
    public double PremiumTrendFactor { get; internal init; } = 1;

    /// <summary>Its premium at today's rates.</summary>
    public double OnLevelPremium => Premium * OnLevelFactor;

    /// <summary>Its premium at today's rates, trended.</summary>
    public double ProjectedPremium => OnLevelPremium * PremiumTrendFactor;

    /// <summary>Its losses, developed.</summary>
    public double UltimateLosses => Losses * Development;

    /// <summary>Its losses, developed and trended.</summary>
    public double ProjectedLosses => UltimateLosses * LossTrendFactor;

    /// <summary>Projected losses over projected premium.</summary>
    public double LossRatio => ProjectedLosses / ProjectedPremium;
}
