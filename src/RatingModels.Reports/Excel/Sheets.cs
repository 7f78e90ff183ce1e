using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>What all the sheets share: their names, their look, and text that stays text.</summary>
internal static class Sheets
{
    private const int LongestName = 31, LongestText = 32_767;
    private const double LineHeight = 15, TallestRow = 409;

    public static XLColor Ink { get; } = XLColor.FromArgb(0x1F, 0x3A, 0x5F);

    /// <summary>Adds a sheet under the nearest name that Excel allows and no other sheet has. Its ending is never cut.</summary>
    public static IXLWorksheet Add(XLWorkbook book, string wanted, string title, string ending = "")
    {
        var words = string.Concat(wanted.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var stem = words.Length == 0 ? "Table" : string.Join(' ', words);
        stem = char.ToUpperInvariant(stem[0]) + stem[1..];

        // Excel keeps the name History for itself.
        var name = Enumerable.Range(1, int.MaxValue).Select(copy => (copy == 1 ? "" : Invariant($" {copy}")) + ending)
            .Select(suffix => stem[..Math.Min(stem.Length, LongestName - suffix.Length)].TrimEnd() + suffix)
            .First(name => !book.Worksheets.Contains(name) && !name.Equals("History", StringComparison.OrdinalIgnoreCase));
        var sheet = book.AddWorksheet(name);
        sheet.ShowGridLines = false;
        sheet.PageSetup.SetPaperSize(XLPaperSize.A4Paper).FitToPages(1, 0);
        sheet.Cell(1, 1).SetText(title).Style.Font.SetBold().Font.SetFontSize(14).Font.SetFontColor(Ink);
        sheet.Row(1).Height = 24;
        return sheet;
    }

    /// <summary>Puts text in a cell letter for letter, whatever it looks like.</summary>
    public static IXLCell SetText(this IXLCell cell, string text)
    {
        if (text.Length >= LongestText)
            throw new RefusalException($"The text that starts '{text[..40]}' is too long for a workbook's cell. Shorten it.");

        // ClosedXML takes one leading apostrophe as Excel's mark of text, and drops it.
        return cell.SetValue(text.StartsWith('\'') ? "'" + text : text);
    }

    /// <summary>Writes a row of headings, from the first column.</summary>
    public static void Headings(this IXLWorksheet sheet, int row, params IReadOnlyList<ResultColumn> columns)
    {
        foreach (var (index, column) in columns.Index())
        {
            sheet.Cell(row, index + 1).SetText(column.Header).Style
                .Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(Ink)
                .Alignment.SetWrapText().Alignment.SetHorizontal(Side(column)).Alignment.SetIndent(Indent(Side(column)));
        }

        sheet.FitHeight(row, columns.Select(column => column.Header));
    }

    /// <summary>Writes a sentence across so many columns, in a row tall enough for it.</summary>
    public static IXLCell Paragraph(this IXLWorksheet sheet, int row, int columns, string text)
    {
        sheet.Range(row, 1, row, columns).Merge();
        var width = Enumerable.Range(1, columns).Sum(column => sheet.Column(column).Width);
        sheet.Row(row).Height = Math.Min(TallestRow, LineHeight * Lines(text, width) + 3);
        var cell = sheet.Cell(row, 1).SetText(text);
        cell.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        return cell;
    }

    public static XLAlignmentHorizontalValues Side(ResultColumn column) =>
        column.Format.Style == CellStyle.Text ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right;

    /// <summary>The gap that keeps a label off the number to its left.</summary>
    public static int Indent(XLAlignmentHorizontalValues side) => side == XLAlignmentHorizontalValues.Left ? 1 : 0;

    /// <summary>A column's width for these texts. Letters are counted, since measuring them would need the machine's fonts.</summary>
    public static double Width(IEnumerable<string> texts, int least = 10) =>
        Math.Clamp(Math.Ceiling(1.1 * texts.Select(PlainText.Width).DefaultIfEmpty().Max()) + 3, least, 70);

    /// <summary>Makes a row tall enough for the texts in its columns, from the first, to wrap.</summary>
    public static void FitHeight(this IXLWorksheet sheet, int row, IEnumerable<string> texts)
    {
        if (texts.Select((text, index) => Lines(text, sheet.Column(index + 1).Width)).DefaultIfEmpty().Max() is > 1 and var lines)
            sheet.Row(row).Height = Math.Min(TallestRow, LineHeight * lines);
    }

    private static int Lines(string text, double width) => text.Split('\n').Sum(line =>
    {
        var (lines, used) = (1, 0.0);
        foreach (var word in line.Split(' ').Select(PlainText.Width))
        {
            if (used > 0 && used + word > width - 1)
                (lines, used) = (lines + 1, 0);
            (lines, used) = (lines + (int)(word / width), used + word % width + 1);
        }

        return lines;
    });
}
