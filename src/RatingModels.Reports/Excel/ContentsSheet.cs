namespace RatingModels.Reports;

/// <summary>The first sheet: the result, the warnings, and a link to every other sheet.</summary>
internal sealed class ContentsSheet
{
    private const int Columns = 2;
    private readonly Worksheet sheet;
    private int row = 1;

    public ContentsSheet(Spreadsheet book, Page page)
    {
        sheet = Sheets.Add(book, "Contents", page.Title);
        (sheet.Column(1).Width, sheet.Column(2).Width) = (42, 72);
        if (page.Lead is { } lead)
            Remark(lead);
        foreach (var (label, value) in page.Figures)
        {
            sheet.Cell(++row, 1).SetText(label);
            sheet.Cell(row, 2).SetText(value).Restyle(Sheets.Bold);
        }

        Warnings(page.Warnings);
    }

    public void Heading(string text)
    {
        row += 2;
        sheet.Cell(row, 1).SetText(text);
        sheet.Restyle(row, 1, row, Columns, look => look with { IsBold = true, Colour = Sheets.Ink, Line = Sheets.Ink });
    }

    public void Remark(string text) => sheet.Paragraph(++row, Columns, text);

    /// <summary>Lists a sheet by its name and its title.</summary>
    public void Link(Worksheet target, string? title = null)
    {
        title ??= target.Cell(1, 1).Text!;
        sheet.Cell(++row, 1).SetText(target.Name).Look = new() { IsUnderlined = true, Colour = "0000FF" };
        sheet.Links.Add(new(Worksheet.Address(row, 1), target));
        sheet.Cell(row, 2).SetText(title).Look = new() { Wraps = true };
        sheet.FitHeight(row, [target.Name, title]);
    }

    private void Warnings(IReadOnlyList<Warning> warnings)
    {
        Heading("Warnings");
        if (warnings.Count == 0)
            Remark("None.");
        foreach (var warning in warnings)
            sheet.Paragraph(++row, Columns, warning.Message).Restyle(look => look with { Fill = "FDF3E1" });
    }
}
