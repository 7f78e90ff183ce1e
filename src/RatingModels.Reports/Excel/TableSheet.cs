namespace RatingModels.Reports;

/// <summary>A result table on a sheet: its title, frozen headings, numbers at full precision, and notes.</summary>
internal static class TableSheet
{
    public const int HeadingRow = 3;
    private const int NoteWidth = 80, LongestHeadingLine = 14;

    public static Worksheet Add(Spreadsheet book, ResultTable table, string ending = "")
    {
        var lastRow = HeadingRow + table.Rows.Count;
        if (lastRow + 1 + table.Notes.Count > Worksheet.MostRows || table.Columns.Count > Worksheet.MostColumns)
            throw new RefusalException($"The table '{table.Title}' is too large for a workbook's sheet. Write it as CSV.");

        var sheet = Sheets.Add(book, table.Name, table.Title, ending);
        foreach (var (index, column) in table.Columns.Index())
        {
            var heading = column.Header.Length <= LongestHeadingLine ? [column.Header] : column.Header.Split(' ');
            var least = Math.Clamp(column.Header.Length, 10, LongestHeadingLine);
            sheet.Column(index + 1).Width = Sheets.Width(table.Rows.Select(row => row[index].Show(column)).Concat(heading), least);
        }

        sheet.Headings(HeadingRow, table.Columns);
        WriteRows(sheet, HeadingRow + 1, table);
        WriteNotes(sheet, lastRow + 2, table);

        var width = Enumerable.Range(1, table.Columns.Count).Sum(column => sheet.Column(column).Width);
        sheet.FrozenRows = HeadingRow;
        sheet.RepeatedRow = HeadingRow;
        sheet.IsLandscape = width > 100;
        return sheet;
    }

    /// <summary>The look of a cell in the body of a table.</summary>
    public static CellLook Body(string code, CellSide side) =>
        new() { Format = code, Side = side, IsAtTop = true, Wraps = code == NumberFormats.Text, Line = "E1E5EA" };

    private static void WriteRows(Worksheet sheet, int firstRow, ResultTable table)
    {
        // A long table has few looks, which its cells share.
        var looks = new Numbering<CellLook>();
        for (var offset = 0; offset < table.Rows.Count; offset++)
        {
            var row = table.Rows[offset];
            for (var index = 0; index < table.Columns.Count; index++)
                Fill(sheet.Cell(firstRow + offset, index + 1), row[index], table.Columns[index], looks);
            sheet.FitHeight(firstRow + offset, row.Select(value => value.Text ?? ""));
        }
    }

    private static void Fill(SheetCell cell, ResultCell value, ResultColumn column, Numbering<CellLook> looks)
    {
        cell.Number = value.Number;
        if (value.Text is { Length: > 0 } text)
            cell.SetProse(text);
        var code = value.Number is { } number ? NumberFormats.Code(value.Format ?? column.Format, number) : NumberFormats.Text;
        cell.Look = looks.Items[looks.Of(Body(code, Sheets.Side(column)))];
    }

    // Under a narrow table, notes run on into the empty columns beside it.
    private static void WriteNotes(Worksheet sheet, int firstRow, ResultTable table)
    {
        var columns = 0;
        for (var width = 0.0; width < NoteWidth;)
            width += sheet.Column(++columns).Width;
        foreach (var (offset, note) in table.Notes.Index())
            sheet.Paragraph(firstRow + offset, columns, note).Restyle(Sheets.Muted);
    }
}
