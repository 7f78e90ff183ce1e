namespace RatingModels;

/// <summary>What one row of a table of risks pays by an old tariff and by a new.</summary>
/// <param name="Place">Where the row is in its file, as <c>line 12</c>.</param>
/// <param name="Risk">Its value in the table's first column, which is often its key, and in each column that either tariff rates.</param>
/// <param name="Old">Its old premium.</param>
/// <param name="New">Its new premium.</param>
internal sealed record PolicyChange(string Place, IReadOnlyList<(string Column, string Value)> Risk, double Old, double New)
{
    /// <summary>The new premium less the old.</summary>
    public double Difference => PolicyChanges.Difference(Old, New);

    /// <summary>The new premium over the old, less 1.</summary>
    public double Change => New / Old - 1;
}

/// <summary>What a change of tariff does to each of some risks.</summary>
public sealed class PolicyChanges : Result
{
    private const int Listed = 5;
    private static readonly CellFormat Money = CellFormat.Fixed(2);
    private readonly Column[] shown;

    internal PolicyChanges(Tariff old, Tariff now, Dataset risks, string? weight)
    {
        Impact = new ImpactSpec(old) { Weight = weight }.Compare(now, risks);
        var business = Impact.Business;
        shown = [.. now.Factors.Concat(old.Factors).Select(factor => business[factor.Name]).Prepend(business.Columns[0]).Distinct()];
        var (before, after) = (Impact.ExistingPremiums, Impact.ProposedPremiums);
        RowsChanged = Enumerable.Range(0, before.Length).Count(row => before[row] != after[row]);
        LargestInMoney = Largest(row => Difference(before[row], after[row]));
        LargestInPerCent = Largest(row => after[row] / before[row] - 1);
        Warnings = Impact.Warnings;
    }

    /// <summary>
    /// The change overall and by level, and its distribution. The old tariff is the existing one, and the new the proposed.
    /// </summary>
    public Impact Impact { get; }

    /// <summary>The number of rows whose premium changes.</summary>
    public int RowsChanged { get; }

    /// <summary>The five largest rises in money, from the largest, and then the five largest falls, ending with the largest.</summary>
    internal IReadOnlyList<PolicyChange> LargestInMoney { get; }

    /// <summary>The same in per cent.</summary>
    internal IReadOnlyList<PolicyChange> LargestInPerCent { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var all = Impact.Overall;
        var summary = ResultTable.Summary("changes-policies", "Change by policy",
        [
            ("Rows compared", new(Impact.Business.RowCount, CellFormat.Count)),
            ("Rows with no business, left out", new(Impact.RowsLeftOut > 0 ? Impact.RowsLeftOut : null, CellFormat.Count)),
            ("Rows whose premium changes", new(RowsChanged, CellFormat.Count)),
            ("Old income", new(all.Existing * all.Weight, Money)),
            ("New income", new(all.Proposed * all.Weight, Money)),
            ("Overall change", new(all.Change, CellFormat.Change(2))),
        ]);
        return RowsChanged == 0 ? [summary] :
        [
            summary,
            new ImpactTables(Impact).Distribution(),
            Table("changes-largest-money", "Largest changes in money", LargestInMoney),
            Table("changes-largest-per-cent", "Largest changes in per cent", LargestInPerCent),
        ];
    }

    /// <summary>Every row that has business, with its own columns and then its old and new premiums and their change.</summary>
    public ResultTable ToPolicyTable()
    {
        var (before, after) = (Impact.ExistingPremiums, Impact.ProposedPremiums);
        return PricedRow.Table("changes-by-policy", "Old and new premiums", Impact.Business,
        [
            (new("Old premium", Money), row => before[row]),
            (new("New premium", Money), row => after[row]),
            (new("Difference", Money), row => Difference(before[row], after[row])),
            (new("Change", CellFormat.Change()), row => after[row] / before[row] - 1),
        ]);
    }

    // In decimals, so that 10.30 less 10.10 is 0.20.
    internal static double Difference(double old, double now) => (double)((decimal)now - (decimal)old);

    // Risks that are alike would fill the list, so each pair of premiums is shown once, by its first row.
    internal static IEnumerable<int> LargestRows(double[] before, double[] after, Func<int, double> size)
    {
        var rows = Cells.Of(before.Length, [], [before, after]).FirstRows;
        var rises = rows.Where(row => after[row] > before[row]).OrderByDescending(size).Take(Listed);
        var falls = rows.Where(row => after[row] < before[row]).OrderBy(size).Take(Listed).Reverse();
        return rises.Concat(falls);
    }

    private PolicyChange[] Largest(Func<int, double> size)
    {
        var (before, after) = (Impact.ExistingPremiums, Impact.ProposedPremiums);
        return [.. LargestRows(before, after, size).Select(row => new PolicyChange(
            Impact.Business.Place(row), [.. shown.Select(column => (column.Name, column.Text(row)))], before[row], after[row]))];
    }

    private ResultTable Table(string name, string title, IEnumerable<PolicyChange> changes) => new(name, title,
        [new("Row"), new("Old", Money), new("New", Money), new("Difference", Money), new("Change", CellFormat.Change()), new("Risk")],
        changes.Select(ResultCell[] (change) =>
        [
            change.Place, change.Old, change.New, change.Difference, change.Change,
            string.Join(", ", change.Risk.Select(answer => answer.Value)),
        ]))
    {
        Notes = [$"A risk is its {string.Join(", ", shown.Select(column => column.Name))}. Of rows that pay alike, the first is shown."],
    };
}
