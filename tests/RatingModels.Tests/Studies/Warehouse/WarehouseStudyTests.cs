using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>Holds a review on a database to the same review of files.</summary>
[Category("External")]
[TestFixture("POSTGRES")]
[TestFixture("CLICKHOUSE")]
internal sealed class WarehouseStudyTests(string route) : IDisposable
{
    public const string Joined = """
        version: 2
        policies: {<policies>, exposure: years}
        claims: {<claims>, key: policy, amount: paid}
        standing_business: {<business>, weight: share}
        frequency: {formula: "claim_count ~ area + band(age, 30, 50) + smooth(zone)", family: poisson, bad_rows: exclude}
        claim_types:
          all: {cost: {formula: claim_cost ~ area, family: gamma, exposure: claim_count}, cap: 10000}
        expenses: {share_of_premium: 25%}
        points: {factors: [area, "band(age, 30, 50)", zone]}
        rates: {factors: [area, "band(age, 30, 50)", zone]}
        """;

    private const string Own = """
        version: 2
        policies: {<policies>, exposure: years}
        standing_business: {<business>}
        frequency: {formula: "claims ~ area + band(age, 30, 50) + spline(zone, 3)", family: quasi-poisson, bad_rows: exclude}
        claim_types: {all: {cost: {formula: cost ~ area, family: gamma, exposure: claims}}}
        rates: {factors: [area, "band(age, 30, 50)", zone]}
        """;

    private readonly WarehouseBook book = new(route);

    /// <summary>
    /// Compares the manuals, the reconciliations, the models and the kinds of warning, and returns the database's result.
    /// </summary>
    public static StudyResult AssertAsFromFiles(WarehouseBook book, string text, string? whyFetched = null)
    {
        var expected = StudyFile.Run(book.Study(text, inDatabase: false));
        var actual = StudyFile.Run(book.Study(text, inDatabase: true));
        string Manual(StudyResult result)
        {
            TariffFile.Save(result.Proposed.Tariff, book.Database.File("rates.csv"));
            return File.ReadAllText(book.Database.File("rates.csv"));
        }

        static IEnumerable<(string, long)> Counts(StudyResult result) =>
        [
            .. result.Proposed.Data.Lines.Select(line => (line.Description, line.Rows)),
            .. result.Models.SelectMany(model => model.Fit.Rows.LeftOut.Append(model.Fit.Rows.Used))
                .Select(part => (part.Description, part.Rows)),
        ];
        static double?[] Figures(StudyResult result) =>
        [
            .. result.Proposed.Data.Lines.SelectMany(line => new[] { line.Exposure, line.Claims, line.Cost }),
            .. result.Models.SelectMany(model => new double?[] { model.Fit.Deviance, model.Fit.Dispersion }),
        ];
        Assert.That(Manual(actual), Is.EqualTo(Manual(expected)));
        Assert.That(Counts(actual), Is.EquivalentTo(Counts(expected)));
        Assert.That(Figures(actual), Is.EqualTo(Figures(expected)).Within(1e-7).Percent);
        var said = actual.Warnings.ToLookup(warning => warning.Code == "not-pushed-down");
        Assert.That(said[false].Select(warning => warning.Code), Is.EquivalentTo(expected.Warnings.Select(warning => warning.Code)));
        Assert.That(said[true].Select(warning => warning.Message), whyFetched is null ? Is.Empty : Has.Some.Contains(whyFetched));
        return actual;
    }

    [Test]
    public void The_command_gives_the_tariff_of_the_files_from_the_cells_alone()
    {
        // Its tables are its own, so that the server's counters are of this run alone.
        using var own = new WarehouseBook(route);
        var ofFiles = own.Database.File("files");
        var folder = own.Database.File("warehouse");
        Assert.That(Rating.Run("run", own.Study(Joined, inDatabase: false), "--out", ofFiles).Status, Is.Zero);
        var run = TestDatabase.Command("run", own.Study(Joined, inDatabase: true), "--out", folder, "--json");
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(run.Output, Does.Not.Contain("not-pushed-down"));
        foreach (var name in (string[])["rates.csv", "conversion.csv"])
            Assert.That(File.ReadAllText(Path.Combine(folder, name)), Is.EqualTo(File.ReadAllText(Path.Combine(ofFiles, name))), name);

        // The base premium has every bit, and the last of them follow the order in which exposure is added.
        static IEnumerable<string> Points(string results) => File.ReadLines(Path.Combine(results, "tariff.json"))
            .Where(line => !line.Contains("base_premium", StringComparison.Ordinal));
        Assert.That(Points(folder), Is.EqualTo(Points(ofFiles)));

        // Each policy with a claim or a fault comes, and at most a row for each area, age band, zone, exposure class and side of the test.
        Assert.That(RowsSent(own, "policies", own.ClaimRows / 2), Is.InRange(own.ClaimRows / 2, own.ClaimRows + 120 + (3 * 3 * 6 * 3 * 2)));
        Assert.That(RowsSent(own, "business", 3 * 3 * 6), Is.InRange(3 * 3 * 6, (3 * 3 * 6 * 2) + 20));

        AssertRecorded(own, JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "manifest.json"))));
        AssertSqlPrices(own, folder);
        var diff = Rating.Run("diff", ofFiles, folder);
        Assert.That(diff.Output, Does.Contain("rows 12,000"));
        string[] shown = [run.Output, run.Error, diff.Output, diff.Error, .. Contents(folder)];
        Assert.That(shown, Has.None.Contains(Environment.GetEnvironmentVariable(Engine.PasswordVariable)!));
    }

    [TestCase("key: policy", "key: serial", null)]
    [TestCase("key: policy", "key: policy, first_of_duplicates: true", "goes by the order")]
    public void Claims_are_joined_as_in_files(string old, string changed, string? whyFetched) =>
        AssertAsFromFiles(book, Joined.Replace(old, changed, StringComparison.Ordinal), whyFetched);

    [Test]
    public void Claims_may_be_in_the_policies_own_columns()
    {
        var result = AssertAsFromFiles(book, Own);
        Assert.That(result.Proposed.Experience.Table.RowCount, Is.LessThan(WarehouseBook.Policies / 8));
        var test = result.TestHeldOut();
        Assert.That(test.Parts[1].Rows / (double)test.Parts.Sum(part => part.Rows), Is.EqualTo(0.2).Within(0.02));
        Assert.That(test.Method, Has.Some.Contains("each row's position"));
    }

    [TestCase("exposure: years}", "exposure: years, keep: zone < 7}", "summed as they came")]
    [TestCase("family: quasi-poisson", "family: quasi-poisson, robust: true", "fetched and held")]
    [TestCase("exposure: years}", "exposure: years, stream: false}", null)]
    public void What_cannot_be_pushed_down_is_fetched(string old, string changed, string? why) =>
        AssertAsFromFiles(book, Own.Replace(old, changed, StringComparison.Ordinal), why);

    [Test]
    public void Bad_rows_are_refused_as_in_files()
    {
        var text = Own.Replace(", bad_rows: exclude", "", StringComparison.Ordinal);
        string Refusal(bool inDatabase) => Assert.Throws<RefusalException>(() => StudyFile.Run(book.Study(text, inDatabase)))!.Message;
        var count = Refusal(inDatabase: false).Split(". ").Single(sentence => sentence.Contains("rows in all", StringComparison.Ordinal));
        Assert.That(Refusal(inDatabase: true), Does.Contain($". {count}."));
    }

    [Test]
    public void A_claim_whose_key_stands_twice_is_refused()
    {
        var claims = $"database: '{book.Database.Connection}', query: \"SELECT 'twin' AS policy, 100 AS paid\"";
        Assert.That(() => StudyFile.Run(book.Study(Joined.Replace("<claims>", claims, StringComparison.Ordinal), inDatabase: true)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("'twin' is also the key"));
    }

    [Test]
    public void A_file_of_more_claims_than_a_query_usually_holds_is_joined()
    {
        var strays = Enumerable.Range(0, 40_000).Select(number => FormattableString.Invariant($"Q{number:0000000},0,{number}.5"));
        File.WriteAllLines(book.Database.File("many.csv"), [.. File.ReadLines(book.Database.File("claims.csv")), .. strays]);
        AssertAsFromFiles(book, Joined.Replace("<claims>", "file: many.csv", StringComparison.Ordinal));
    }

    [Test]
    public async Task A_session_reads_the_database_again_only_when_it_is_asked()
    {
        var table = book.Database.Create(book.Database.IsClickhouse ? "area String, years Int32, n Int32" : "area text, years int, n int",
            "VALUES ('a', 10, 1), ('a', 25, 2), ('b', 40, 9)");
        var path = book.Study($$$"""
            version: 2
            policies: {database: '{{{book.Database.Connection}}}', table: {{{table}}}, exposure: years}
            frequency: {formula: n ~ area, family: poisson}
            claim_types: {all: {cost: 1000}}
            points: {factors: [area]}
            """, inDatabase: true);
        using var session = new StudySession(path, null, Workers.Default);
        book.Database.Execute($"INSERT INTO {table} VALUES ('b', 7, 5)");
        await File.AppendAllTextAsync(path, "\ntitle: Other");
        await session.Reload();
        Assert.That(session.State.Current.Study.Study.Title, Is.EqualTo("Other"));
        Assert.That(session.State.Current.Study.Portfolio.Table.RowCount, Is.EqualTo(3));
        await session.Refit();
        Assert.That(session.State.Current.Study.Portfolio.Table.RowCount, Is.EqualTo(4));
        Assert.That(session.State.Reference, Is.SameAs(session.State.Current));
    }

    public void Dispose() => book.Dispose();

    private static double[] Numbers(WarehouseBook book, string value, string rest) =>
    [
        .. Engine.For(book.Database.Connection).Select([value], rest, default)
            .Select(row => row[0].Length == 0 ? 0 : double.Parse(row[0], CultureInfo.InvariantCulture)),
    ];

    // By the server's own counters. In ClickHouse, the second shard must not send its rows to the first either.
    private static double RowsSent(WarehouseBook book, string name, int least)
    {
        var isOfTable = $"query LIKE '%{book.Table(name)}%' AND query NOT LIKE 'INSERT%'";
        if (!book.Database.IsClickhouse)
        {
            book.Database.Execute("CREATE EXTENSION IF NOT EXISTS pg_stat_statements");
            return Numbers(book, "sum(rows)", $"FROM pg_stat_statements WHERE {isOfTable}")[0];
        }

        using var second = new TestDatabase("SECOND_SHARD");
        double Logged(TestDatabase shard, string which)
        {
            shard.Execute("SYSTEM FLUSH LOGS");
            var rest = $"FROM system.query_log WHERE {which} AND position(query, '{book.Table(name)}') > 0";
            return double.Parse(Engine.For(shard.Connection).Select(["sum(result_rows)"], rest, default).Single()[0],
                CultureInfo.InvariantCulture);
        }

        var sent = Logged(book.Database, "is_initial_query = 1");
        Assert.That(Logged(second, "is_initial_query = 0"), Is.InRange(least / 2, sent));
        return sent;
    }

    private static void AssertRecorded(WarehouseBook book, JsonElement manifest)
    {
        var inputs = manifest.GetProperty("databases");
        double Total(int input, string key) => inputs[input].GetProperty(key).GetDouble();
        Assert.That(manifest.GetProperty("version").GetInt32(), Is.EqualTo(2));
        Assert.That(inputs[0].GetProperty("table").GetString(), Is.EqualTo(book.Table("policies")));
        Assert.That(new[] { Total(0, "rows"), Total(0, "exposure"), Total(1, "claims"), Total(1, "amount"), Total(2, "rows") },
            Is.EqualTo(new[] { WarehouseBook.Policies, book.Exposure, book.ClaimRows, book.Paid, WarehouseBook.Business }).Within(1e-6));
    }

    private static void AssertSqlPrices(WarehouseBook book, string folder)
    {
        var scored = book.Database.File("scored.csv");
        var score = Rating.Run("score", Path.Combine(folder, "rates.csv"), book.Database.File("business.csv"), "--out", scored);
        Assert.That(score.Status, Is.Zero, score.Error);
        var expected = Extract.Read(scored);
        var rows = Engine.For(book.Database.Connection)
            .Select(["area", "age", "zone", File.ReadAllText(Path.Combine(folder, "tariff.sql"))], $"FROM {book.Table("business")}",
                default)
            .Select(row => (Risk: string.Join(',', row[..3]), Premium: double.Parse(row[3], CultureInfo.InvariantCulture))).Order();
        var premiums = Enumerable.Range(0, expected.RowCount).Select(row =>
            (Risk: string.Join(',', expected.Columns.Take(3).Select(column => column.Text(row))),
                Premium: expected["tariff_premium"].Number(row)));
        Assert.That(rows, Is.EqualTo(premiums.Order()).Within(1e-9));
    }

    private static List<string> Contents(string folder)
    {
        using var workbook = ZipFile.OpenRead(Path.Combine(folder, "workbook.xlsx"));
        static string Read(ZipArchiveEntry part)
        {
            using var reader = new StreamReader(part.Open());
            return reader.ReadToEnd();
        }

        return [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(File.ReadAllText), .. workbook.Entries.Select(Read)];
    }
}
