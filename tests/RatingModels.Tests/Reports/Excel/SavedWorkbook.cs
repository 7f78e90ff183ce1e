using ClosedXML.Excel;
using RatingModels.Reports;

namespace RatingModels.Tests;

/// <summary>Opens what we write with ClosedXML, which has its own reader and its own calculation.</summary>
internal static class SavedWorkbook
{
    public static XLWorkbook Of(PointsTariff tariff) => Of(book => QuoteSheet.Add(book, tariff));

    public static XLWorkbook Of(RateManual manual) => Of(book => _ = new ManualQuoteSheet(book, manual));

    /// <summary>Opens a workbook, each of whose formulas must have been saved with the value that ClosedXML works out.</summary>
    public static XLWorkbook Of(Action<Spreadsheet> fill)
    {
        var book = new Spreadsheet();
        fill(book);
        var stream = new MemoryStream();
        XlsxPackage.Write(book, stream);
        var opened = new XLWorkbook(stream);
        var formulas = opened.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula)).ToList();
        var saved = formulas.ConvertAll(cell => cell.CachedValue);
        opened.RecalculateAllFormulas();
        foreach (var (cell, value) in formulas.Zip(saved))
        {
            if (cell.Value.IsNumber)
                Assert.That(value.GetNumber(), Is.EqualTo(cell.Value.GetNumber()).Within(1e-12).Percent, cell.FormulaA1);
            else
                Assert.That(value, Is.EqualTo(cell.Value), cell.FormulaA1);
        }

        return opened;
    }

    // ClosedXML takes one leading apostrophe as Excel's mark of text, and drops it.
    public static void SetText(this IXLCell cell, string text) => cell.SetValue(text.StartsWith('\'') ? "'" + text : text);
}
