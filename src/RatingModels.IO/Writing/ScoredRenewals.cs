namespace RatingModels.IO;

/// <summary>What a cap did to the renewals of a scored file. Rows whose premium today is not known are left out of it.</summary>
public sealed class ScoredRenewals
{
    internal ScoredRenewals()
    {
    }

    /// <summary>What multiplied the tariff before the cap.</summary>
    public double Loading { get; internal init; }

    /// <summary>The premiums today, each times its weight.</summary>
    public double ExistingTotal { get; internal init; }

    /// <summary>The premiums under the tariff, each times its weight.</summary>
    public double TariffTotal { get; internal init; }

    /// <summary>The premiums after the loading and the cap, each times its weight.</summary>
    public double RenewalTotal { get; internal init; }

    /// <summary>The share of the weight whose rise is capped.</summary>
    public double ShareHeldDown { get; internal init; }

    /// <summary>The share of the weight whose fall is capped.</summary>
    public double ShareHeldUp { get; internal init; }
}
