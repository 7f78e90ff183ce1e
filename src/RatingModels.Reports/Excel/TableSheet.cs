using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>A result table on a sheet: its title, frozen headings, numbers at full precision, and notes.</summary>
internal static class TableSheet
{
    public const int HeadingRow = 3;
    private const int NoteWidth = 80, LongestHeadingLine = 14;

    public static IXLWorksheet Add(XLWorkbook book, ResultTable table, string ending = "")
    {
        var lastRow = HeadingRow + table.Rows.Count;
        if (lastRow + 1 + table.Notes.Count > XLHelper.MaxRowNumber || table.Columns.Count > XLHelper.MaxColumnNumber)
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
        sheet.SheetView.FreezeRows(HeadingRow);
        sheet.PageSetup.SetRowsToRepeatAtTop(HeadingRow, HeadingRow);
        sheet.PageSetup.PageOrientation = width > 100 ? XLPageOrientation.Landscape : XLPageOrientation.Portrait;
        return sheet;
    }

    private static void WriteRows(IXLWorksheet sheet, int firstRow, ResultTable table)
    {
        // Setting a style's parts is slow, so each style is made once.
        var styles = new Dictionary<(string Code, XLAlignmentHorizontalValues Side), IXLStyle>();
        foreach (var (offset, row) in table.Rows.Index())
        {
            foreach (var (index, column) in table.Columns.Index())
            {
                var (value, cell) = (row[index], sheet.Cell(firstRow + offset, index + 1));
                if (value.Number is { } number)
                    cell.Value = number;
                else if (value.Text is { Length: > 0 } text)
                    cell.SetText(text);

                var code = value.Number is { } shown ? NumberFormats.Code(value.Format ?? column.Format, shown) : NumberFormats.Text;
                var key = (code, Side: Sheets.Side(column));
                if (styles.TryGetValue(key, out var style))
                    cell.Style = style;
                else
                    styles[key] = Dress(cell.Style, code, key.Side);
            }

            sheet.FitHeight(firstRow + offset, row.Select(value => value.Text ?? ""));
        }
    }

    public static IXLStyle Dress(IXLStyle style, string code, XLAlignmentHorizontalValues side) => style
        .NumberFormat.SetFormat(code)
        .Alignment.SetHorizontal(side).Alignment.SetVertical(XLAlignmentVerticalValues.Top)
        .Alignment.SetWrapText(code == NumberFormats.Text).Alignment.SetIndent(Sheets.Indent(side))
        .Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(XLColor.FromArgb(0xE1, 0xE5, 0xEA));

    // Under a narrow table, notes run on into the empty columns beside it.
    private static void WriteNotes(IXLWorksheet sheet, int firstRow, ResultTable table)
    {
        var columns = 0;
        for (var width = 0.0; width < NoteWidth;)
            width += sheet.Column(++columns).Width;
        foreach (var (offset, note) in table.Notes.Index())
            sheet.Paragraph(firstRow + offset, columns, note).Style.Font.SetFontColor(XLColor.DimGray);
    }
}
