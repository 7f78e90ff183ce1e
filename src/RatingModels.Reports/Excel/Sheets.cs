namespace RatingModels.Reports;

/// <summary>What all the sheets share: their names and their look.</summary>
internal static class Sheets
{
    public const string Ink = "1F3A5F";
    private const int LongestName = 31;
    private const double LineHeight = 15, TallestRow = 409;

    /// <summary>Adds a sheet under the nearest name that Excel allows and no other sheet has. Its ending is never cut.</summary>
    public static Worksheet Add(Spreadsheet book, string wanted, string title, string ending = "")
    {
        var words = string.Concat(wanted.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var stem = words.Length == 0 ? "Table" : string.Join(' ', words);
        stem = char.ToUpperInvariant(stem[0]) + stem[1..];

        // Excel keeps the name History for itself.
        var name = Enumerable.Range(1, int.MaxValue).Select(copy => (copy == 1 ? "" : Invariant($" {copy}")) + ending)
            .Select(suffix => stem[..Math.Min(stem.Length, LongestName - suffix.Length)].TrimEnd() + suffix)
            .First(name => !book.Has(name) && !name.Equals("History", StringComparison.OrdinalIgnoreCase));
        var sheet = book.Add(name);
        sheet.ShowsGrid = false;
        sheet.Cell(1, 1).SetText(title).Look = new() { IsBold = true, Size = 14, Colour = Ink };
        sheet.Row(1).Height = 24;
        return sheet;
    }

    public static CellLook Bold(CellLook look) => look with { IsBold = true };

    /// <summary>The look of a note.</summary>
    public static CellLook Muted(CellLook look) => look with { Colour = "696969" };

    /// <summary>The look of a figure that only the formulas need.</summary>
    public static CellLook Faint(CellLook look) => look with { Colour = "808080" };

    /// <summary>Writes a row of headings, from the first column.</summary>
    public static void Headings(this Worksheet sheet, int row, params IReadOnlyList<ResultColumn> columns)
    {
        foreach (var (index, column) in columns.Index())
        {
            sheet.Cell(row, index + 1).SetText(column.Header)
                .Restyle(look => look with { IsBold = true, Colour = "FFFFFF", Fill = Ink, Wraps = true, Side = Side(column) });
        }

        sheet.FitHeight(row, columns.Select(column => column.Header));
    }

    /// <summary>Writes a sentence across so many columns, in a row tall enough for it.</summary>
    public static SheetCell Paragraph(this Worksheet sheet, int row, int columns, string text)
    {
        sheet.Merged.Add($"{Worksheet.Address(row, 1)}:{Worksheet.Address(row, columns)}");
        var width = Enumerable.Range(1, columns).Sum(column => sheet.Column(column).Width);
        sheet.Row(row).Height = Math.Min(TallestRow, LineHeight * Lines(text, width) + 3);
        var cell = sheet.Cell(row, 1).SetProse(text);
        cell.Look = new() { Wraps = true, IsAtTop = true };
        return cell;
    }

    public static CellSide Side(ResultColumn column) => column.Format.Style == CellStyle.Text ? CellSide.Left : CellSide.Right;

    /// <summary>A column's width for these texts. Letters are counted, since measuring them would need the machine's fonts.</summary>
    public static double Width(IEnumerable<string> texts, int least = 10) =>
        Math.Clamp(Math.Ceiling(1.1 * texts.Select(PlainText.Width).DefaultIfEmpty().Max()) + 3, least, 70);

    /// <summary>Makes a row tall enough for the texts in its columns, from the first, to wrap.</summary>
    public static void FitHeight(this Worksheet sheet, int row, IEnumerable<string> texts)
    {
        if (texts.Select((text, index) => Lines(text, sheet.Column(index + 1).Width)).DefaultIfEmpty().Max() is > 1 and var lines)
            sheet.Row(row).Height = Math.Min(TallestRow, LineHeight * lines);
    }

    private static int Lines(string text, double width) =>
        PlainText.Width(text) < width - 1 && !text.Contains('\n', StringComparison.Ordinal) ? 1 : WrappedLines(text, width);

    private static int WrappedLines(string text, double width) => text.Split('\n').Sum(line =>
    {
        var lines = 1;
        var used = 0.0;
        foreach (var word in line.Split(' ').Select(PlainText.Width))
        {
            if (used > 0 && used + word > width - 1)
            {
                lines++;
                used = 0;
            }

            lines += (int)(word / width);
            used += word % width + 1;
        }

        return lines;
    });
}
