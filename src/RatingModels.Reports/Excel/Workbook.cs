namespace RatingModels.Reports;

/// <summary>Writes results as Excel workbooks. The same result gives the same bytes.</summary>
public static class Workbook
{
    /// <summary>Saves the workbook that <see cref="Write"/> makes as a file, whole or not at all.</summary>
    /// <exception cref="RefusalException">The file cannot be written, or a table is too large for a sheet.</exception>
    public static void Save(Result result, string path) => WholeFile.Write(path, stream => Write(result, stream));

    /// <summary>
    /// Writes a contents sheet with the result and the warnings, and a sheet for each table of the result's report.
    /// Each tariff also gets a quote sheet, whose formulas price a risk as it does. The stream is left open.
    /// </summary>
    /// <exception cref="RefusalException">A table is too large for a sheet.</exception>
    public static void Write(Result result, Stream stream) => WritePage(Pages.Of(result), stream);

    /// <summary>
    /// Saves a manual as a workbook, whole or not at all. <see cref="TariffFile.Load"/> reads its sheet Rates, and so do the formulas of
    /// its quote sheet.
    /// </summary>
    /// <exception cref="RefusalException">The file cannot be written, or the manual is too large for a sheet.</exception>
    public static void Save(RateManual manual, string path)
    {
        var page = new Page("Rate manual", manual.Warnings, [])
        {
            Lead = $"The sheet {RatesSheet.Name} is the manual. Keep its name and this sheet, or rating will read the others too.",
            Manual = manual,
        };
        WholeFile.Write(path, stream => WritePage(page, stream));
    }

    internal static void WritePage(Page page, Stream stream)
    {
        var book = new Spreadsheet();
        var contents = new ContentsSheet(book, page);
        var front = AddQuotes(book, contents, page);

        // The sheets that the quotes read belong at the back.
        var workings = book.Sheets.Skip(1).Except(front).ToList();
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
            book.MoveToBack(sheet);
            contents.Link(sheet);
        }

        XlsxPackage.Write(book, stream);
    }

    private static List<Worksheet> AddQuotes(Spreadsheet book, ContentsSheet contents, Page page)
    {
        var sheets = new List<Worksheet>();
        if (page.Tariff is { } points)
            sheets.Add(QuoteSheet.Add(book, points));
        if (page.Manual is { } manual && new ManualQuoteSheet(book, manual) is var quote)
            sheets.AddRange([quote.Sheet, quote.Rates]);
        if (sheets.Count > 0)
            contents.Heading("Quote");
        foreach (var sheet in sheets)
            contents.Link(sheet, sheet.Name == RatesSheet.Name ? "The rate manual, whose values the quote reads" : null);
        return sheets;
    }

    private static void AddExhibit(Spreadsheet book, ContentsSheet contents, Exhibit exhibit, string ending)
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
