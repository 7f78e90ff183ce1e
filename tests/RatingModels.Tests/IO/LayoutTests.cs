using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class LayoutTests
{
    [TestCase("group,years\nA,1\nB,0.5\n", 2, 3)]
    [TestCase("group;years\r\nA;1\r\nB;0,5", 2, 3)]
    [TestCase("group\tyears\rA\t1\rB\t0,5\r", 2, 3)]
    [TestCase("group|years\nA|1\r\nB|0.5\n\u001a", 2, 3)]
    [TestCase("\ufeffsep=:\ngroup:years\nA:1\nB:0.5\n", 3, 4)]
    [TestCase("\"sep=;\"\r\ngroup;years\r\nA;1\r\nB;0.5\r\n", 3, 4)]
    [TestCase(" Group , YEARS\u00a0\nA\0\0 , 1\n \"B\" , \"0.5\"\n", 2, 3)]
    [TestCase("Motor at 30 June,\n,\ngroup,years\nA,1\n,\n  \nB,0.5\n\n,\n", 4, 7)]
    [TestCase("Motor, at 30 June\nBy: Ann\n\ngroup;years\nA;1,0\nB;0,5\n", 5, 6)]
    [TestCase("Exported by,Ann,\nFrom,Claims system,\ngroup,years,n\nA,1,1\nB,0.5,2\n", 4, 5)]
    [TestCase(",Risk,Risk\ngroup,years,n\nA,1,1\nB,0.5,2\n", 3, 4)]
    [TestCase("Development,,,\ngroup,years,2019,2020\nA,1,3,4\nB,0.5,5,6\n", 3, 4)]
    [TestCase("group;years;paid, gross, £\nA;1,0;1,5\nB;0,5;2,5\n", 2, 3)]
    [TestCase(",group,,years,\n,A,,1,\n,B,,0.5,\n", 2, 3)]
    [TestCase("group,years\nA,1,\nB,0.5,\n", 2, 3)]
    [TestCase("group,years,\nA,1\nB,0.5\n", 2, 3)]
    [TestCase("\"\",\"group\",\"years\"\n\"1\",\"A\",1\n\"2\",\"B\",0.5\n", 2, 3)]
    [TestCase("\"group\"\t\"years\"\n\"7\"\t\"A\"\t1\n\"3\"\t\"B\"\t0.5\n", 2, 3)]
    [TestCase("group,years\n1,A,1\n2,B,0.5\n", 2, 3)]
    [TestCase("group,\"a\nnote\",years\nA,\"x\r\n\r\ny\",1\nB,5\" wheels,0.5\n", 3, 6)]
    public void EveryLayoutGivesTheCleanTableWithItsTrueLines(string text, int firstLine, int secondLine)
    {
        var table = Sample.Read(text);
        Assert.That(table["group"].Texts(), Is.EqualTo(["A", "B"]));
        Assert.That(table["years"].Numbers(), Is.EqualTo([1, 0.5]));
        Assert.That(table.Lines(), Is.EqualTo([firstLine, secondLine]));
        Assert.That(table.Warnings, Is.Empty);
    }

    [TestCase("\"Leeds, West\"", "Leeds, West")]
    [TestCase("\"the \"\"Mini\"\" van\"", "the \"Mini\" van")]
    [TestCase("\"{\"\"at\"\": [1.5, 2]}\"", "{\"at\": [1.5, 2]}")]
    [TestCase("\"one\r\n\"\"two\"\"\nthree\"", "one\r\n\"two\"\nthree")]
    [TestCase("\"\"", "")]
    [TestCase("=\"01234\"", "01234")]
    [TestCase("Pe\u0300re ʤ", "Père ʤ")]
    public void AFieldYieldsItsText(string field, string text) =>
        Assert.That(Sample.Read($"a,b,c\n1,{field},3\n4,x,6\n")["b"].Texts(), Is.EqualTo([text, "x"]));

    [TestCase("a,b,c\nA,1,1\nB,4\n", 3, "2 fields")]
    [TestCase("a,b,c\nA,1\nB,4\n", 2, "2 fields")]
    [TestCase("a,b,c\nA,1,1\n\nB,0,5,2\n", 4, "4 fields")]
    [TestCase("a,b,c\nA,1,\nB,0,5,\n", 3, "4 fields")]
    [TestCase("years,claims\n1,5,2\n3,5,1\n", 2, "3 fields")]
    [TestCase("a,b\nA,1\n\"B,2\nC,3\n", 3, "quote")]
    [TestCase("a,b\n\"A\",1\n\"B,2\n\"C\",3\n", 3, "quote")]
    [TestCase("a,\"b\nA,1\n", 1, "quote")]
    [TestCase("Title\n\na,b,c\n", 3, "no rows")]
    public void ARowOutOfShapeIsRefusedByLine(string text, int line, string cause)
    {
        var refusal = Sample.Refusal(() => Sample.Read(text));
        Assert.That(refusal.Message, Does.StartWith($"d.csv, line {line}: ").And.Contain(cause));
    }

    [TestCase("")]
    [TestCase("\ufeff \r\n\r\n")]
    [TestCase(",,\n,,\n")]
    public void AnEmptyFileIsRefused(string text) => Assert.That(Sample.Refusal(() => Sample.Read(text)).Message, Does.Contain("empty"));

    [Test]
    public void AMissingFileIsRefusedByName() =>
        Assert.That(Sample.Refusal(() => Extract.Read("no-such.csv")).Message, Does.StartWith("no-such.csv: there is no such file"));

    [Test]
    public void OneColumnMayHaveDecimalCommas() => Assert.That(Sample.Read("paid\n1,5\n2,25\n")["paid"].Numbers(), Is.EqualTo([1.5, 2.25]));

    [Test]
    public void AHeaderWithABlankNameKeepsItsPlaceAboveWords() =>
        Assert.That(Sample.Read(",make\nx,Ford\ny,Fiat\n")["make"].Texts(), Is.EqualTo(["Ford", "Fiat"]));

    [Test]
    public void AGivenDelimiterIsUsed() =>
        Assert.That(Sample.Read("a b\n\"x y\" 1,5\n", new() { Delimiter = ' ' })["b"].Numbers(), Is.EqualTo([1.5]));

    [Test]
    public void FiguresAboveTheHeaderAreNotSkippedInSilence() =>
        Assert.That(Sample.Read("cover,n\nA,1\n\ngroup,years,n\nA,1,1\n").Warnings.Single().Code, Is.EqualTo("title-rows"));

    [Test]
    public void ColumnsNotAskedForAreStillSuggested()
    {
        var table = Sample.Read("group,years,n,n\nA,1,2,3\n", new() { Columns = ["YEARS", "gruop", "n"] });
        Assert.That(table.Columns.Select(column => column.Name), Is.EqualTo(["years", "n", "n"]));
        Assert.That(Sample.Refusal(() => table["gruop"]).Message, Does.Contain("'group'"));
        Assert.That(Sample.Refusal(() => table["n"]).Message, Does.Contain("2 columns"));
    }

    [TestCase("Total,7.5,11,1.47", 4, "total-row")]
    [TestCase("Grand total:,7.51,11,\n,,,", 4, "total-row")]
    [TestCase(",7.5,11,", 4, "total-row")]
    [TestCase("Total,3,1,0.3", 5, "total-row-kept")]
    [TestCase("C,7.5,11,", 5, null)]
    [TestCase(",7.5,3,", 5, null)]
    public void ALastRowIsLeftOutOnlyIfItIsATotal(string lastRow, int rows, string? code)
    {
        var text = $"group,years,claims,rate\nA,1,1,1\nA,2,2,1\nB,0.5,2,4\nB,4,6,1.5\n{lastRow}\n";
        foreach (var table in new[] { Sample.Read(text), Sample.Read(text, new() { Columns = ["rate"] }) })
        {
            Assert.That(table["rate"], Has.Length.EqualTo(rows));
            Assert.That(table.Warnings.SingleOrDefault()?.Code, Is.EqualTo(code));
        }
    }

    [Test]
    public void ATotalsLabelDoesNotMakeAColumnText() =>
        Assert.That(Sample.Read("age,n\n20,1\n30,2\nTotal,3\n")["age"], Has.Property("IsNumeric").True);

    [Test]
    public void ALevelNamedTotalIsData() =>
        Assert.That(Sample.Read("loss,n\nTotal,1\nPartial,2\nTotal,5\n"),
            Has.Property("RowCount").EqualTo(3).And.Property("Warnings").Empty);
}
