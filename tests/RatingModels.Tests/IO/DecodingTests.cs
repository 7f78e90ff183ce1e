using System.Text;

namespace RatingModels.Tests.IO;

public class DecodingTests
{
    private static Encoding Page(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);

    [TestCase(65001, true)]
    [TestCase(65001, false)]
    [TestCase(1200, true)]
    [TestCase(1200, false)]
    [TestCase(1201, true)]
    [TestCase(1201, false)]
    [TestCase(12000, true)]
    [TestCase(1252, false)]
    public void TheEncodingIsDetected(int page, bool marked)
    {
        var table = Sample.Open(Page(page).GetBytes((marked ? "\ufeff" : "") + "région;coût\r\nZoë;5 €\r\n")).ReadAll();
        Assert.That((table["région"].Text(0), table["coût"].Number(0), table.Warnings.Count), Is.EqualTo(("Zoë", 5.0, 0)));
    }

    [TestCase(1252)]
    [TestCase(65001)]
    public void TheWholeFileDecides(int page)
    {
        var labels = Enumerable.Repeat("plain", 30_000).Concat(Enumerable.Repeat("é€", 30_000)).ToArray();
        var table = Sample.Open(Page(page).GetBytes("a\r\n" + string.Join("\r\n", labels))).ReadAll();
        Assert.That(table["a"].Texts().SequenceEqual(labels));
    }

    [Test]
    public void AnotherCodePageIsWarnedOfAndCanBeNamed()
    {
        var bytes = Page(1251).GetBytes("city,n\nМосква,1\n");
        Assert.That(Sample.Open(bytes).ReadAll().Warnings.Single().Message, Does.Contain("--encoding"));
        Assert.That(Sample.Open(bytes, new() { Encoding = "cp1251" }).ReadAll()["city"].Text(0), Is.EqualTo("Москва"));
        Assert.That(Sample.Refusal(() => Sample.Open(bytes, new() { Encoding = "utf-8" })).Line, Is.EqualTo(2));
        Assert.That(Sample.Refusal(() => Sample.Open(bytes, new() { Encoding = "russian" })).Value, Is.EqualTo("russian"));
    }

    [Test]
    public void TwoEncodingsInOneFileAreRefused() =>
        Assert.That(Sample.Refusal(() => Sample.Open([.. "a,n\nPère,1\n"u8, .. Page(1252).GetBytes("Père,2\n")])).Line, Is.EqualTo(3));

    [Test]
    public void Utf16CutShortIsRefused() =>
        Assert.That(Sample.Refusal(() => Sample.Open(Page(1200).GetBytes("\ufeffa,n\nA,12")[..^1]).ReadAll()).Message,
            Does.Contain("cut short"));

    [Test]
    public void ABinaryFileIsRefusedAsSuch()
    {
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);
        Assert.That(Sample.Refusal(() => Sample.Open(noise)).Message, Does.Contain("binary"));
        Assert.That(Sample.Refusal(() => Sample.Open([.. "PK\u0003\u0004"u8, .. noise])).Message, Does.Contain("Excel"));
    }
}
