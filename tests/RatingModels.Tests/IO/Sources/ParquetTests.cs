using System.Globalization;
using ParquetSharp;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

internal sealed class ParquetTests : StudyFolder
{
    private const string Midnights = "SELECT * FROM (VALUES (TIMESTAMPTZ '2023-12-31 23:00:00+00', TIMESTAMP '2024-01-01 09:30:00'), "
        + "(TIMESTAMPTZ '2024-06-30 22:00:00+00', NULL)) AS policies (start, local)";

    [TestCase("true", "TRUE")]
    [TestCase("(-128)::TINYINT", "-128")]
    [TestCase("18446744073709551615::UBIGINT", "18446744073709551615")]
    [TestCase("0.1::FLOAT", "0.1")]
    [TestCase("'NaN'::DOUBLE", "")]
    [TestCase("-12.5::DECIMAL(4, 1)", "-12.5")]
    [TestCase("1.234::DECIMAL(18, 3)", "1.2340")]
    [TestCase("-1234.56::DECIMAL(38, 18)", "-1234.56")]
    [TestCase("1234.56::DECIMAL(38, 30)", "1234.56")]
    [TestCase("'12345678901234567890123456789012345678'::DECIMAL(38, 0)", "12345678901234567890123456789012345678")]
    [TestCase("DATE '1066-10-14'", "1066-10-14")]
    [TestCase("DATE '12000-01-01'", "after the year 9999")]
    [TestCase("'infinity'::DATE", "infinity")]
    [TestCase("'-infinity'::TIMESTAMP", "-infinity")]
    [TestCase("TIMESTAMP '9999-12-31 23:59:59'", "9999-12-31 23:59:59")]
    [TestCase("TIMESTAMP_MS '1969-12-31 23:59:59.5'", "1969-12-31 23:59:59.5")]
    [TestCase("TIMESTAMP_NS '2024-02-29 00:00:00'", "2024-02-29")]
    [TestCase("TIME '09:30:00'", "09:30:00")]
    [TestCase("INTERVAL '14 months 3 days 2 seconds'", "P14M3DT2S")]
    [TestCase("UUID 'c95e263a-f5d4-401f-8107-5ca7146a1f98'", "c95e263a-f5d4-401f-8107-5ca7146a1f98")]
    [TestCase("'\\xFF\\x00'::BLOB", "FF00")]
    [TestCase("'é'::ENUM('é', 'b')", "é")]
    public void Each_type_keeps_its_value(string value, string expected)
    {
        foreach (var version in new[] { "V1", "V2" })
        {
            var query = $"SELECT CASE WHEN range <> 1 THEN {value} END AS x FROM range(3)";
            var path = DuckFiles.Copy(query, PathOf("d.parquet"), $"FORMAT parquet, PARQUET_VERSION {version}");
            Assert.That(Texts(path, 0), Is.EqualTo([expected, "", expected]), version);
        }
    }

    // Version 1 only: Arrow refuses the deltas that DuckDB writes for such a value in version 2.
    [Test]
    public void An_unsigned_integer_does_not_turn_negative() =>
        Assert.That(Texts(DuckFiles.Copy("SELECT 4294967295::UINTEGER AS x", PathOf("d.parquet")), 0), Is.EqualTo(["4294967295"]));

    [Test]
    public void A_large_row_group_comes_in_blocks_that_keep_their_rows()
    {
        var query = "SELECT range AS id, CASE WHEN range % 3 > 0 THEN 'z' || range % 7 END AS zone FROM range(300000)";
        var path = DuckFiles.Copy(query, PathOf("d.parquet"), "FORMAT parquet, ROW_GROUP_SIZE 250000, COMPRESSION zstd");
        var blocks = Formats.Open(Source.OfFile(path), new()).Blocks([1]).ToList();
        Assert.That(blocks.Max(block => block.Rows), Is.LessThan(150_000));
        Assert.That((blocks[^1].LastLine, string.Join('|', blocks[^1].LastRow)), Is.EqualTo((300_000L, "299999|z0")));
        var expected = Enumerable.Range(0, 300_000).Select(row => row % 3 > 0 ? $"z{row % 7}" : "");
        Assert.That(Texts(path, 1).SequenceEqual(expected), Is.True);
    }

    [Test]
    public void Nested_columns_are_named_and_refused_only_when_used()
    {
        var path = DuckFiles.Copy("SELECT [1, 2] AS claims, {'a': 1, 'b': 2} AS car, '1,234' AS zone", PathOf("d.parquet"));
        var data = Extract.Read(path, new() { DecimalMark = '.' });
        Assert.That(data.Warnings.Single().Message, Does.Contain("claims").And.Contain("car"));
        Assert.That(Extract.Read(path, new() { Columns = ["zone"] }).Warnings.Single().Code, Is.EqualTo("number-as-text"));
        Assert.That(() => Extract.Read(path, new() { Columns = ["CAR"] }), Refused("'car' holds lists or records"));
        Assert.That(() => Extract.Read(DuckFiles.Copy("SELECT {'a': 1} AS car", path)), Refused("records: car"));
    }

    [Test]
    public void Damage_stops_only_those_who_read_it()
    {
        var path = DuckFiles.Copy("SELECT 'note' || range AS note, range % 2 AS claims FROM range(50)", PathOf("d.parquet"));
        var bytes = File.ReadAllBytes(path);
        bytes.AsSpan(5, 40).Fill(0xff);
        File.WriteAllBytes(path, bytes);
        Assert.That(Extract.ReadBatches(path, new() { Columns = ["claims"] }).Single()["claims"].Numbers().Sum(), Is.EqualTo(25));
        Assert.That(() => Extract.Read(path), Refused("column 'note'"));
        File.WriteAllBytes(path, bytes[..^9]);
        Assert.That(() => Extract.Read(path), Refused("cut short"));
    }

    [TestCase("Europe/Paris")]
    [TestCase("Romance Standard Time")]
    public void Instants_are_read_in_the_zone_given_and_local_times_are_left(string zone)
    {
        var data = Extract.Read(DuckFiles.Copy(Midnights, PathOf("d.parquet")), new() { TimeZone = zone });
        Assert.That(new[] { data["start"].Text(0), data["start"].Text(1) }, Is.EqualTo(["2024-01-01", "2024-07-01"]));
        Assert.That(data["local"].Text(0), Is.EqualTo("2024-01-01 09:30:00"));
        Assert.That(data.Warnings, Is.Empty);
    }

    [Test]
    public void Instants_without_a_zone_draw_a_warning_if_they_are_used()
    {
        var path = DuckFiles.Copy(Midnights, PathOf("d.parquet"));
        Assert.That(Extract.Read(path).Warnings.Single().Message, Does.Contain("'start' are in UTC, such as 2023-12-31 23:00:00"));
        Assert.That(Extract.Read(path, new() { Columns = ["local"] }).Warnings, Is.Empty);
        Assert.That(Extract.Read(path, new() { TimeZone = "utc" }).Warnings, Is.Empty);
        Assert.That(() => new ReadOptions { TimeZone = "Paris" }, Refused("'Paris' is not a time zone"));
    }

    [Test]
    public void Sparks_old_timestamps_are_instants()
    {
        // Julian day 2,460,310 is 31 December 2023.
        const long Nanoseconds = 23 * 3600 * 1_000_000_000L;
        using (var file = new ParquetFileWriter(PathOf("d.parquet"), [new Column<Int96>("start")]))
        {
            using var group = file.AppendRowGroup();
            using var column = group.NextColumn().LogicalWriter<Int96>();
            column.WriteBatch([new Int96(unchecked((int)Nanoseconds), (int)(Nanoseconds >> 32), 2_460_310)]);
        }

        Assert.That(Extract.Read(PathOf("d.parquet"), new() { TimeZone = "Europe/Paris" })["start"].Text(0), Is.EqualTo("2024-01-01"));
    }

    [Test, Category("External")]
    public void Apaches_test_files_give_the_values_that_DuckDB_read()
    {
        var folder = Environment.GetEnvironmentVariable("RATING_PARQUET_TESTING") ?? Repository.File("../shared/data/parquet-testing");
        var paths = Directory.GetFiles(folder, "*.parquet");
        Assert.That(paths, Is.Not.Empty);
        foreach (var path in paths)
        {
            var rows = File.ReadLines(Path.ChangeExtension(path, "csv")).Select(Fields).ToList();
            var headings = Formats.Open(Source.OfFile(path), new()).Headings;
            Assert.That(headings, Is.EqualTo(rows[0].Where((_, field) => !rows[1][field].StartsWith('['))), path);
            foreach (var (field, heading) in headings.Index())
            {
                var expected = rows.Skip(1).Select(row => Plain(row[Array.IndexOf(rows[0], heading)]));
                Assert.That(Texts(path, field).Select(Plain), Is.EqualTo(expected), $"{path}: {heading}");
            }
        }

        static object Plain(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : text switch
            {
                "true" => "TRUE",
                "false" => "FALSE",
                "nan" => "",
                _ => text.Replace(" 00:00:00", "", StringComparison.Ordinal),
            };
    }

    private static string[] Fields(string line)
    {
        var isQuoted = false;
        var marked = string.Concat(line.Select(letter => (isQuoted ^= letter == '"') || letter != ',' ? letter : '\n'));
        return [.. marked.Split('\n').Select(field => field.Trim('"').Trim())];
    }

    private static List<string> Texts(string path, int field) =>
    [
        .. Formats.Open(Source.OfFile(path), new()).Blocks([field]).Select(block => block.Pieces[0]).SelectMany(piece =>
            Enumerable.Range(0, piece.Codes.Length).Select(row => FieldText.Decode(piece.Values[piece.Codes[row]]))),
    ];

    private static NUnit.Framework.Constraints.ContainsConstraint Refused(string words) =>
        Throws.TypeOf<RefusalException>().With.Message.Contains(words);
}
