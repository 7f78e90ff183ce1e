namespace RatingModels.Studies;

/// <summary>One step from the cost of past claims towards a tariff's income.</summary>
/// <param name="Description">What is read, left out, projected or loaded.</param>
/// <param name="Amount">What it adds, or takes away if it is negative.</param>
/// <param name="Total">The sum of the amounts so far.</param>
internal sealed record IncomeLine(string Description, double Amount, double Total);

/// <summary>The check that the cost in the data, with every exclusion, projection and loading, comes to what the tariff charges.</summary>
public sealed class IncomeReconciliation : Result
{
    private const double Negligible = 1e-7;

    internal IncomeReconciliation(IReadOnlyList<(string Description, double Amount)> steps, double tariffIncome)
    {
        var lines = new List<IncomeLine>();
        var total = 0.0;
        foreach (var (description, amount) in steps)
        {
            total += amount;
            if (Math.Abs(amount) > Negligible * tariffIncome)
                lines.Add(new(description, amount, total));
        }
        Lines = lines;
        TariffIncome = tariffIncome;
        LeftOver = tariffIncome - total;
        if (!(Math.Abs(LeftOver) <= Negligible * tariffIncome))
        {
            Warnings =
            [
                new("income-not-reconciled", Invariant($"The tariff charges {tariffIncome:N2}, but the steps from the cost of claims ")
                    + Invariant($"come to {total:N2}. Do not use it until the difference is explained.")),
            ];
        }
    }

    /// <summary>The steps that change anything, in order.</summary>
    internal IReadOnlyList<IncomeLine> Lines { get; }

    /// <summary>The income from pricing each row of the standing business by the published tariff.</summary>
    public double TariffIncome { get; }

    /// <summary>That income less the sum of the steps, which should be nil.</summary>
    public double LeftOver { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var money = TariffIncome >= 1e5 ? CellFormat.Count : CellFormat.Fixed(2);
        return
        [
            new("income-reconciliation", "From the cost of claims to the tariff's income",
                [new(""), new("Amount", money), new("Change", CellFormat.Change()), new("Total", money)],
                [
                    .. Lines.Select(ResultCell[] (line, index) =>
                        [line.Description, line.Amount, index == 0 ? double.NaN : line.Amount / (line.Total - line.Amount), line.Total]),
                    ["Income of the tariff, priced risk by risk", default, default, TariffIncome],
                    ["Left over", default, default, LeftOver],
                ]),
        ];
    }
}
