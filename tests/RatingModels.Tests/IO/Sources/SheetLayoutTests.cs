using ClosedXML.Excel;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public sealed class SheetLayoutTests
{
    [Test]
    public void MergedLabelBelongsToEveryRow([Values("xlsx", "xls")] string format) =>
        Assert.That(Texts(Extract.Read(Saved($"merged-labels.{format}")), "group"), Is.EqualTo("A|A|A|B|B|B"));

    [Test]
    public void MergedHeaderIsJoined([Values("xlsx", "xls")] string format)
    {
        var data = Extract.Read(Saved($"two-row-header.{format}"));
        Assert.That(Headings(data), Is.EqualTo("group|years|claims number|claims cost"));
        Assert.That(data["claims cost"].Numbers(), Is.EqualTo([100, 200, 200, 600]));
        Assert.That(data.Place(0), Is.EqualTo("row 3"));
        Assert.That(data.Warnings, Is.Empty);
    }

    [TestCase("zone,claims,/,number,cost/A,1,5/B,2,7", "", "zone|claims number|claims cost", "two-row-header")]
    [TestCase("Motor//zone,years,cost/,,EUR/A,1,5/B,2,7", "", "zone|years|cost EUR", "two-row-header")]
    [TestCase("rating,claim,claim/zone,count,cost/A,1,5/B,2,7", "", "rating zone|claim count|claim cost", "two-row-header")]
    [TestCase("zone,claims,/,2022,2023/A,1,5/B,2,7", "A1:A2 B1:C1", "zone|claims 2022|claims 2023", "")]
    [TestCase(",2022,,2023,/zone,n,cost,n,cost/A,1,5,3,9/B,2,7,4,8", "B1:C1 D1:E1", "zone|2022 n|2022 cost|2023 n|2023 cost", "")]
    [TestCase("Motor/zone,years,cost/A,1,5/B,2,7", "A1:C1", "zone|years|cost", "")]
    [TestCase(",claims,/zone,number,cost/A,1,5/B,2,7", "B1:C1", "zone|number|cost", "")]
    [TestCase("zone,years,cost/A,unknown,unknown/B,2,7", "", "zone|years|cost", "")]
    [TestCase("zone,years,cost/A,1,5/B,2,7//Source: ledger//Provisional", "", "zone|years|cost", "note-rows")]
    public void HeaderAndRowsAreFound(string cells, string merges, string headings, string warnings)
    {
        var data = Read(Book(cells, merges));
        Assert.That(Headings(data), Is.EqualTo(headings));
        Assert.That(data.RowCount, Is.EqualTo(2));
        Assert.That(string.Join('|', data.Warnings.Select(warning => warning.Code)), Is.EqualTo(warnings));
    }

    [Test]
    public void LoneLabelWithinTheTableIsKept() =>
        Assert.That(Texts(Read(Book("zone,cost/A,1//B/C,4/D")), "zone"), Is.EqualTo("A|B|C|D"));

    [Test]
    public void MergedNumberIsNeverRepeatedInSilence()
    {
        var book = Book("year,cover,premium/2023,Fire,500/,Theft,/2024,Fire,70", "A2:A3 C2:C3");
        var data = Read(book, "year");
        Assert.That(Texts(data, "year"), Is.EqualTo("2023|2023|2024"));
        Assert.That(data.Warnings.Single().Message, Does.Contain("A2:A3"));
        Assert.That(() => Read(book, "premium"), Refused("C2:C3"));
        Assert.That(Texts(Read(book), "premium"), Does.StartWith("500|#MERGED"));
    }

    [Test]
    public void FormulaWithoutAResultIsRefusedWhenUsed()
    {
        var path = Saved("never-calculated.xlsx");
        Assert.That(() => Extract.Read(path, new() { Columns = ["incurred"] }), Refused("column 'incurred': the formula in D4"));
        Assert.That(Extract.Read(path, new() { Columns = ["paid"] }).Warnings, Is.Empty);
        var whole = Extract.Read(path);
        Assert.That(whole.Warnings.Select(warning => warning.Code), Does.Contain("uncalculated-formulas"));
        Assert.That(() => new ModelSpec("incurred ~ group", Family.Poisson).Fit(whole), Refused("never calculated"));
        Assert.That(() => Read(Book("zone,cost/A,1/B,=B2*2"), "cost"), Refused("B3"));
    }

    [Test]
    public void CalculatedZeroIsAZero() =>
        Assert.That(Read(Book("zone,cost/A,1/B,=B2*0", calculate: true), "cost")["cost"].Numbers(), Is.EqualTo([1, 0]));

    [Test]
    public void HiddenRowsAreReadWithAWarning()
    {
        var data = Read(Book("zone,cost/A,1/B,2/C,4", hiddenRow: 3));
        Assert.That(Texts(data, "zone"), Is.EqualTo("A|B|C"));
        Assert.That(data.Warnings.Single().Message, Does.Contain("(1, from row 3)"));
    }

    private static string Saved(string name) => Repository.File($"tests/RatingModels.Tests/IO/Sources/Samples/{name}");

    private static NUnit.Framework.Constraints.ContainsConstraint Refused(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);

    private static string Headings(Dataset data) => string.Join('|', data.Columns.Select(column => column.Name));

    private static string Texts(Dataset data, string name) => string.Join('|', Enumerable.Range(0, data.RowCount).Select(data[name].Text));

    private static Dataset Read(byte[] book, string? column = null)
    {
        var options = new ReadOptions { Columns = column is null ? null : [column] };
        return new TableReader(Formats.Open(Source.OfBytes("d", book), options), options).ReadAll();
    }

    private static byte[] Book(string cells, string merges = "", bool calculate = false, int? hiddenRow = null)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Policies");
        foreach (var (row, line) in cells.Split('/').Index())
        {
            foreach (var (column, text) in line.Split(',').Index())
            {
                var cell = sheet.Cell(row + 1, column + 1);
                if (text.StartsWith('='))
                    cell.FormulaA1 = text;
                else if (text.Length > 0)
                    cell.Value = int.TryParse(text, out var number) ? number : text;
            }
        }

        foreach (var range in merges.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            sheet.Range(range).Merge();
        if (hiddenRow is { } hidden)
            sheet.Row(hidden).Hide();
        using var saved = new MemoryStream();
        book.SaveAs(saved, validate: false, evaluateFormulae: calculate);
        return saved.ToArray();
    }
}
