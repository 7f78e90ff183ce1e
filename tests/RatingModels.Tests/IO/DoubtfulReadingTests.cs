using System.Text;
using RatingModels.IO;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests.IO;

/// <summary>Files that could be read in two ways, and what is said of the way that was taken.</summary>
internal sealed class DoubtfulReadingTests : StudyFolder
{
    [TestCase("1.234 800 12.345", true)]
    [TestCase("0 1.234 0", true)]
    [TestCase("0.751 1 0.250", false)]
    [TestCase("1.234 800 12.5", false)]
    [TestCase("1.234 1800 12.345", false)]
    [TestCase("51.234 52.001 53.125", false)]
    [TestCase("\"1,234\" 800 \"12,345\"", false)]
    public void Decimals_that_could_be_thousands_are_warned_of(string values, bool isWarned)
    {
        var text = "area,cost\n" + string.Concat(values.Split(' ').Select(value => $"A,{value}\n"));
        string[] codes = isWarned ? ["ambiguous-numbers"] : [];
        Assert.That(Read(text).Warnings.Select(warning => warning.Code), Is.EqualTo(codes));
        Assert.That(Open(Encoding.UTF8.GetBytes(text)).ReadBatches().First().Warnings.Select(warning => warning.Code), Is.EqualTo(codes));
        Assert.That(Read(text, new() { DecimalMark = '.' }).Warnings, Is.Empty);
    }

    [Test]
    public void The_warning_names_the_value_and_is_only_of_columns_that_are_read()
    {
        const string Text = "years;cost\n0,5;800\n1;1,234\n";
        Assert.That(Read(Text).Warnings.Single().Message, Does.StartWith("d.csv, line 3, column 'cost': '1,234'"));
        Assert.That(Read(Text, new() { Columns = ["years"] }).Warnings, Is.Empty);
    }

    [Test]
    public void A_manual_has_its_own_rule_for_marks()
    {
        var quote = TariffFile.Load(Write("m.csv", "factor,level,value\n(base),,200\narea,A,1.125\n")).Quote(("area", "A"));
        Assert.That(quote.Premium, Is.EqualTo(225));
        Assert.That(quote.Warnings, Is.Empty);
    }

    // As write.table(sep = "\t", quote = FALSE) writes all of a table's rows, and some of them.
    [TestCase("age\tyears\tnote\n1\t30\t1.5\t\n2\t40\t0.5\t\n")]
    [TestCase("age\tyears\tnote\n2\t30\t1.5\t\n10\t40\t0.5\t\n")]
    public void Row_names_before_an_empty_last_column_are_warned_of(string text) =>
        Assert.That(Read(text).Warnings.Single().Message, Does.Contain("row.names = FALSE"));

    [Test]
    public void A_value_that_they_have_pushed_along_is_refused_with_that_cause()
    {
        var table = Read("area\tyears\tclaims\tnote\n1\tA\t1.5\t1\t\n2\tB\t0.5\t2\t\n");
        var spec = new ModelSpec("claims ~ 1", Family.Poisson) { Exposure = "years" };
        Assert.That(Refusal(() => spec.Fit(table)).Message, Does.Contain("'A' is not a number").And.Contain("row.names = FALSE"));
    }

    [Test]
    public void A_long_row_that_starts_with_a_number_may_have_a_row_name() => Assert.That(
        Refusal(() => Read("area\tyears\tnote\n1\tA\t1.5\t\n3\tB\t0.5\tx\n")).Message, Does.Contain("row.names = FALSE"));

    [Test]
    public void A_column_of_very_many_amounts_is_written_with_decimal_points_too()
    {
        var text = "area;cost\n" + string.Concat(Enumerable.Range(0, 70_000).Select(row => FormattableString.Invariant($"A;{row},5\n")));
        CsvOutput.Write(Open(Encoding.UTF8.GetBytes(text), chunkSize: 1 << 16).ReadAll(), PathOf("out.csv"));
        Assert.That(File.ReadLines(PathOf("out.csv")).Last(), Is.EqualTo("A,69999.5"));
    }
}
