using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public sealed class FileKindTests
{
    private static readonly byte[] Csv = "zone,cost\nA,1.5\nB,20\n"u8.ToArray();

    [TestCase(12, "\u00c2\u00ea\u0081\u0060\u00b3\u0014\u0011\u00cf", "proc export")]
    [TestCase(0, "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS transport")]
    [TestCase(0, "<stata_dta><header><release>118", "export delimited")]
    [TestCase(0, "r\u0002\u0001\0", "Stata")]
    [TestCase(0, "$FL3@(#) IBM SPSS STATISTICS                                    \u0002\0\0\0", "SPSS data")]
    [TestCase(40, "ASCII SPSS PORT FILE", "SPSS portable")]
    [TestCase(0, "X\n\0\0\0\u0003", "readRDS")]
    [TestCase(0, "A\n3\n262658\n197888\n", "readRDS")]
    [TestCase(0, "RDX3\nX\n\0\0\0\u0003", "load(")]
    [TestCase(0, "\r\n<html>\n<body>", "HTML")]
    [TestCase(0, "<table border=1><tr>", "HTML")]
    [TestCase(0, "<?xml version=\"1.0\"?>", "XML")]
    [TestCase(0, "MIME-Version: 1.0\nContent-Type: multipart/related", "MHTML")]
    [TestCase(0, "[\n {\"zone\": 1}]", "JSON")]
    [TestCase(0, "ARROW1\0\0", "Feather")]
    [TestCase(0, "ORC\n\u0006", "ORC")]
    [TestCase(0, "Obj\u0001", "Avro")]
    [TestCase(0, "SQLite format 3\0", "SQLite")]
    [TestCase(8, "DUCK@", "DuckDB database")]
    [TestCase(0, "\0\u0001\0\0Standard ACE DB", "Access")]
    [TestCase(0, "%PDF-1.7", "PDF")]
    [TestCase(0, "7z\u00bc\u00af'\u001c", "7z")]
    [TestCase(0, "BZh91AY&SY", "bzip2")]
    [TestCase(0, "\u00fd7zXZ\0", "xz")]
    [TestCase(0, "version https://git-lfs.github.com/spec/v1", "git lfs pull")]
    public void FormatIsNamedPlainOrPacked(int offset, string signature, string words)
    {
        byte[] file = [.. new byte[offset], .. Encoding.Latin1.GetBytes(signature), .. new byte[100]];
        Assert.That(() => Read(file), Refused(words));
        Assert.That(() => Read(Gzipped(file)), Refused(words));
    }

    [TestCase("cells.dta", "Stata")]
    [TestCase("cells.rds", "readRDS")]
    [TestCase("cells.RData", "R workspace")]
    public void FileOfAnotherProgramIsNamed(string name, string words) =>
        Assert.That(() => Extract.Read(Repository.File($"tests/RatingModels.Tests/IO/Sources/Samples/{name}")), Refused(words));

    [Test]
    public void HeadingLikeASignatureIsAHeading(
        [Values("ORC", "$FL2", "BZh9", "Obj", "ARROW1", "FEA1", "RDX3", "X", "<table>", "<25", "[zone]", "{zone}", "Rar!", "12345678DUCK")]
        string heading, [Values(",", "\t")] string delimiter) =>
        Assert.That(Read(Encoding.UTF8.GetBytes($"{heading}{delimiter}<b>\nA{delimiter}1\n")).Columns[0].Name, Is.EqualTo(heading));

    [Test]
    public void PaddedGzipIsReadUnlessCutShort([Values(1, 2, 512, 70_000)] int zeros)
    {
        var packed = Gzipped(Csv);
        Assert.That(Read([.. packed, .. new byte[zeros]])["cost"].Numbers(), Is.EqualTo([1.5, 20]));
        Assert.That(Read([.. packed, .. Gzipped("C,3\n"u8.ToArray()), .. new byte[zeros]]).RowCount, Is.EqualTo(3));
        for (var length = 2; length < packed.Length - 3; length++)
            Assert.That(() => Read([.. packed[..length], .. new byte[zeros]]), Refused("cut short"));
    }

    [Test]
    public void TarNeedsOneFileOrAName([Values(TarEntryFormat.Pax, TarEntryFormat.Gnu, TarEntryFormat.Ustar)] TarEntryFormat format)
    {
        var data = Read(Gzipped(Tarred("./._a.csv", "./a.csv", "README")));
        Assert.That(data.Source, Is.EqualTo("d/a.csv"));
        Assert.That(data["cost"].Numbers(), Is.EqualTo([1.5, 20]));
        Assert.That(() => Read(Tarred("a.csv", "b.csv")), Refused("--sheet"));
        Assert.That(Read(Tarred("a.csv", "x/b.csv"), new() { Sheet = "b.csv" }).Source, Is.EqualTo("d/x/b.csv"));
        Assert.That(() => Read(Tarred("a.csv")[..^1024]), Refused("cut short"));
        Assert.That(() => Read(Tarred("a.csv")[..^1520]), Refused("cut short"));

        byte[] Tarred(params string[] names)
        {
            using var packed = new MemoryStream();
            using (var tar = new TarWriter(packed, format))
            {
                foreach (var name in names)
                {
                    TarEntry entry = format switch
                    {
                        TarEntryFormat.Pax => new PaxTarEntry(TarEntryType.RegularFile, name),
                        TarEntryFormat.Gnu => new GnuTarEntry(TarEntryType.RegularFile, name),
                        _ => new UstarTarEntry(TarEntryType.RegularFile, name),
                    };
                    entry.DataStream = new MemoryStream(Csv);
                    tar.WriteEntry(entry);
                }
            }

            return packed.ToArray();
        }
    }

    private static NUnit.Framework.Constraints.ContainsConstraint Refused(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);

    private static Dataset Read(byte[] bytes, ReadOptions? options = null) =>
        new TableReader(Formats.Open(Source.OfBytes("d", bytes), options ?? new()), options ?? new()).ReadAll();

    private static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }
}
