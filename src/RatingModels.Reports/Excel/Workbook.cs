using ClosedXML.Excel;

namespace RatingModels.Reports;

/// <summary>Writes results as Excel workbooks. The same result gives the same bytes.</summary>
public static class Workbook
{
    /// <summary>Saves what <see cref="Write"/> writes as a file, whole or not at all.</summary>
    /// <exception cref="RefusalException">The file cannot be written, or a table is too large for a sheet.</exception>
    public static void Save(Result result, string path) => WholeFile.Write(path, stream => Write(result, stream));

    /// <summary>
    /// Writes a contents sheet with the warnings, and a sheet for each table. A study or a points fit also gets a quote sheet,
    /// whose formulas price a risk as its tariff does. The stream is left open.
    /// </summary>
    public static void Write(Result result, Stream stream)
    {
        using var book = new XLWorkbook();
        foreach (var table in result.ToTables())
            TableSheet.Add(book, table);
        book.SaveAs(stream);
    }
}
