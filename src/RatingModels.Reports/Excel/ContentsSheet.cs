using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>The first sheet: the result, the warnings, and a link to every other sheet.</summary>
internal sealed class ContentsSheet
{
    private const int Columns = 2;
    private readonly IXLWorksheet sheet;
    private int row = 1;

    public ContentsSheet(XLWorkbook book, Page page)
    {
        sheet = Sheets.Add(book, "Contents", page.Title);
        (sheet.Column(1).Width, sheet.Column(2).Width) = (42, 72);
        if (page.Lead is { } lead)
            Remark(lead);
        foreach (var (label, value) in page.Figures)
        {
            sheet.Cell(++row, 1).SetText(label);
            sheet.Cell(row, 2).SetText(value).Style.Font.SetBold();
        }

        Warnings(page.Warnings);
    }

    public void Heading(string text)
    {
        row += 2;
        sheet.Cell(row, 1).SetText(text);
        sheet.Range(row, 1, row, Columns).Style.Font.SetBold().Font.SetFontColor(Sheets.Ink)
            .Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(Sheets.Ink);
    }

    public void Remark(string text) => sheet.Paragraph(++row, Columns, text);

    /// <summary>Lists a sheet by its name and its title.</summary>
    public void Link(IXLWorksheet target, string? title = null)
    {
        title ??= target.Cell(1, 1).GetText();
        sheet.Cell(++row, 1).SetText(target.Name).SetHyperlink(new XLHyperlink($"'{target.Name}'!A1"));
        sheet.Cell(row, 2).SetText(title).Style.Alignment.SetWrapText();
        sheet.FitHeight(row, [target.Name, title]);
    }

    private void Warnings(IReadOnlyList<Warning> warnings)
    {
        Heading("Warnings");
        if (warnings.Count == 0)
            Remark("None.");
        foreach (var warning in warnings)
            sheet.Paragraph(++row, Columns, warning.Message).Style.Fill.SetBackgroundColor(XLColor.FromArgb(0xFD, 0xF3, 0xE1));
    }
}
