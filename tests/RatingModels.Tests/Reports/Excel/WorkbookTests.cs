using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

public class WorkbookTests
{
    private static readonly Dataset Policies = new(
        Column.OfText("zone", Enumerable.Range(0, 120).Select(row => new[] { "<script>", "=1+1", "[17,25)", "01234" }[row % 4])),
        Column.OfNumbers("age", Enumerable.Range(0, 120).Select(row => 18.0 + row % 43)),
        Column.OfNumbers("years", Enumerable.Range(0, 120).Select(row => 5.5 + row % 3)),
        Column.OfNumbers("claims", Enumerable.Range(0, 120).Select(row => 1.0 + row % 4 + row % 5)));

    private static readonly Study Study = new("=Review", new Scenario("base", new(Policies, "years"),
        [new("damage", new ConstantSource(500))], new("premium", "zone"))
    {
        Frequency = new(new ModelSource(new("claims ~ zone + band(age, 25.5, 40)", Family.Poisson) { Exposure = "years" })),
    });

    [Test]
    public void Every_table_of_the_report_is_there_with_its_numbers_and_text()
    {
        var result = Study.Run();
        using var book = new XLWorkbook(new MemoryStream(Bytes(result)));
        var tables = StudyEvidence.Of(result).Sections.SelectMany(section => section.Tables).ToList();
        Assert.That(book.Worksheets, Has.Count.EqualTo(tables.Count + 5));
        foreach (var (table, sheet) in tables.Zip(book.Worksheets.OrderBy(sheet => sheet.Position).Skip(2)))
        {
            var cells = sheet.Range(4, 1, 3 + table.Rows.Count, table.Columns.Count).Cells(usedCellsOnly: false);
            var expected = table.Rows.SelectMany(row => row).ToList();
            Assert.That(cells.Select(cell => cell.Value.IsText ? cell.GetText() : ""),
                Is.EqualTo(expected.Select(cell => cell.Text ?? "")));
            Assert.That(cells.Select(cell => cell.Value.IsNumber ? cell.GetDouble() : double.NaN).ToArray(),
                Is.EqualTo(expected.Select(cell => cell.Number ?? double.NaN).ToArray()).Within(1e-12).Percent, "15 digits are kept");
            Assert.That(sheet.CellsUsed(cell => cell.HasFormula), Is.Empty);
            Assert.That(sheet.SheetView.SplitRow, Is.EqualTo(3));
        }
    }

    [Test]
    public void The_contents_give_the_warnings_and_link_to_every_sheet()
    {
        var result = Study.Run();
        using var book = new XLWorkbook(new MemoryStream(Bytes(result)));
        var cells = book.Worksheet(1).CellsUsed().ToList();
        Assert.That(cells.Select(cell => cell.GetString()),
            Is.SupersetOf(result.Warnings.Select(warning => warning.Message).Append("=Review")));
        Assert.That(cells.Where(cell => cell.HasHyperlink).Select(cell => cell.GetText()),
            Is.EqualTo(book.Worksheets.OrderBy(sheet => sheet.Position).Skip(1).Select(sheet => sheet.Name)));
        Assert.That(book.Cell("Premium")!.CachedValue.GetNumber(), Is.EqualTo(result.Proposed.Points.Tariff
            .Quote(("zone", book.Worksheet("Quote").Cell("B4").GetText())).Premium));
    }

    [Test]
    public void The_file_follows_the_standard()
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(Bytes(Study.Run())), isEditable: false);
        Assert.That(new OpenXmlValidator().Validate(document).Select(error => error.Description), Is.Empty);
    }

    [Test, SetCulture("de-DE")]
    public void The_same_study_gives_the_same_bytes_in_any_culture_and_at_any_time()
    {
        var german = Bytes(Study.Run());
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.That(Bytes(Study.Run()), Is.EqualTo(german));
        using var zip = new ZipArchive(new MemoryStream(german));
        Assert.That(zip.Entries.Select(entry => entry.LastWriteTime.Year), Is.All.EqualTo(1980));
        Assert.That(zip.Entries.Select(entry => entry.FullName), Has.None.StartsWith("docProps"), "These would hold times.");
    }

    [TestCase(CellStyle.Fixed, 2, 1234.5, "#,##0.00")]
    [TestCase(CellStyle.Fixed, 0, 12, "#,##0")]
    [TestCase(CellStyle.Percent, 1, 0.125, "#,##0.0%")]
    [TestCase(CellStyle.Change, 1, 0.03, "+#,##0.0%;-#,##0.0%;0.0%")]
    [TestCase(CellStyle.Change, 1, 1e-9, "#,##0.0%")]
    [TestCase(CellStyle.Significant, 4, 0.0004412, "#,##0.0000000")]
    [TestCase(CellStyle.Significant, 3, 1.5e-9, "0.00E+0")]
    [TestCase(CellStyle.Probability, 4, 1e-9, "[<0.0001]\"<0.0001\";0.0000")]
    public void Numbers_are_formatted_as_in_the_report(CellStyle style, int digits, double value, string code) =>
        Assert.That(NumberFormats.Code(new(style, digits), value), Is.EqualTo(code));

    [Test]
    public void Sheets_get_names_that_Excel_allows()
    {
        var book = new Spreadsheet();
        string[] wanted = ["a/b:[c]*?", "A B C", "history", "'", new('x', 40), new('X', 41)];
        Assert.That(wanted.Select(name => Sheets.Add(book, name, "").Name).ToList(),
            Is.EqualTo(["A b c", "A B C 2", "History 2", "Table", "X" + new string('x', 30), new string('X', 29) + " 2"]));
    }

    [Test]
    public void A_failed_save_leaves_the_last_workbook()
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, "review.xlsx");
        var fit = new ModelSpec("claims ~ zone", Family.Poisson).Fit(Policies);
        Workbook.Save(fit, path);
        Assert.That(() => Workbook.Save((Study with { Title = new('x', 40_000) }).Run(), path),
            Throws.TypeOf<RefusalException>().With.Message.Contains("too long"));
        Assert.That(File.ReadAllBytes(folder.GetFiles().Single().FullName), Is.EqualTo(Bytes(fit)));
        folder.Delete(recursive: true);
    }

    private static byte[] Bytes(Result result)
    {
        using var stream = new MemoryStream();
        Workbook.Write(result, stream);
        return stream.ToArray();
    }
}
