using System.Text;

namespace RatingModels.Tests.IO;

public class MoneyTests
{
    [TestCase("1.200,-", 1200)]
    [TestCase("1.200,--", 1200)]
    [TestCase("1 200:-", 1200)]
    [TestCase("100'000.-", 100_000)]
    [TestCase("100’000.–", 100_000)]
    [TestCase("kr 1.200,-", 1200)]
    [TestCase("Fr. 100.-", 100)]
    [TestCase("1.200,- €", 1200)]
    [TestCase("€ 1.200,=", 1200)]
    [TestCase("$1.200.-", 1200)]
    [TestCase("-1.200,-", -1200)]
    [TestCase("(1.200,-)", -1200)]
    [TestCase("1200-", -1200)]
    [TestCase("1.200,50-", -1200.5)]
    [TestCase("1,5,-", double.NaN)]
    public void ADashAfterTheMarkMeansNoCents(string text, double value) =>
        Assert.That(Sample.ColumnOf(text, "1", "2").Number(0), Is.EqualTo(value));

    [TestCase("x;y\n1.200;1\n800,-;1\n", 1200)]
    [TestCase("x;y\n1.200;800,-\n", 1200)]
    [TestCase("x;y\n1,200;800.-\n", 1200)]
    [TestCase("x,y\n1.200 €,0.5\n800 €,1\n", 1200)]
    [TestCase("x,y\n\"1.200 €\",a\n\"800 €\",b\n", 1200)]
    [TestCase("x;y\n$1,200;0,5\n$800;1\n", 1200)]
    [TestCase("x,y\n\"1,200\",a\n800,b\n", 1200)]
    [TestCase("x,y\n1.200,a\n800.000,b\n", 1.2)]
    [TestCase("x,y\n1.200,a\n0,b\n", 1.2)]
    [TestCase("x,y\n1.234,a\n800,b\n", 1.234)]
    [TestCase("x,y\n1.200 KWD,a\n800.000 KWD,b\n", 1.2)]
    [TestCase("x,y\n$1.250,a\n$0.125,b\n", 1.25)]
    public void ThreeDigitsAreReadWhereTheyAreCertain(string text, double value)
    {
        Assert.That(Sample.Read(text)["x"].Number(0), Is.EqualTo(value));
        Assert.That(Sample.Open(Encoding.UTF8.GetBytes(text)).ReadBatches().First()["x"].Number(0), Is.EqualTo(value));
    }

    [TestCase("x,y\n1.200,a\n800,b\n", ',', 1200)]
    [TestCase("x,y\n1.234 €,a\n12.345 €,b\n", ',', 1234)]
    [TestCase("x;y\n1,200;0,5\n800;1\n", '.', 1200)]
    [TestCase("x,y\n1.200 €,a\n800.50 €,b\n", '.', 1.2)]
    [TestCase("x,y\n\"1,200 TND\",a\n\"2,500 TND\",b\n", ',', 1.2)]
    [TestCase("x,y\n12.000,1.200 €\n15.000,800 €\n", ',', 12_000)]
    public void OtherwiseTheUserNamesTheMark(string text, char mark, double value)
    {
        Assert.That(Sample.Refusal(Sample.Read(text)["x"].Numbers).Message, Does.Contain("line 2, column 'x'").And.Contain("--decimal"));
        Assert.That(Sample.Read(text, new() { DecimalMark = mark })["x"].Number(0), Is.EqualTo(value));
    }
}
