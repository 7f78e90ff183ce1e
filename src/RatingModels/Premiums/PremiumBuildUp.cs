namespace RatingModels;

/// <summary>One claim type in the build-up of a premium.</summary>
/// <param name="Projection">The type's name, and what carries its cost to the date of payment.</param>
/// <param name="Frequency">The projected claim frequency; null if the cost is already for each unit of exposure.</param>
/// <param name="Cost">The cost at the date of the data.</param>
/// <param name="RiskPremium">Frequency × cost × projection.</param>
public sealed record ClaimTypeLine(Projected Projection, double? Frequency, double Cost, double RiskPremium);

/// <summary>How one office premium is made, from frequency and cost to expenses.</summary>
public sealed class PremiumBuildUp : Result
{
    private readonly string subject;
    private readonly double frequency;
    private readonly Expenses expenses;

    internal PremiumBuildUp(string subject, IReadOnlyList<ClaimTypeLine> claimTypes, double frequency, Expenses expenses)
    {
        this.subject = subject;
        this.frequency = frequency;
        this.expenses = expenses;
        ClaimTypes = claimTypes;
    }

    /// <summary>Each claim type's part.</summary>
    public IReadOnlyList<ClaimTypeLine> ClaimTypes { get; }

    /// <summary>The projected cost of claims.</summary>
    public double RiskPremium => ClaimTypes.Sum(line => line.RiskPremium);

    /// <summary>The loading for contingencies.</summary>
    public double Contingency => RiskPremium * expenses.Contingency;

    /// <summary>The expenses that are amounts for each claim or policy.</summary>
    public double ExpenseAmounts => expenses.Amounts(frequency);

    /// <summary>The expenses that are a share of the premium.</summary>
    public double ExpenseShare => OfficePremium * expenses.ShareOfPremium;

    /// <summary>The provision for catastrophes.</summary>
    public double Catastrophes => expenses.Catastrophes.Amount(RiskPremium, OfficePremium);

    /// <summary>The net cost of reinsurance.</summary>
    public double Reinsurance => expenses.Reinsurance.Amount(RiskPremium, OfficePremium);

    /// <summary>The provision for profit.</summary>
    public double Profit => expenses.Profit.Amount(RiskPremium, OfficePremium);

    /// <summary>The risk premium with all of those.</summary>
    public double OfficePremium => expenses.OfficePremium(RiskPremium, frequency);

    /// <summary>What a loss ratio counts: the cost of claims before any investment return, and catastrophes.</summary>
    internal double ExpectedClaims =>
        ClaimTypes.Sum(line => line.RiskPremium * line.Projection.Growth / line.Projection.Factor) + Catastrophes;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        ResultCell[] Total(string label, double amount) =>
            [label, default, default, default, default, default, amount, amount / OfficePremium];
        var example = expenses.AreIllustrative ? " (illustrative)" : "";
        (string Label, double Amount)[] loadings =
        [
            ($"Contingency, {CellFormat.Percent().Show(expenses.Contingency)}", Contingency),
            ($"Catastrophes, {expenses.Catastrophes.Description}", Catastrophes),
            ($"Reinsurance, {expenses.Reinsurance.Description}", Reinsurance),
            ($"Expenses by claim and policy{example}", ExpenseAmounts),
            ($"Expenses, {CellFormat.Percent().Show(expenses.ShareOfPremium)} of premium{example}", ExpenseShare),
            ($"Profit, {expenses.Profit.Description}", Profit),
        ];
        return
        [
            new(
                "build-up",
                $"Build-up of {subject}",
                [
                    new(""), new("Frequency", CellFormat.Fixed(4)), new("Cost", CellFormat.Fixed(2)),
                    new("Inflation", CellFormat.Percent()), new("Years", CellFormat.Fixed(3)),
                    new("Factor", CellFormat.Fixed(4)), new("Amount", CellFormat.Fixed(2)), new("Share", CellFormat.Percent()),
                ],
                [
                    .. ClaimTypes.Select(line => new ResultCell[]
                    {
                        line.Projection.Name, line.Frequency, line.Cost,
                        line.Projection.Rate, line.Projection.Years, line.Projection.Factor,
                        line.RiskPremium, line.RiskPremium / OfficePremium,
                    }),
                    Total("Risk premium", RiskPremium),
                    .. loadings.Where(loading => loading.Amount != 0).Select(loading => Total(loading.Label, loading.Amount)),
                    Total("Office premium", OfficePremium),
                ]),
        ];
    }
}
