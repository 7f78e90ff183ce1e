using System.Globalization;
using ClosedXML.Excel;
using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Tests;

internal sealed class ManualQuoteTests : StudyFolder
{
    private const string Motor = """
        peril,factor,level,factor_2,level_2,value
        damage,(base),,,,200
        damage,area,town,,,1.25
        damage,area,rural,,,0.9
        damage,value,at 10000,,,1
        damage,value,at 30000,,,1.6
        injury,(base),,,,80
        injury,age,<25,cover,Comp,2.4
        injury,age,<25,cover,TP,3
        injury,age,25-59,cover,Comp,1
        injury,age,25-59,cover,TP,1.1
        ,(fee),,,,25
        ,(minimum),,,,150
        ,value,(highest),,,30000
        """;

    // Labels that a spreadsheet would take for numbers, dates, truth values or formulas, beside what it would make of them.
    private static readonly string[] Labels =
    [
        "01234", "1234", "1/2", "4-7", "25-34", ">=60", "60+", "60", "TRUE", "true", "=1+1", "2", "-5-10", "+5", "5", "(5)", "-5", "5%",
            "$5",
        "1.50", "1.5", "1e3", "1,000", "1000", "12345678901234567890", "2026-01-01", "12:30", "Jan-5", "5 pm", ".5", "'01234", "'=1+1",
        "'s-Hertogenbosch", "Zürich", "a, b", "NA", "#N/A", "@home",
    ];

    private static readonly RateManual Awkward = RateManual.Of(
    [
        new("", ManualRow.Base, "", 100), new("", "zone", ManualRow.Labels, double.NaN), new("", "zone", ManualRow.AllOther, 0.5),
        new("", ManualRow.EffectiveFrom, "2027-01-02", double.NaN),
        .. Labels.Select((label, index) => new ManualRow("", "zone", label, 1 + (index / 7.0))),
    ]);

    private RateManual Manual => (RateManual)TariffFile.Load(Write("motor.csv", Motor));

    // 200 × 1.25 × 1.15 + 80 × 3 + 25.
    [Test]
    public void The_working_is_shown_line_by_line()
    {
        using var book = Quoted();
        var rows = book.Worksheet("Quote").Range("A12:E22").Rows()
            .Select(row => string.Join('|', row.Cells().Select(cell => cell.GetFormattedString(CultureInfo.InvariantCulture))));
        Assert.That(rows, Is.EqualTo(
        [
            "damage|Base rate|||200.00", "|area|town|1.2500|250.00", "|value|at 15000|1.1500|287.50", "injury|Base rate|||80.00",
            "|age:cover|<25:TP|3.0000|240.00", "All perils||||527.50", "Fee||||25.00", "With the fee||||552.50", "Minimum||||150.00",
            "The greater||||552.50", "Rounding||||0.01",
        ]));
        Assert.That(book.Cell("Premium")!.GetDouble(), Is.EqualTo(552.5));
    }

    [TestCase("F2", 100, 408.75)]
    [TestCase("F3", 1.5, 610)]
    [TestCase("F6", 3, 640)]
    [TestCase("F9", 2, 472.5)]
    [TestCase("F12", 0, 527.5)]
    [TestCase("F13", 600, 600)]
    public void A_changed_value_reprices_the_sheet_and_the_file(string cell, double value, double premium)
    {
        using var book = Quoted();
        book.Worksheet("Rates").Cell(cell).Value = value;
        book.RecalculateAllFormulas();
        Assert.That(book.Cell("Premium")!.GetDouble(), Is.EqualTo(premium));
        book.SaveAs(PathOf("changed.xlsx"));
        var run = Rating.Run("quote", PathOf("changed.xlsx"), "area=town", "value=15000", "age=24", "cover=TP", "--json");
        Assert.That(run.Json.GetProperty("premium").GetDouble(), Is.EqualTo(premium), run.Error);
    }

    [TestCase("C10", "25-60")]
    [TestCase("B20", "(rounding)")]
    [TestCase("F4", "0,9")]
    [TestCase("F4", -1)]
    [TestCase("F4", null)]
    [TestCase("F14", 12000)]
    public void Any_other_change_to_the_rates_stops_the_quote_and_says_why(string cell, object? value)
    {
        using var book = Quoted();
        book.Worksheet("Rates").Cell(cell).Value = XLCellValue.FromObject(value, CultureInfo.InvariantCulture);
        book.RecalculateAllFormulas();
        Assert.That(book.Cell("Premium")!.GetText(), Is.EqualTo(QuoteSheet.NoPremium));
        Assert.That(book.Worksheet("Quote").Cell("A10").GetText(), Does.Contain("rating convert"));
    }

    [Test]
    public void A_manual_with_no_factor_is_quoted()
    {
        Workbook.Save(RateManual.Of([new("", ManualRow.Base, "", 100.005)]), PathOf("flat.xlsx"));
        using var book = new XLWorkbook(PathOf("flat.xlsx"));
        Assert.That(book.Cell("Premium")!.CachedValue.GetNumber(), Is.EqualTo(100.01));
    }

    // The first answers are town, 10000, <25 and Comp: 250 + 192 + 25.
    [Test]
    public void Points_and_a_manual_each_have_a_quote()
    {
        using var stream = new MemoryStream();
        Workbook.WritePage(Both(), stream);
        using var book = new XLWorkbook(stream);
        Assert.That(book.Worksheets.Take(4).Select(sheet => sheet.Name), Is.EqualTo(["Contents", "Quote", "Rates quote", "Rates"]));
        Assert.That(book.Cell("Premium")!.CachedValue.GetNumber(), Is.EqualTo(100));
        Assert.That(book.Cell("RatesPremium")!.CachedValue.GetNumber(), Is.EqualTo(467));
    }

    [Test, Category("External")]
    public void Points_and_a_manual_each_have_a_calculator()
    {
        Assert.That(BrowserTests.Open(Both().ToHtml(), [["B"]]).Quotes, Is.EqualTo(["1 200.00"]));
        var seen = BrowserTests.Open(Both().ToHtml(), [["town", "15000", "24", "TP"], ["town", "", "24", "TP"]], "rates-quote");
        Assert.That(seen.Quotes, Is.EqualTo(["552.50", "–"]));
        Assert.That(seen.Workings[0], Is.EqualTo("Base rate for damage|||200.00|area|town|× 1.2500|250.00|value|at 15000|× 1.1500|287.50|"
            + "Base rate for injury|||80.00|age:cover|<25:TP|× 3.0000|240.00|All perils|||527.50|Fee|||25.00"));
    }

    [Test]
    public void A_manual_is_not_saved_as_text_under_a_workbooks_name() => Assert.That(
        () => TariffFile.Save(Manual, PathOf("rates.xlsx")), Throws.TypeOf<RefusalException>().With.Message.Contains("Workbook.Save"));

    [Test]
    public void Awkward_labels_are_read_back()
    {
        TariffFile.Save(Awkward, PathOf("rates.csv"));
        Workbook.Save(Awkward, PathOf("rates.xlsx"));
        CheckAwkward(PathOf("rates.csv"), PathOf("rates.xlsx"));
        Assert.That(File.ReadAllText(PathOf("rates.csv")),
            Does.Contain(",'01234,").And.Contain(",'4-7,").And.Contain(",25-34,").And.Contain(",1.5,"));
    }

    [Test, Category("External")]
    public void Awkward_labels_survive_LibreOffice()
    {
        List<string> text = [PathOf("text.csv")], book = [PathOf("book.xlsx")];
        TariffFile.Save(Awkward, text[0]);
        Workbook.Save(Awkward, book[0]);

        // The last of the options is the sheet to save, whose name joins the file's.
        var sheet = LibreOffice.Convert(book, LibreOffice.Csv + ",false,false,3", Folder)[0].Replace("book.csv", "book-Rates.csv",
            StringComparison.Ordinal);
        CheckAwkward(
        [
            sheet,
            .. LibreOffice.Convert(book, "xlsx", Folder),
            .. LibreOffice.Convert(text, "csv", Folder),
            .. LibreOffice.Convert(text, LibreOffice.Csv, Folder, LibreOffice.Guessing),
            .. LibreOffice.Convert(text, "xlsx", Folder, LibreOffice.Guessing),
        ]);
    }

    private static void CheckAwkward(params string[] files)
    {
        foreach (var file in files)
        {
            var manual = (RateManual)TariffFile.Load(file);
            Assert.That(Labels.Select(label => (label, manual.Quote(("zone", label)).Premium)),
                Is.EqualTo(Labels.Select((label, index) => (label, Math.Round(100 + (100 * index / 7.0), 2)))), file);
            Assert.That(manual.EffectiveFrom, Is.EqualTo(new DateOnly(2027, 1, 2)), file);
        }
    }

    private Page Both()
    {
        var zone = new TariffFactor("zone", ["A", "B"]);
        return new("Both", [],
            [])
        { Tariff = new([zone], [new([new([zone], [0, 1])], ConversionTable.Of(100, 2, 0.01, 1))]), Manual = Manual };
    }

    private XLWorkbook Quoted()
    {
        Workbook.Save(Manual, PathOf("motor.xlsx"));
        var book = new XLWorkbook(PathOf("motor.xlsx"));
        var quote = book.Worksheet("Quote");
        quote.Cell("C5").Value = 15000;
        quote.Cell("C6").Value = 24;
        quote.Cell("B7").Value = "TP";
        book.RecalculateAllFormulas();
        return book;
    }
}
