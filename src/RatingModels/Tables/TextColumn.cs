namespace RatingModels;

/// <summary>A table's column as it is printed: its cells as text, and the width that they are given.</summary>
internal sealed class TextColumn
{
    private const int NarrowestLabel = 16;
    private readonly int cellWidth;

    public TextColumn(ResultTable table, int index)
    {
        var column = table.Columns[index];
        Header = table.IsSummary ? "" : PlainText.Harmless(column.Header);
        Cells = [.. table.Rows.Select(row => PlainText.Harmless(row[index].Show(column)))];
        IsLabel = column.Format.Style == CellStyle.Text;
        var widths = Cells.Select(PlainText.Width).ToArray();
        cellWidth = widths.DefaultIfEmpty().Max();
        Width = Math.Max(cellWidth, PlainText.Width(Header));
        NumberWidth = widths.Where((_, row) => table.Rows[row][index].Number is not null).DefaultIfEmpty().Max();
    }

    public string Header { get; }

    public string[] Cells { get; }

    public bool IsLabel { get; }

    public int Width { get; set; }

    /// <summary>The width of the longest number, below which the column never goes.</summary>
    public int NumberWidth { get; }

    /// <summary>The width at which the heading wraps but no cell does.</summary>
    public int WidthOfCells => Math.Max(cellWidth, HeaderWordWidth);

    /// <summary>The width at which long labels wrap too, and can still be read.</summary>
    public int LeastWidth => Math.Max(Math.Max(NumberWidth, Math.Min(cellWidth, NarrowestLabel)), HeaderWordWidth);

    private int HeaderWordWidth => Math.Min(Header.Split(' ').Max(PlainText.Width), 2 * NarrowestLabel);
}
