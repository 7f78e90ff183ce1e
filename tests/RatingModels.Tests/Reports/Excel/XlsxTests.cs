using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using RatingModels.Reports;

namespace RatingModels.Tests;

public class XlsxTests
{
    [TestCase(1, "A")]
    [TestCase(26, "Z")]
    [TestCase(27, "AA")]
    [TestCase(702, "ZZ")]
    [TestCase(16_384, "XFD")]
    public void Columns_have_Excels_letters(int column, string letters) => Assert.That(Worksheet.Letters(column), Is.EqualTo(letters));

    [Test]
    public void Any_text_is_read_back()
    {
        string[] texts = [.. QuoteSheetTests.Awkward, "a & b", "]]>", "one\r\ntwo", "tab\t", "_x0041\a", "_x005F_", "\uFFFF"];
        using var book = SavedWorkbook.Of(book =>
        {
            var sheet = book.Add("a & <b>");
            foreach (var (index, text) in texts.Index())
                sheet.Cell(index + 1, 1).SetText(text);
        });
        Assert.That(book.Worksheet("a & <b>").CellsUsed().Select(cell => cell.GetText()), Is.EqualTo(texts));
    }

    // Column A holds 10, 20, 30, a blank and "ab".
    [TestCase("1+2*3^2-8/4", 17)]
    [TestCase("MAX(A4,-1.5E-05)*1E+20", -1.5e15)]
    [TestCase("MATCH(25,$A$1:$A$3,1)+MATCH(30,A1:A3,0)", 5)]
    [TestCase("IFERROR(INDEX(A1:A3,MATCH(25,A1:A3,0)),\"none\")", "none")]
    [TestCase("IFERROR(INDEX(A1:A3,4),-1)+IFERROR(A5*2,-1)+IFERROR(1/A4,-1)", -3)]
    [TestCase("COUNT(Data!$A:$A)&\"|\"&COUNTA('Data'!A1:A5)&A4", "3|4")]
    [TestCase("IF(OR(EXACT(A5,\"AB\"),A1>10),0,IF(AND(A5=\"AB\",A4=\"\",A4=0,A1>=10),INT(-2.5)+ROUND(2.5,0)*10,0))", 27)]
    public void A_formula_is_saved_with_its_value(string formula, object expected)
    {
        var book = new Spreadsheet();
        var sheet = book.Add("Data");
        for (var row = 1; row <= 3; row++)
            sheet.Cell(row, 1).Number = 10 * row;
        sheet.Cell(5, 1).SetText("ab");
        sheet.Cell(1, 2).Formula = formula;
        Assert.That(new FormulaValues(book).Of(sheet, sheet.Cell(1, 2)), Is.EqualTo(expected));
    }

    [Test]
    public void A_manuals_workbook_follows_the_standard()
    {
        var manual = RateManual.Of([new("", ManualRow.Base, "", 100), new("", "age", "<25", 2), new("", "age", ">=25", 1)]);
        using var stream = new MemoryStream();
        Workbook.WritePage(new("Manual", [], []) { Manual = manual }, stream);
        using var document = SpreadsheetDocument.Open(stream, isEditable: false);
        Assert.That(new OpenXmlValidator().Validate(document).Select(error => error.Description), Is.Empty);
    }
}
