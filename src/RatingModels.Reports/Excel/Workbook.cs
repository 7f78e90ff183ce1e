using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>Writes results as Excel workbooks. The same result gives the same bytes.</summary>
public static class Workbook
{
    /// <summary>Saves the workbook that <see cref="Write"/> makes as a file, whole or not at all.</summary>
    /// <exception cref="RefusalException">The file cannot be written, or a table is too large for a sheet.</exception>
    public static void Save(Result result, string path) => WholeFile.Write(path, stream => Write(result, stream));

    /// <summary>
    /// Writes a contents sheet with the result and the warnings, and a sheet for each table of the result's report.
    /// A study or a points fit also gets a quote sheet, whose formulas price a risk as its tariff does. The stream is left open.
    /// </summary>
    /// <exception cref="RefusalException">A table is too large for a sheet.</exception>
    public static void Write(Result result, Stream stream)
    {
        var page = Pages.Of(result);
        using var book = new XLWorkbook();
        var contents = new ContentsSheet(book, page);
        if (page.Tariff is { } tariff)
        {
            contents.Heading("Quote");
            contents.Link(QuoteSheet.Add(book, tariff));
        }

        // The sheets that the quote reads belong at the back.
        var workings = book.Worksheets.Skip(2).ToList();
        foreach (var section in page.Sections)
        {
            contents.Heading(section.Title);
            foreach (var exhibit in section.Exhibits)
                AddExhibit(book, contents, exhibit, SheetEnding.For(exhibit, section));
        }

        if (workings.Count > 0)
            contents.Heading("Behind the quote");
        foreach (var sheet in workings)
        {
            sheet.Position = book.Worksheets.Count;
            contents.Link(sheet);
        }

        SteadyPackage.Write(book, stream);
    }

    private static void AddExhibit(XLWorkbook book, ContentsSheet contents, Exhibit exhibit, string ending)
    {
        string About(string text) => exhibit.Subject is null ? text : $"{exhibit.Subject}: {text}";
        foreach (var remark in exhibit.Remarks)
            contents.Remark(About(remark));
        foreach (var table in exhibit.Tables)
        {
            var name = $"{table.Name} {exhibit.Origin?.Model ?? exhibit.Subject}";
            var titled = new ResultTable(name, About(table.Title), table.Columns, table.Rows)
            {
                Notes = [.. exhibit.Remarks, .. table.Notes],
            };
            contents.Link(TableSheet.Add(book, titled, ending));
        }
    }
}
