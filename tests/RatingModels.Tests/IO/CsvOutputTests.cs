using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class CsvOutputTests : StudyFolder
{
    [TestCase("=1+1", "'=1+1")]
    [TestCase(" @SUM(A1)", "' @SUM(A1)")]
    [TestCase("-5+cmd", "'-5+cmd")]
    [TestCase("-5-10", "'-5-10")]
    [TestCase("-5", "-5")]
    [TestCase("+2.5%", "+2.5%")]
    [TestCase("4-7", "4-7")]
    [TestCase("a;=b \"c\"", "\"a;=b \"\"c\"\"\"")]
    public void ALabelStaysText(string label, string field) => Assert.That(CsvOutput.Label(label), Is.EqualTo(field));

    [Test]
    [SetCulture("de-DE")]
    public void ATableReadsBackInFull()
    {
        var table = new ResultTable("a/b", "Title", [new("Level"), new("Value", CellFormat.Count)],
            [["Père, Zoë", 0.1 + 0.2], ["x", double.NaN]]);
        CsvOutput.WriteFolder([table, table], PathOf("new"));

        var path = Path.Combine(Folder, "new", "a-b-2.csv");
        Assert.That(File.ReadAllBytes(path), Is.EqualTo("\ufeffLevel,Value\n\"Père, Zoë\",0.30000000000000004\nx,\n"u8.ToArray()));
        Assert.That(Extract.Read(path)["value"].Numbers(), Is.EqualTo([0.1 + 0.2, double.NaN]));
        Assert.That(Extract.ReadBatches(path).Single()["level"].Text(0), Is.EqualTo("Père, Zoë"));
    }

    [Test]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        var path = PathOf("tariff.json");
        File.WriteAllText(path, "old");
        var refusal = Assert.Throws<RefusalException>(() => WholeFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            throw new IOException("No space left.");
        }));
        Assert.That(refusal!.Message, Does.Contain(path).And.Contain("No space left"));
        Assert.That(Directory.GetFiles(Folder).Select(File.ReadAllText), Is.EqualTo(["old"]));
    }
}
