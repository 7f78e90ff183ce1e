namespace RatingModels;

/// <summary>A retrospective plan's insurance charge, its premiums, and the check that it balances.</summary>
public sealed class RetroPremium : Result
{
    private static readonly CellFormat Money = CellFormat.Fixed(2);
    private readonly RetroPlan plan;
    private readonly AggregateLoss losses;
    private readonly double? actual;

    internal RetroPremium(RetroPlan plan, AggregateLoss losses, double? actual)
    {
        (this.plan, this.losses, this.actual) = (plan, losses, actual);
        (Saving, ChanceOfMinimum) = losses.Below(plan.Minimum);
        var (shortfall, within) = losses.Below(plan.Maximum);
        (Excess, ChanceOfMaximum) = (Math.Max(0, losses.Mean - plan.Maximum + shortfall), 1 - within);
        ExpectedPremium = Formula(losses.Held(plan.Minimum, plan.Maximum));
        Warnings = Balances ? losses.Sizes.Warnings :
        [
            .. losses.Sizes.Warnings,
            new("unbalanced", $"The expected premium is {Money.Show(ExpectedPremium)} and the fixed price {Money.Show(FixedPremium)}. " +
                (plan.QuotedCharge is null
                    ? "The grid is too coarse for these limits, so the charge is no more exact than that."
                    : $"A charge of {Money.Show(Excess - Saving)} would balance the plan.")),
        ];
    }

    /// <summary>The expected losses above the maximum.</summary>
    public double Excess { get; }

    /// <summary>The expected shortfall of the losses below the minimum.</summary>
    public double Saving { get; }

    /// <summary>The insurance charge I: the excess less the saving, unless one was quoted.</summary>
    public double Charge => plan.QuotedCharge ?? Excess - Saving;

    /// <summary>The chance that the losses do not pass the minimum.</summary>
    public double ChanceOfMinimum { get; }

    /// <summary>The chance that the losses pass the maximum.</summary>
    public double ChanceOfMaximum { get; }

    /// <summary>The premium of the same cover at a fixed price, V + D + (1 + J) E.</summary>
    public double FixedPremium => plan.Expenses + plan.Profit + (1 + plan.Handling) * losses.Mean;

    /// <summary>The mean of the retrospective premium over the distribution of the losses.</summary>
    public double ExpectedPremium { get; }

    /// <summary>Whether the expected premium is the fixed price, within 0.01% of the expected losses.</summary>
    public bool Balances => Math.Abs(ExpectedPremium - FixedPremium) <= 1e-4 * losses.Mean;

    /// <summary>The premium for the actual losses, if they were given.</summary>
    public double? Premium => actual is { } amount ? PremiumAt(amount) : null;

    /// <summary>The premium if the period's losses come to that amount.</summary>
    public double PremiumAt(double amount) => Formula(Math.Clamp(amount, plan.Minimum, plan.Maximum));

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("charge", "Insurance charge",
        [
            ("Expected claims", losses.ExpectedClaims), ("Mean claim", Show(losses.Sizes.Mean)), ("Expected losses, E", Show(losses.Mean)),
            ("Minimum losses", Show(plan.Minimum)), ("Maximum losses", Show(plan.Maximum)),
            ("Chance of the minimum", new(ChanceOfMinimum, CellFormat.Percent())),
            ("Chance of the maximum", new(ChanceOfMaximum, CellFormat.Percent())),
            ("Expected excess over the maximum", Show(Excess)), ("Expected saving under the minimum", Show(Saving)),
            (plan.QuotedCharge is null ? "Insurance charge, I" : "Quoted insurance charge, I", Show(Charge)),
        ]),
        ResultTable.Summary("premium", "Retrospective premium",
        [
            ("Expenses, V", Show(plan.Expenses)), ("Profit, D", Show(plan.Profit)),
            ("Handling, J", new(plan.Handling, CellFormat.Percent())), ("Credibility, z", new(plan.Credibility, CellFormat.Fixed(4))),
            ("Minimum premium", Show(PremiumAt(plan.Minimum))), ("Maximum premium", Show(PremiumAt(plan.Maximum))),
            ("Expected premium", Show(ExpectedPremium)), ("Fixed-price premium", Show(FixedPremium)),
            ("The plan balances", Balances ? "yes" : "no"), ("Actual losses", Show(actual)), ("Premium", Show(Premium)),
        ], "Premium = V + D + (1 + J) (E (1 − z) + z (I + L)), with L the losses held between the limits."),
    ];

    private static ResultCell Show(double? amount) => new(amount, Money);

    private double Formula(double held) => FixedPremium + (1 + plan.Handling) * plan.Credibility * (Charge + held - losses.Mean);
}
