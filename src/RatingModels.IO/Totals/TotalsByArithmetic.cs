namespace RatingModels.IO;

/// <summary>
/// The rows of a table that are sums of its other rows, with or without labels. The table may come from anywhere, but must be held
/// whole. In a file, <see cref="LabelledSubtotals"/> and <see cref="LastRowTotal"/> then look at what is left, as it streams by.
/// </summary>
internal sealed class TotalsByArithmetic
{
    private const int MostRounds = 8;
    private readonly Dataset table;
    private readonly List<int> labelledSubtotals = [], statistics = [];
    private readonly List<string> outlineColumns = [];
    private readonly Finding unsettled = Finding.None;

    /// <summary>Searches a table, which should have all its columns: any of them may be a key.</summary>
    /// <exception cref="RefusalException">It has totals that cannot be told from its data.</exception>
    public TotalsByArithmetic(Dataset table, CancellationToken cancellation = default)
    {
        this.table = table;
        var columns = table.Columns.Select(column => new SumColumn(column)).ToArray();
        var rows = Enumerable.Range(0, table.RowCount).ToArray();
        var sums = new List<SumRow>();

        // One table may have totals of several kinds.
        for (var round = 0; round < MostRounds && rows.Length > 2 && Array.Exists(columns, column => column.IsMeasure); round++)
        {
            var best = Finding.Best(GroupTotals.Find(columns, rows).Concat(RunTotals.Find(columns, rows)).Select(finding =>
            {
                cancellation.ThrowIfCancellationRequested();
                return finding;
            }));
            if (best.Verdict != Verdict.Totals)
            {
                unsettled = best;
                break;
            }

            sums.AddRange(best.Sums);
            Rows.UnionWith(best.Sums.Select(sum => sum.Row));
            rows = Array.FindAll(rows, row => !Rows.Contains(row));
            labelledSubtotals.AddRange(best.Sums
                .Where(sum => sum.Terms.Count < rows.Length && columns.Any(column => column.Mark(sum.Row) == TotalMark.Word))
                .Select(sum => sum.Row));
            outlineColumns.AddRange(table.Columns.Where((_, at) => IsOutline(columns[at], best.Sums, rows)).Select(column => column.Name));
        }

        if (unsettled.Verdict == Verdict.Inseparable)
            throw Refusal();
        statistics.AddRange(StatisticRows.Under(sums, columns, table.RowCount));
        Rows.UnionWith(statistics);
    }

    /// <summary>The rows to leave out, counted from 0.</summary>
    public HashSet<int> Rows { get; } = [];

    /// <summary>Names the rows that are left out, and those in doubt but for any whose lines have been left out since.</summary>
    public IEnumerable<Warning> Warnings(IReadOnlySet<long>? leftOut = null)
    {
        if (labelledSubtotals.Count > 0)
            yield return LeftOut("subtotal-rows", labelledSubtotals);
        if (Rows.Except(labelledSubtotals).Except(statistics).ToList() is { Count: > 0 } others)
            yield return LeftOut("total-row", others);
        if (statistics.Count > 0)
        {
            yield return new("total-row", $"{table.Source}, {Place(statistics)}: {Subject(statistics)} labelled as a statistic and is "
                + $"no part of the total above it, so it is left out. If it is data, give {Setting.KeepTotals}.");
        }

        foreach (var name in outlineColumns.Distinct())
        {
            yield return new("labels-not-repeated", $"{table.Source}: '{name}' is filled in only at the head of each group, as in a pivot "
                + "table, so the other rows have no level. Repeat the label on every row (in Excel, Repeat All Item Labels).");
        }

        var doubtful = unsettled.Sums.Select(sum => sum.Row).Where(row => leftOut?.Contains(table.Line(row)) != true).ToList();
        if (unsettled.Verdict == Verdict.Doubtful && doubtful.Count > 0)
        {
            yield return new("total-row-kept", $"{table.Source}, {Place(doubtful)}: {Subject(doubtful)} the sum of other rows. "
                + $"That may be chance, so it is used as data. If it is a total, remove it; if not, give {Setting.KeepTotals}.");
        }
    }

    // Each group's label stands on its first row alone, or on its subtotal alone.
    private static bool IsOutline(SumColumn column, IReadOnlyList<SumRow> sums, int[] data)
    {
        var heads = sums.Select(sum => sum.Terms.Min()).ToHashSet();
        var labelledGroups = sums.Where(sum => sum.Terms.Count < data.Length && sum.Terms.Any(column.IsBlank))
            .Count(sum => !column.IsBlank(sum.Terms.Min()) || (!column.IsNumeric && !column.IsBlank(sum.Row)));
        return labelledGroups > 1 && data.All(row => column.IsBlank(row) || heads.Contains(row));
    }

    private static string Subject(List<int> rows) => rows.Count == 1 ? "this row is" : Invariant($"each of these {rows.Count:N0} rows is");

    private Warning LeftOut(string code, List<int> rows) => new(code,
        $"{table.Source}, {Place(rows)}: {Subject(rows)} the total of other rows, so it is left out. "
        + $"If it is data, give {Setting.KeepTotals}.");

    private RefusalException Refusal() => new(
        $"{table.Source}, {Place(unsettled.Sums.Select(sum => sum.Row))}: these rows add up other rows, which would be counted twice. "
        + $"They cannot safely be left out, since {Place(unsettled.Misses)} could be either totals or data. "
        + $"Export the rows of detail alone; or, if every row is data, give {Setting.KeepTotals}.")
    {
        File = table.Source,
    };

    private string Place(IEnumerable<int> rows) => Names.List(rows.Order().Select(table.Place));
}
