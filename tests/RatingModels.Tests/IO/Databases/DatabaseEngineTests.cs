using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>What only some engines have.</summary>
[Category("External")]
internal sealed class DatabaseEngineTests
{
    // SQLite's driver, which claims another mark for names and refuses the standard one.
    private const string Driver = """
        #define _GNU_SOURCE
        #include <dlfcn.h>
        #include <string.h>
        short SQLGetInfo(void *connection, unsigned short kind, char *value, short room, short *length) {
            if (kind != 29) return ((typeof(&SQLGetInfo))dlsym(RTLD_NEXT, "SQLGetInfo"))(connection, kind, value, room, length);
            strcpy(value, MARK);
            if (length) *length = 1;
            return 0;
        }
        short SQLExecDirect(void *statement, char *text, int length) {
            return strchr(text, '"') ? -1 : ((typeof(&SQLExecDirect))dlsym(RTLD_NEXT, "SQLExecDirect"))(statement, text, length);
        }
        """;

    [TestCase("POSTGRES")]
    [TestCase("ODBC")]
    public void MoneyAndBooleansAndScalesKeepTheirTypes(string route)
    {
        using var database = new TestDatabase(route);
        var table = database.Create("cost money, garaged boolean, size numeric",
            "VALUES (1000, true, 1.0), (3000.50, true, 1.00), (-500, false, 2), (1500, false, 2.000)");
        foreach (var (term, first, second) in new[] { ("garaged", "TRUE", "FALSE"), ("factor(size)", "1", "2") })
        {
            foreach (var run in database.FitBothWays("--table", table, "--formula", $"cost ~ {term}", "--family", "gaussian"))
            {
                Assert.That(Actuals(run), Is.EquivalentTo(new[] { (first, 4000.5), (second, 1000.0) }));
                Assert.That(run.Output, Does.Not.Contain("not-pushed-down"));
            }
        }
    }

    [TestCase("POSTGRES")]
    [TestCase("PGBOUNCER")]
    [TestCase("ODBC")]
    [TestCase("ODBC_PGBOUNCER")]
    public void PostgresOnlyReadsAndGivesEveryDigitWhateverItsSettings(string route)
    {
        using var server = new TestDatabase(route);
        var name = $"local_{Guid.NewGuid():N}";
        server.Execute($"CREATE DATABASE {name}");
        server.Execute($"ALTER DATABASE {name} SET extra_float_digits = -5; ALTER DATABASE {name} SET DateStyle = German");
        var database = new Database(server.Connection.Replace("Database=postgres", $"Database={name}", StringComparison.Ordinal));
        var row = database.Query("SELECT 1 / 3::float8 AS x, date '2024-01-31' AS d, current_setting('transaction_read_only') AS r").Read();
        Assert.That((row["x"].Number(0), row["d"].Text(0), row["r"].Text(0)), Is.EqualTo((1.0 / 3, "2024-01-31", "on")));
    }

    [Test]
    public void ClickhousesComputedColumnsAreFound()
    {
        using var database = new TestDatabase("CLICKHOUSE");
        var table = database.Create(
            "age UInt8, paid Float64, cost Float64 MATERIALIZED 2 * paid, youth String ALIAS if(age < 25, 'y', 'n')",
            "(age, paid) VALUES (20, 1), (22, 2), (40, 4), (50, 8)");
        foreach (var run in database.FitBothWays("--table", table, "--formula", "cost ~ youth", "--family", "gaussian"))
            Assert.That(Actuals(run), Is.EquivalentTo(new[] { ("y", 6.0), ("n", 24.0) }));
    }

    [Test]
    public void ATotalIsFoundAmongManyPolicies()
    {
        using var database = new TestDatabase("POSTGRES");
        var table = database.Create("cover text, years float8, claims int",
            "SELECT 'c' || n % 3, 0.5, (n % 10 = 0)::int FROM generate_series(1, 120000) n UNION ALL SELECT NULL, 60000, 12000");
        var spec = new ModelSpec("claims ~ cover", Family.Poisson) { Exposure = "years" };
        var remote = new Database(database.Connection).Table(table);
        foreach (var fit in new[] { remote.Fit(spec), spec.Fit(remote.Read()) })
        {
            Assert.That((fit.Rows.Used.Rows, fit.Rows.Used.Exposure), Is.EqualTo((120_000, 60_000)));
            Assert.That(fit.Warnings.Select(warning => warning.Code), Does.Contain("total-row"));
        }
    }

    [Test]
    public void ARollupKeepsALevelThatIsItselfMissing()
    {
        using var database = new TestDatabase("POSTGRES");
        var table = database.Create("region text, cover text, years float8, claims int",
            "VALUES ('N', 'a', 101.5, 11), ('N', 'b', 223.25, 37), ('N', NULL, 57.75, 5), ('S', 'a', 311.5, 29), ('S', 'b', 87.25, 13), "
            + "(NULL, 'a', 43.5, 7), (NULL, 'b', 175.25, 19)");
        string[] fit =
        [
            "--query", $"SELECT region, cover, sum(years) AS y, sum(claims) AS n FROM {table} GROUP BY ROLLUP (region, cover)",
            "--formula", "n ~ region", "--family", "poisson", "--exposure", "y",
        ];
        foreach (var run in database.FitBothWays(fit))
            Assert.That(Actuals(run), Is.EquivalentTo(new[] { ("N", 53.0), ("S", 42.0), ("(missing)", 26.0) }));
        var kept = TestDatabase.Command(["fit", "--database", database.Connection, "--json", "--keep-totals", .. fit]);
        Assert.That(kept.Json.GetProperty("rows").GetInt32(), Is.EqualTo(11));
    }

    [Test]
    public void SqlitesValuesAreNotCutToTheirColumnsType()
    {
        using var database = new TestDatabase("SQLITE");
        var table = database.Create("years int, garaged boolean", "VALUES (1.5, 1), (5000000000, 0)");
        var rows = new Database(database.Connection).Table(table).Read();
        Assert.That(rows["years"].Numbers(), Is.EqualTo(new[] { 1.5, 5e9 }));
        Assert.That((rows["garaged"].Text(0), rows["garaged"].Text(1)), Is.EqualTo(("TRUE", "FALSE")));
    }

    [Test]
    public void ANameThatSqlitesDriverCutsShortIsNotReadAsText()
    {
        using var database = new TestDatabase("SQLITE");
        var table = database.Create("\"car.age\" text", "VALUES ('new'), ('old')");
        Assert.That(() => new Database(database.Connection).Table(table).Read(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("no such column: age"));
    }

    [TestCase("`", "claim cost")]
    [TestCase("[", "claim cost")]
    [TestCase(" ", "cost")]
    public void NamesAreQuotedAsTheDriverSays(string mark, string column)
    {
        using var database = new TestDatabase("SQLITE");
        var table = database.Create($"\"{column}\" real, cover text", "VALUES (1, 'a'), (2, 'a'), (4, 'b')");
        File.WriteAllText(database.File("driver.c"), Driver);
        var sqlite = Directory.GetDirectories("/usr/lib", "*-linux-gnu").Select(folder => $"{folder}/odbc").First(Directory.Exists);
        var built = TestDatabase.Start("gcc", "-shared", "-fPIC", $"-DMARK=\"{mark}\"", "-o", database.File("driver.so"),
            database.File("driver.c"), "-Wl,--no-as-needed", $"-Wl,-rpath,{sqlite}", $"{sqlite}/libsqlite3odbc.so");
        Assert.That(built.Status, Is.Zero, built.Error);
        var connection = database.Connection.Replace("SQLite3", database.File("driver.so"), StringComparison.Ordinal);
        var run = TestDatabase.Command(
            "fit", "--database", connection, "--table", table, "--formula", $"`{column}` ~ cover", "--family", "gaussian", "--json");
        Assert.That(Actuals(run), Is.EquivalentTo(new[] { ("a", 3.0), ("b", 4.0) }));
        Assert.That(run.Output, Does.Not.Contain("totals-not-checked"));
    }

    private static IEnumerable<(string?, double)> Actuals(Rating run) => run.Json.GetProperty("coefficients").EnumerateArray().Skip(1)
        .Select(level => (level.GetProperty("level").GetString(), Math.Round(level.GetProperty("actual").GetDouble(), 6)));
}
