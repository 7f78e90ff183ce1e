namespace RatingModels.Tests.Data;

public class DateNumbersTests
{
    [TestCase("44927 45291", "2023-01-01")]
    [TestCase("42005 42370", "2015-01-01")]
    [TestCase("27395 44927 45291", "1975-01-01")]
    [TestCase("73050", "2099-12-31")]
    [TestCase("1022023 31122023", "2023-02-01")]
    [TestCase("01022023 12312023", "2023-01-02")]
    public void WhatIsCertainIsRead(string values, string first) => Assert.That(First(values), Is.EqualTo(first));

    [TestCase("010123 063023", "two-digit year")]
    [TestCase("10123 311223", "two-digit year")]
    [TestCase("40123 43023", "two-digit year")]
    [TestCase("230101", "two-digit year")]
    [TestCase("202301", "no day")]
    [TestCase("2023", "a year alone")]
    [TestCase("23011 23375", "SAS")]
    [TestCase("1672531200", "Unix")]
    [TestCase("1012023", "--dates")]
    public void TheRestIsRefused(string values, string cause) =>
        Assert.That(() => First(values), Throws.TypeOf<RefusalException>().With.Message.Contains("row 1").And.Message.Contains(cause));

    [Test]
    public void AStatedOrderRestoresTheZero() => Assert.That(First("1022023", DateOrder.MonthFirst), Is.EqualTo("2023-01-02"));

    [Test]
    public void BirthsMayBeEarlier() => Assert.That(First("18264 23377", mayBeBirths: true), Is.EqualTo("1950-01-01"));

    private static string First(string values, DateOrder order = DateOrder.Detect, bool mayBeBirths = false) =>
        DateColumn.Show(DateColumn.Days(new Dataset(Column.OfText("d", values.Split(' '))), "d", order, mayBeBirths)[0]);
}
