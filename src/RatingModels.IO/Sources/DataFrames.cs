using Microsoft.Data.Analysis;

namespace RatingModels.IO;

/// <summary>Takes and returns the data frames of Microsoft.Data.Analysis.</summary>
public static class DataFrames
{
    /// <summary>A copy of the frame, in which numbers stay numbers, text stays text and a null is a blank.</summary>
    public static Dataset ToDataset(this DataFrame frame) =>
        new(frame.Columns.Select(column => Records.ToColumn(column.Name, column.Cast<object?>())));

    /// <summary>A copy of the table, in columns of doubles and strings. A column of numbers with stray text is given as text.</summary>
    public static DataFrame ToDataFrame(this Dataset data) => Frame(data.Columns.Select(column => (column.Name,
        Enumerable.Range(0, data.RowCount).Select(row => Cell(column, row)).ToArray(), (Func<int, string>)column.Text)));

    /// <summary>The table's figures at full precision. A column that mixes labels and numbers is given as text.</summary>
    public static DataFrame ToDataFrame(this ResultTable table) => Frame(table.Columns.Select((column, at) => (column.Header,
        table.Rows.Select(row => row[at]).ToArray(),
        (Func<int, string>)(row => table.Rows[row][at].Text ?? CellText.Of(table.Rows[row][at].Number)))));

    private static ResultCell Cell(Column column, int row) =>
        column.IsNumeric && (!double.IsNaN(column.Number(row)) || NumberText.Read(column.Text(row)).Kind == ValueKind.Missing)
            ? new ResultCell(column.Number(row))
            : new ResultCell(column.Text(row));

    private static DataFrame Frame(IEnumerable<(string Name, ResultCell[] Cells, Func<int, string> Text)> columns)
    {
        var (made, taken) = (new List<DataFrameColumn>(), new HashSet<string>());
        foreach (var (heading, cells, text) in columns)
        {
            // A frame needs each column to have a name of its own.
            var stem = heading.Length > 0 ? heading : "column";
            var name = stem;
            for (var copy = 2; !taken.Add(name); copy++)
                name = Invariant($"{stem}_{copy}");
            made.Add(cells.All(cell => string.IsNullOrEmpty(cell.Text))
                ? new DoubleDataFrameColumn(name, cells.Select(cell => cell.Number))
                : new StringDataFrameColumn(name, cells.Select((_, row) => text(row) is { Length: > 0 } label ? label : null)));
        }

        return new DataFrame(made);
    }
}
