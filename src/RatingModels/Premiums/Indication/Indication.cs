namespace RatingModels;

/// <summary>The change that the rates as a whole need, with its working.</summary>
public sealed class Indication : Result
{
    internal Indication(IndicationSpec spec, RateHistory history, IndicationTrends trends, IReadOnlyList<IndicationYear> years,
        IEnumerable<Warning> warnings)
    {
        Spec = spec;
        History = history;
        Trends = trends;
        Years = years;
        if (spec.ClaimCount is not null)
            Scale = new(PartialRule.SquareRoot, spec.FullCredibility ?? Math.Round(new StandardSpec(0.9, 0.05).Calculate().Claims));
        Warnings = [.. warnings, .. trends.Warnings(), .. OwnWarnings()];
    }

    /// <summary>What was asked.</summary>
    public IndicationSpec Spec { get; }

    /// <summary>The years, in order.</summary>
    public IReadOnlyList<IndicationYear> Years { get; }

    /// <summary>The past changes, in order.</summary>
    public IReadOnlyList<RateChange> Changes => History.Changes;

    /// <summary>The yearly trend of losses that was used.</summary>
    public double LossTrend => Trends.Losses;

    /// <summary>The yearly trend of premium that was used.</summary>
    public double PremiumTrend => Trends.Premium;

    /// <summary>All the years' projected losses over their projected premium.</summary>
    public double LossRatio => Years.Sum(year => year.ProjectedLosses) / Years.Sum(year => year.ProjectedPremium);

    /// <summary>The change that the years alone indicate: (loss ratio + fixed expenses) / (1 − variable expenses − profit) − 1.</summary>
    public double ExperienceChange => (LossRatio + Spec.FixedExpenses) / (1 - Spec.VariableExpenses - Spec.Profit) - 1;

    /// <summary>The weight of <see cref="ExperienceChange"/>; the rest goes to the complement.</summary>
    public double Credibility => Spec.Credibility ?? Scale?.Z(Claims) ?? 1;

    /// <summary>The indicated change of today's rates, as 0.05 for 5%.</summary>
    public double IndicatedChange => Credibility * ExperienceChange + (1 - Credibility) * (Spec.Complement ?? 0);

    internal RateHistory History { get; }

    internal IndicationTrends Trends { get; }

    internal PartialCredibility? Scale { get; }

    internal double Claims => Years.Sum(year => year.Claims ?? 0);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [.. new IndicationExhibit(this).Tables()];

    private IEnumerable<Warning> OwnWarnings()
    {
        var format = CellFormat.Percent();
        if (Credibility < 1 && Spec.Complement is null)
        {
            yield return new("no-complement", $"The years get {format.Show(Credibility)} of the weight, and the rest goes to no change. "
                + $"If costs have moved since the rates were set, give that change with {new Setting("complement")}.");
        }

        if (LossRatio is < 0.05 or > 5)
        {
            yield return new("odd-loss-ratio", $"The loss ratio is {format.Show(LossRatio)}. "
                + $"Check that '{Spec.Premium}' and '{Spec.Losses}' are totals in the same unit.");
        }
    }
}
