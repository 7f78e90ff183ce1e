namespace RatingModels.IO;

/// <summary>Tells from the top of a long table, and its last row, whether it is worth searching the whole for totals.</summary>
internal sealed class TotalSigns
{
    private readonly SumColumn[] columns;
    private readonly int[] rows;

    // A column that is mostly zeros, as claims are, may have any one row outweigh the rest.
    private readonly SumColumn[] dense;

    /// <param name="ends">The first rows of the table, and then its last.</param>
    public TotalSigns(Dataset ends)
    {
        columns = [.. ends.Columns.Select(column => new SumColumn(column))];
        rows = [.. Enumerable.Range(0, ends.RowCount)];
        dense = Array.FindAll(columns, column => column.IsMeasure && 2 * column.Figures.Count(figure => figure > 0) > rows.Length
            && rows[1..^1].Any(row => column.Figures[row] < column.Figures[row - 1]));
        var runs = Finding.Best(RunTotals.Find(columns, rows[..^1]));
        AddUp = runs.Verdict >= Verdict.Inseparable;
        Suspects = [.. (AddUp ? runs.Sums.Select(sum => sum.Row) : rows.Where(Outweighs)).Order()];
    }

    /// <summary>The rows that add up their neighbours, or outweigh all the others.</summary>
    public int[] Suspects { get; }

    /// <summary>Whether the suspects add up their neighbours.</summary>
    public bool AddUp { get; }

    public bool AreSeen => Suspects.Length > 0 || Array.Exists(columns, column => column.HasMarks && HasTellingMarks(column));

    // In one column alone, the last row's policy number may outweigh all the first.
    private bool Outweighs(int row)
    {
        var isMarked = Array.Exists(columns, column => column.Mark(row) != TotalMark.None);
        return (isMarked || row == 0 || row == rows[^1])
            && dense.Count(column => 2 * column.Figures[row] > column.Total(rows)) >= (isMarked ? 1 : 2);
    }

    // Totals follow all the data, and the last row has a mark of its own; or they lie among the data, and are larger.
    private bool HasTellingMarks(SumColumn key)
    {
        var marked = Array.FindAll(rows, row => key.Mark(row) != TotalMark.None);
        return marked[0] == rows[^1] || dense.Where(column => column != key).Select(column => column.Total(marked) / column.Total(rows))
            .Any(share => share > 0.3 && share / marked.Length > 1.7 * (1 - share) / (rows.Length - marked.Length));
    }
}
