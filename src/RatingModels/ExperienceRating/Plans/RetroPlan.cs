namespace RatingModels;

/// <summary>A retrospective plan, whose premium follows the period's own losses between a minimum and a maximum.</summary>
/// <param name="Minimum">The least losses that are charged for.</param>
/// <param name="Maximum">The most losses that are charged for.</param>
public sealed record RetroPlan(double Minimum, double Maximum)
{
    /// <summary>The provision for expenses other than those of claims, V.</summary>
    public double Expenses { get; init; }

    /// <summary>The provision for profit and contingencies, D.</summary>
    public double Profit { get; init; }

    /// <summary>The cost of handling claims as a share of them, J.</summary>
    public double Handling { get; init; }

    /// <summary>The credibility of the period's losses, z.</summary>
    public double Credibility { get; init; } = 1;

    /// <summary>An insurance charge to use, and to check, in place of the computed one.</summary>
    public double? QuotedCharge { get; init; }

    /// <summary>The plan whose limits are loss ratios to a manual premium.</summary>
    public static RetroPlan OfLossRatios(double minimum, double maximum, double manualPremium) =>
        new(Require.NotNegative(minimum, "The minimum") * Require.Positive(manualPremium, "The manual premium"), maximum * manualPremium);

    /// <summary>Prices the plan, and settles it if the period's <paramref name="actualLosses"/> are known.</summary>
    public RetroPremium Price(AggregateLoss losses, double? actualLosses = null)
    {
        Require.NotNegative(Minimum, "The minimum");
        Require.That(Maximum >= Minimum, Maximum, "The maximum", Invariant($"no lower than the minimum, {Minimum}"));
        Require.That(Maximum <= 1e4 * Math.Max(losses.Mean, losses.Sizes.Mean), Maximum, "The maximum",
            "within 10,000 times the expected losses");
        Require.NotNegative(Expenses, "The expenses");
        Require.That(true, Profit, "The profit", "that is finite");
        Require.That(true, QuotedCharge ?? 0, "The insurance charge", "that is finite");
        Require.Share(Handling, "The loading for handling claims");
        Require.NotNegative(actualLosses ?? 0, "The actual losses");
        SplitPlan.Fraction(Credibility, "The credibility");
        return new(this, losses, actualLosses);
    }
}
