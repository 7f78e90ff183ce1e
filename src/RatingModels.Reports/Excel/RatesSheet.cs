namespace RatingModels.Reports;

/// <summary>
/// A manual's long table, on a sheet that people may edit and the manual's reader opens. The quote reads its values through a second
/// sheet, which passes each on only while its line says what it said when the formulas were written.
/// </summary>
internal sealed class RatesSheet
{
    public const string Name = "Rates";
    private const string Changed = "changed";
    private const int FirstRow = 2, FirstChecked = TableSheet.HeadingRow + 1;
    private readonly int lines, filled;

    public RatesSheet(Spreadsheet book, RateManual manual, string checkName)
    {
        var table = ManualLabels.ForWorkbook(manual);
        lines = table.Rows.Count;
        filled = table.Columns.Count + table.Rows.Sum(row => row.Count(cell => cell.Number is not null || cell.Text is { Length: > 0 }));

        var keys = table.Rows.Select(row => string.Join('|', row.SkipLast(1).Select(cell => cell.Text)));
        Checked = TableSheet.Add(book, new(checkName, $"The lines of the sheet {Name}, as the quote knows them",
            [new("Line", CellFormat.Count), new("Says"), new("Value", CellFormat.Significant())],
            keys.Select((key, line) => new ResultCell[] { FirstRow + line, key, manual.SavedRows[line].Value }))
        {
            Notes = [$"While a line is {Changed}, other than to a new rate of 0 or more, the quote gives no premium."],
        });
        foreach (var (line, row) in manual.SavedRows.Index())
            Checked.Cell(FirstChecked + line, 3).Formula = Check(row, line);
        Sheet = Write(book, table);
    }

    public Worksheet Sheet { get; }

    public Worksheet Checked { get; }

    /// <summary>The formula for whether the lines are still those that the quote's formulas were written for.</summary>
    public string IsIntact => Invariant($"AND(COUNT({Values})={lines},COUNTA({Name}!$A:$F)={filled})");

    private string Values => Invariant($"'{Checked.Name}'!$C${FirstChecked}:$C${FirstChecked + lines - 1}");

    /// <summary>
    /// The manual with each rate, fee, minimum and unit replaced by its position among the lines, from 1. Its tables thus say which cell
    /// to read.
    /// </summary>
    public static RateManual Numbered(RateManual manual) =>
        RateManual.Of(manual.SavedRows.Select((row, line) => IsLive(row) ? row with { Value = line + 1 } : row));

    /// <summary>The formula for the value at a position.</summary>
    public string Value(string position) => $"INDEX({Values},{position})";

    public string Value(double position) => Value(Invariant($"{position}"));

    // The other lines shape the formulas themselves.
    private static bool IsLive(ManualRow row) =>
        !double.IsNaN(row.Value) && !row.IsDefinition && !Names.Match(row.Factor, ManualRow.Version);

    private static string Check(ManualRow row, int line)
    {
        string Cell(char column) => Invariant($"{Name}!{column}{FirstRow + line}");
        var value = Cell('F');
        var isSame = Invariant($"EXACT({string.Join("&\"|\"&", "ABCDE".Select(Cell))},B{FirstChecked + line})");
        var isValid = double.IsNaN(row.Value) ? $"ISBLANK({value})"
            : !IsLive(row) ? Invariant($"ISNUMBER({value}),{value}={row.Value:G15}")
            : $"ISNUMBER({value}),{value}{(Names.Match(row.Factor, ManualRow.Rounding) ? ">" : ">=")}0";
        return $"IF(AND({isSame},{isValid}),{(double.IsNaN(row.Value) ? "0" : value)},\"{Changed}\")";
    }

    // It has no title and no notes, and its numbers are shown in full, so that it is still a manual when it is saved as CSV.
    private static Worksheet Write(Spreadsheet book, ResultTable table)
    {
        var sheet = book.Add(Name);
        foreach (var (index, column) in table.Columns.Index())
        {
            var isText = column.Format.Style == CellStyle.Text;
            sheet.Column(index + 1).Width = Sheets.Width(table.Rows.Select(row => row[index].Text ?? ""), isText ? 12 : 18);
            sheet.Column(index + 1).Look =
                new() { Format = isText ? NumberFormats.Text : NumberFormats.General, Side = Sheets.Side(column) };
            foreach (var (line, row) in table.Rows.Index())
            {
                if (row[index].Number is { } number)
                    sheet.Cell(FirstRow + line, index + 1).Number = number;
                else if (row[index].Text is { Length: > 0 } text)
                    sheet.Cell(FirstRow + line, index + 1).SetText(text);
            }
        }

        sheet.Headings(1, table.Columns);
        sheet.FrozenRows = 1;
        sheet.RepeatedRow = 1;
        return sheet;
    }
}
