using System.Globalization;

namespace RatingModels.Tests.IO;

public class ColumnTypeTests
{
    [TestCase("-12", -12)]
    [TestCase("0.125", 0.125)]
    [TestCase("1234,567", 1234.567)]
    [TestCase(".5", 0.5)]
    [TestCase("1,234.5", 1234.5)]
    [TestCase("1.234,5", 1234.5)]
    [TestCase("1.234.567", 1234567)]
    [TestCase("12,34,567", 1234567)]
    [TestCase("1\u202f234,567", 1234.567)]
    [TestCase("CHF 1'234.50", 1234.5)]
    [TestCase("-£1,200.50", -1200.5)]
    [TestCase("$(30.00)", -30)]
    [TestCase("(1 200,50 €)", -1200.5)]
    [TestCase("R$ 7,25", 7.25)]
    [TestCase("30.5-", -30.5)]
    [TestCase("−4", -4)]
    [TestCase("12.3 %", 0.123)]
    [TestCase("1.234E+3", 1234)]
    [TestCase("1e-05", 0.00001)]
    [TestCase("0.30000000000000004", 0.30000000000000004)]
    public void ANumberIsReadAsWritten(string text, double value)
    {
        var column = Sample.ColumnOf(text, "1");
        Assert.That((column.IsNumeric, column.Number(0), column.Text(0)), Is.EqualTo((true, value, text)));
    }

    [Test]
    public void WhatIsNotANumberIsNeverGivenAValue(
        [Values("", "NA", "NULL", "#N/A", "#DIV/0!", ".", "NaN", "Inf", "1e999",
            "5O", "1,23,4", "12 34", "1.2.3", "--5", "(-5)", "R82", "3 1/2")] string text)
    {
        var column = Sample.ColumnOf("20", text, "30");
        Assert.That((column.IsNumeric, column.Number(1), column.Text(1)), Is.EqualTo((true, double.NaN, text)));
    }

    [TestCase("1 2 3 4+")]
    [TestCase("<1 1 2 3")]
    [TestCase("A B 1")]
    [TestCase("1 2 3 X X")]
    [TestCase("0- 10- 20-")]
    [TestCase("01234 1234")]
    [TestCase("12345678901234567890 12345678901234567891")]
    [TestCase("NA EU")]
    public void LabelsStayText(string values)
    {
        var column = Sample.ColumnOf(values.Split(' '));
        Assert.That(column.IsNumeric, Is.False);
        Assert.That(column.ToFactor("x").Levels, Is.EquivalentTo(values.Split(' ').Distinct()));
    }

    [Test]
    public void AMeasurementStaysNumericWhateverIsAmongIt() =>
        Assert.That(Sample.ColumnOf([.. Enumerable.Range(18, 60).Select(age => $"{age}"), "unknown", "unknown", "80+"]).IsNumeric);

    [TestCase("x;y\n1.234;1\n0.5;1\n", 1.234)]
    [TestCase("x;y\n1.234;1\n0,5;1\n", 1234)]
    [TestCase("x;y\n1.234;0,5\n", 1234)]
    [TestCase("x;y\n1,234;0,5\n", 1.234)]
    [TestCase("x,y\n1.234,1\n", 1.234)]
    [TestCase("x,y\n\"1,234\",1\n", 1234)]
    [TestCase("x,y\n\"1,234\",\"0,5\"\n", 1.234)]
    public void AnOpenMarkIsSettledByTheColumnThenTheFile(string text, double value) =>
        Assert.That(Sample.Read(text, new() { Columns = ["x"] })["x"].Number(0), Is.EqualTo(value));

    [TestCase("x;y\n822;1\n15.036;2\n")]
    [TestCase("x;y;z\n822;0.5;0,5\n15.036;2;2\n")]
    [TestCase("x;month\n822;01.2024\n15.036;11.2024\n")]
    public void AMarkLeftOpenIsRefusedOnlyWhenTheNumbersAreUsed(string text)
    {
        var column = Sample.Read(text)["x"];
        Assert.That(column.ToFactor("x").Levels, Has.Count.EqualTo(2));
        Assert.That(Sample.Refusal(column.Numbers).Message, Does.StartWith("d.csv, line 3, column 'x': '15.036'").And.Contain("--decimal"));
        Assert.That(Sample.Read(text, new() { DecimalMark = ',' })["x"].Numbers(), Is.EqualTo([822, 15036]));
    }

    [Test]
    public void AValueWithTheOtherMarkIsNotANumber() =>
        Assert.That(Sample.ColumnOf("0,5", "1.5", "2,5").Numbers(), Is.EqualTo([0.5, double.NaN, 2.5]));

    [Test]
    public void TwoCurrenciesAreNotAdded() => Assert.That(Sample.Refusal(Sample.ColumnOf("£5", "7", "$6").Numbers).Line, Is.EqualTo(4));

    [Test]
    public void AColumnOfManyValuesLosesNothing()
    {
        var amounts = Enumerable.Range(0, 150_000).Select(row => (row / 100m).ToString("F2", CultureInfo.InvariantCulture)).ToArray();
        amounts[^1] = "5O";
        var column = Sample.ColumnOf(amounts);
        Assert.That(column.IsNumeric && column.Texts().SequenceEqual(amounts));
        Assert.That(column.Numbers().SequenceEqual(Enumerable.Range(0, 149_999).Select(row => row / 100.0).Append(double.NaN)));

        var some = column.Select([5, 149_999, 140_010], "x").Select([2, 1], "x");
        Assert.That(some.Numbers(), Is.EqualTo([1400.1, double.NaN]));
        Assert.That(some.ToFactor("x").Levels, Is.EqualTo(["1400.10", "5O"]));
    }
}
