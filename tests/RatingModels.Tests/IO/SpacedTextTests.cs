using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class SpacedTextTests
{
    // One table, as R, psql and sqlite3 wrote it.
    private static IEnumerable<string> Files() => Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order();

    private static string Folder => Repository.File("tests/RatingModels.Tests/IO/Samples/Spaced");

    [TestCaseSource(nameof(Files))]
    public void EachProgramsTableIsRead(string file)
    {
        var table = Extract.Read(Path.Combine(Folder, file));
        Assert.That(table["area"].Texts(), Is.EqualTo(["North East", "Côte", "South"]));
        Assert.That(table["car_years"].Numbers(), Is.EqualTo([1.5, double.NaN, 100.5]));
        Assert.That(table["claims"].Numbers(), Is.EqualTo([1, 20, 4]));
        Assert.That(table.Warnings.Select(warning => warning.Code), Is.All.EqualTo("sql-client-lines"));
    }

    [TestCase("area   years  n\nA        1,5  1\nB        0,5  2\n", "A", "B")]
    [TestCase("Motor, at 30 June\n\narea   years  n\nA        1.5  1\nB        0.5  2\n", "A", "B")]
    [TestCase("area        years\nNorth East    1.5\nSouth West    0.5\n", "North East", "South West")]
    [TestCase("area     years\nZone 1     1.5\nZone 2     0.5\n", "Zone 1", "Zone 2")]
    [TestCase("        area years\n1 North East   1.5\n2 South West   0.5\n", "North East", "South West")]
    [TestCase("  area years\n1 北京   1.5\n2 <NA>   0.5\n", "北京", "NA")]
    [TestCase("area  years\n----  -----\n北京    1.5\n      0.5\n", "北京", "")]
    [TestCase("Motor report\n----- ------\narea,years\nA,1.5\nB,0.5\n", "A", "B")]
    [TestCase("area years n\nA 1.5 1\nB 0.5 2\n", "A", "B")]
    [TestCase("area years\n1 A 1.5\n2 B 0.5\n", "A", "B")]
    [TestCase("\"area\" \"years\"\n\"7\" \"5\\\" x\" 1.5\n\"3\" \"a, b\" 0.5\n", "5\" x", "a, b")]
    [TestCase("+------+-------+\n| area | years |\n+------+-------+\n| a|b  |   1.5 |\n| \"4+  |   0.5 |\n+------+-------+\n"
        + "2 rows in set (0.00 sec)\n", "a|b", "\"4+")]
    [TestCase(
        "\nAREA\t     YEARS\n---------- -------\nA\t       1.5\n\nAREA\t     YEARS\n---------- -------\nB\t\t.5\n\n2 rows selected.\n",
        "A", "B")]
    public void ValuesStayUnderTheirHeadings(string text, string first, string second)
    {
        var table = Sample.Read(text);
        Assert.That(table["area"].Texts(), Is.EqualTo([first, second]));
        Assert.That(table["years"].Numbers(), Is.EqualTo([1.5, 0.5]));
    }

    [TestCase("car model\nFord Focus\nVW Golf\n")]
    [TestCase("car model\nPeugeot 206\nFiat 500\n")]
    [TestCase("sum insured\n1 200\n3 400\n")]
    [TestCase("total sum insured\n1 200 000\n3 400 500\n")]
    [TestCase("policy start date\n1 Jan 2020\n15 mars 2021\n")]
    [TestCase("claim cost\n  500 €\n1 200 €\n")]
    [TestCase("address\n1 High Street\n2 Mill  Lane\n")]
    [TestCase("\"car model\"\n\"Fiat 500\"\n\"Peugeot 206\"\n")]
    public void OneColumnStaysOne(string text)
    {
        var table = Sample.Read(text);
        Assert.That(table.Columns.Single().Length, Is.EqualTo(2));
        Assert.That(table.Warnings, Is.Empty);
    }

    [TestCase(" x | n \n---+---\n a+| 1\n b | \n", 3)]
    [TestCase("        area years\n1 North East   1.5\n2      South   0.5\n  claims\n1      1\n2      4\n", 4)]
    [TestCase("area years n\nA 1 1\nB 2 2\nC 3 3\nNorth East 4 4\n", 5)]
    [TestCase("area  years   n\nA       1.5   1\narea      n  years\nB         2    0.5\n", 3)]
    public void ALineThatDoesNotFitIsRefused(string text, int line) =>
        Assert.That(Sample.Refusal(() => Sample.Read(text)).Line, Is.EqualTo(line));

    [Test]
    public void SingleSpacesAloneAreWarnedOfUntilTheyAreNamed()
    {
        const string Text = "area years n\nA 1.5 1\nB 0.5 2\n";
        Assert.That(Sample.Read(Text).Warnings.Single().Code, Is.EqualTo("split-by-spaces"));
        Assert.That(Sample.Read(Text, new() { Delimiter = ' ' }).Warnings, Is.Empty);
        Assert.That(Sample.Read(Text, new() { Delimiter = '\t' }).Columns, Has.Count.EqualTo(1));
    }

    [TestCase("\"area\",\"years\",\"note\"\n\"1\",\"A\",1.5,\n\"2\",\"B\",0.5,\n")]
    [TestCase("id,area,years\n1,A,1.5,\n2,B,0.5,\n")]
    public void RowNamesThatAreInDoubtAreWarnedOf(string text)
    {
        var table = Sample.Read(text);
        Assert.That(table["years"].Numbers(), Is.EqualTo([1.5, 0.5]));
        Assert.That(table.Warnings.Single().Code, Is.EqualTo("row-names"));
    }
}
