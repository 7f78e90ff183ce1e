namespace RatingModels.Reports;

/// <summary>Rearranges a table without touching a figure.</summary>
internal static class TableShapes
{
    /// <summary>The table with only the columns whose numbers pass the test.</summary>
    public static ResultTable Keep(this ResultTable table, Func<int, bool> column)
    {
        int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Where(column)];
        IReadOnlyList<T> Keep<T>(IReadOnlyList<T> all) => [.. kept.Select(place => all[place])];
        return kept.Length == table.Columns.Count ? table : table.With(Keep(table.Columns), table.Rows.Select(Keep));
    }

    /// <summary>The table cut into blocks that stand side by side, each read downwards.</summary>
    public static ResultTable Folded(this ResultTable table, int blocks)
    {
        var depth = (table.Rows.Count + blocks - 1) / blocks;
        var parts = table.Rows.Chunk(depth).ToList();
        var blank = new ResultCell[table.Columns.Count];
        return table.With(
            [.. parts.SelectMany(_ => table.Columns)],
            Enumerable.Range(0, depth).Select(row => parts.SelectMany(part => part.ElementAtOrDefault(row) ?? blank).ToList()));
    }

    /// <summary>The table with a label in its first column given once for the rows that share it.</summary>
    public static ResultTable Grouped(this ResultTable table) => table.With(table.Columns, table.Rows.Select((row, index) =>
        index > 0 && row[0].Text is { } label && label == table.Rows[index - 1][0].Text ? [default, .. row.Skip(1)] : row));

    private static ResultTable With(
        this ResultTable table, IReadOnlyList<ResultColumn> columns, IEnumerable<IReadOnlyList<ResultCell>> rows) =>
        new(table.Name, table.Title, columns, rows) { Notes = table.Notes };
}
