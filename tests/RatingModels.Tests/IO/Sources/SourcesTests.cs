using System.Data;
using System.IO.Compression;
using ClosedXML.Excel;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public sealed class SourcesTests
{
    private static readonly byte[] Csv = "zone,cost\nA,1.5\nB,20\n"u8.ToArray();

    [Test]
    public void GzipIsReadWholeOrRefused()
    {
        var packed = Gzip(Csv);
        Assert.That(Texts(Read([.. packed, .. Gzip("C,3\n"u8.ToArray())]), "cost"), Is.EqualTo("1.5|20|3"));
        for (var length = 2; length < packed.Length; length++)
            Assert.That(() => Read(packed[..length]), Refused("cut short"));
        Assert.That(() => Read(Gzip(new byte[101_000_000])), Refused("limit"));
    }

    [Test]
    public void ZipNeedsOneFileOrAName()
    {
        Assert.That(Texts(Read(Zip("a.csv", "README.txt", "__MACOSX/._a.csv")), "zone"), Is.EqualTo("A|B"));
        Assert.That(() => Read(Zip("a.csv", "b.csv")), Refused("--sheet"));
        Assert.That(Read(Zip("a.csv", "b.csv"), new() { Sheet = "b.csv" }).Source, Is.EqualTo("d/b.csv"));
        Assert.That(() => Read(Zip("a.csv")[..^9]), Refused("cut short"));
        var altered = Zip("a.csv");
        altered[altered.AsSpan().IndexOf("1.5"u8)] = (byte)'7';
        Assert.That(() => Read(altered), Refused("damaged"));
    }

    [Test]
    public void SheetKeepsItsTypesAndRows([Values(null, ',', '.')] char? mark)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "Draft";
        var sheet = book.AddWorksheet("Policies");
        XLCellValue[][] rows =
        [
            ["Motor"], [], ["zone", "cost", "start", "rate"], ["A\nx", 1.234, new DateTime(2024, 2, 29), 1],
            ["B", 2.125, Blank.Value, XLError.DivisionByZero], ["C", 3, Blank.Value, 2], ["Total", 6.359],
        ];
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = cell;
        }

        using var saved = new MemoryStream();
        book.SaveAs(saved);
        Assert.That(() => Read(saved.ToArray()), Refused("several sheets"));
        var data = Read(saved.ToArray(), new() { Sheet = "policies", DecimalMark = mark });
        Assert.That(data["cost"].Numbers(), Is.EqualTo([1.234, 2.125, 3]));
        Assert.That($"{Texts(data, "start")} {Texts(data, "rate")} {data.Place(1)}", Is.EqualTo("2024-02-29|| 1|#DIV/0!|2 row 5"));
    }

    [Test]
    public void ObjectsFramesAndQueriesKeepTheirTypes()
    {
        var data = Records.From([new { Zone = "1", Cost = (decimal?)1.234m }, new { Zone = "2", Cost = (decimal?)null }])
            .ToDataFrame().ToDataset();
        Assert.That(data["Zone"].IsNumeric, Is.False);
        Assert.That(data["Cost"].Numbers(), Is.EqualTo([1.234, double.NaN]));
        using var table = new DataTable { Columns = { { "key", typeof(long) } }, Rows = { 9007199254740993, DBNull.Value } };
        using var reader = table.CreateDataReader();
        Assert.That(Texts(reader.ToDataset(), "key"), Is.EqualTo("9007199254740993|"));
        Assert.That(new ResultTable("t", "T", [new("x")], [[1 / 3.0]]).ToDataFrame()[0, 0], Is.EqualTo(1 / 3.0));
    }

    private static NUnit.Framework.Constraints.ContainsConstraint Refused(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);

    private static Dataset Read(byte[] bytes, ReadOptions? options = null) =>
        new TableReader(Formats.Open(Source.OfBytes("d", bytes), options ?? new()), options ?? new()).ReadAll();

    private static string Texts(Dataset data, string name) => string.Join('|', Enumerable.Range(0, data.RowCount).Select(data[name].Text));

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Zip(params string[] names)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var name in names)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(Csv);
            }
        }

        return packed.ToArray();
    }
}
