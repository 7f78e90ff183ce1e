using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Each engine, through the library and the built command. Expected figures are sums of the rows given.</summary>
[Category("External")]
[TestFixture("POSTGRES")]
[TestFixture("PGBOUNCER")]
[TestFixture("ODBC")]
[TestFixture("ODBC_PGBOUNCER")]
[TestFixture("CLICKHOUSE")]
[TestFixture("SQLITE")]
internal sealed class DatabaseCommandTests(string route) : IDisposable
{
    private const string First = "'1,5', 1.000, 1.4, '01234', '1,200', '2024-01-31'";
    private const string Second = "'2,5', 1.125, 0.1, '1234', '900', '2024-02-01'";
    private readonly TestDatabase database = new(route);
    private string typed = "";

    [OneTimeSetUp]
    public void CreateTable() => typed = database.Create(
        database.IsClickhouse
            ? "years Decimal(9, 3), claims UInt8, engine String, size Decimal(9, 3), worth Float32, code String, limits String, start Date"
            : "years numeric(9, 3), claims int, engine text, size decimal(9, 3), worth real, code text, limits text, start date",
        $"VALUES (1.000, 1, {First}), (1.125, 2, {First}), (2.000, 3, {Second}), (3.000, 9, {Second})");

    [TestCase("factor(engine)", "1,5", "2,5")]
    [TestCase("factor(size)", "1", "1.125")]
    [TestCase("factor(worth)", "1.4", "0.1")]
    [TestCase("code", "01234", "1234")]
    [TestCase("factor(limits)", "1,200", "900")]
    [TestCase("start", "2024-01-31", "2024-02-01")]
    public void ColumnsKeepTheirTypes(string term, string first, string second)
    {
        foreach (var fit in FitBothWays(typed, $"claims ~ {term}"))
        {
            var levels = fit.Coefficients.Skip(1).ToDictionary(level => level.Level!, level => new[] { level.Exposure, level.Actual });
            Assert.That(levels.Keys, Is.EquivalentTo(new[] { first, second }));
            Assert.That(levels[first].Concat(levels[second]), Is.EqualTo(new[] { 2.125, 3, 5, 12 }).Within(1e-9));
        }
    }

    [Test]
    public void TheCommandDoesNotReadOneAsAThousandBesideDecimalCommas()
    {
        foreach (var run in database.FitBothWays(
            "--table", typed, "--formula", "claims ~ factor(engine)", "--family", "poisson", "--exposure", "years"))
        {
            var exposures = run.Json.GetProperty("coefficients").EnumerateArray().Skip(1).Select(level => level.GetProperty("exposure"));
            Assert.That(exposures.Select(exposure => exposure.GetDouble()), Is.EqualTo(new[] { 2.125, 5 }).Within(1e-9));
        }
    }

    [Test]
    public void TextThatMayBeAThousandIsNotReadInSilence()
    {
        var table = database.Create(database.IsClickhouse ? "cost String, engine String" : "cost text, engine text",
            "VALUES ('1.200', '1,5'), ('900', '1,5'), ('800', '2,5')");
        var fit = new Database(database.Connection).Table(table).Fit(new ModelSpec("cost ~ 1", Family.Gaussian));
        Assert.That(fit.Warnings.Single(warning => warning.Code == "number-as-text").Message, Does.Contain("read as 1.2."));
        Assert.That(() => new Database(database.Connection).Table(table).Fit(new ModelSpec("cost ~ engine", Family.Gaussian)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("'1.200' is stored as text"));
    }

    [Test]
    public void RollupRowsAreLeftOutByBothRoutes()
    {
        var table = Cells("('N', 1, 10, 1), ('N', 2, 20, 3), ('S', 1, 30, 0), ('S', 2, 40, 0), ('W', 1, 50, 5), ('W', 2, 50, 11)");
        const string Sums = "sum(years) AS y, sum(claims) AS n";
        var rollup = database.IsClickhouse ? $"SELECT region, cover, {Sums} FROM {table} GROUP BY region, cover WITH ROLLUP"
            : !database.IsSqlite ? $"SELECT region, cover, {Sums} FROM {table} GROUP BY ROLLUP (region, cover)"
            : $"SELECT region, cover, years AS y, claims AS n FROM {table} UNION ALL SELECT NULL, NULL, {Sums} FROM {table} "
                + $"UNION ALL SELECT region, NULL, {Sums} FROM {table} GROUP BY region";
        foreach (var run in database.FitBothWays("--query", rollup, "--formula", "n ~ 1", "--family", "poisson", "--exposure", "y"))
        {
            Assert.That(run.Json.GetProperty("rows").GetInt32(), Is.EqualTo(6));
            var intercept = run.Json.GetProperty("coefficients")[0].GetProperty("estimate").GetDouble();
            Assert.That(intercept, Is.EqualTo(Math.Log(20 / 200.0)).Within(1e-9));
            Assert.That(run.Output, Does.Contain("subtotal-rows"));
        }
    }

    [TestCase("'Total', 9, 60, 9", 3, 9 / 60.0, "total-row")]
    [TestCase("'Total', 9, 40, 7", 4, 16 / 100.0, "total-row-kept")]
    [TestCase("'Total loss', 9, 40, 7", 4, 16 / 100.0, null)]
    public void ATotalRowIsTreatedAlikeByBothRoutes(string row, int rows, double rate, string? warning)
    {
        var table = Cells($"('N', 1, 10, 1), ({row}), ('S', 1, 20, 3), ('W', 2, 30, 5)");
        foreach (var fit in FitBothWays(table, "claims ~ 1"))
        {
            Assert.That(fit.Rows.Used.Rows, Is.EqualTo(rows));
            Assert.That(Math.Exp(fit.Solution.Coefficients[0]), Is.EqualTo(rate).Within(1e-9));
            var codes = fit.Warnings.Select(each => each.Code);
            Assert.That(codes.SingleOrDefault(code => code.Contains("total", StringComparison.Ordinal)), Is.EqualTo(warning));
        }
    }

    [Test]
    public void AnEmptyTableIsRefused() => Assert.That(
        () => new Database(database.Connection).Query($"SELECT * FROM {typed} WHERE claims > 99")
            .Fit(new ModelSpec("claims ~ poly(worth, 2)", Family.Poisson)),
        Throws.TypeOf<RefusalException>());

    public void Dispose() => database.Dispose();

    private ModelFit[] FitBothWays(string name, string formula)
    {
        var table = new Database(database.Connection).Table(name);
        var spec = new ModelSpec(formula, Family.Poisson) { Exposure = "years" };
        return [table.Fit(spec), spec.Fit(table.Read(spec.Columns))];
    }

    private string Cells(string rows) => database.Create(
        database.IsClickhouse
            ? "region String, cover Int32, years Float64, claims Int32"
            : "region text, cover int, years real, claims int",
        $"VALUES {rows}");
}
