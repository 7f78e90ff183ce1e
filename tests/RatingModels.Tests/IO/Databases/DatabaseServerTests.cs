using RatingModels.IO;

namespace RatingModels.Tests;

[Category("External")]
[TestFixture("POSTGRES", SqlDialect.Postgres)]
[TestFixture("ODBC", SqlDialect.Postgres)]
[TestFixture("CLICKHOUSE", SqlDialect.Clickhouse)]
internal sealed class DatabaseServerTests(string server, SqlDialect dialect)
{
    private const string Region = $"`{DatabasePortfolio.Region}`";
    private readonly Dataset file = DatabasePortfolio.File;
    private readonly Database database = new(DatabasePortfolio.Connection(server));

    [TestCase($"claims ~ {Region} + band(age, 25, 40) + band(worth, 0.3, 1.1)", "poisson", true)]
    [TestCase($"claims ~ {Region} + age + offset(log(worth))", "quasi-poisson", true)]
    [TestCase("claims ~ factor(cover) * band(log(age), 3.5)", "binomial", true)]
    [TestCase($"cap(cost, 18000) ~ {Region} + spline(age, 30, 50)", "gamma", true)]
    [TestCase("cost ~ factor(cover)", "inverse-gaussian", true)]
    [TestCase("cost ~ factor(cover)", "gaussian", true)]
    [TestCase($"cost ~ {Region}", "tweedie", true)]
    [TestCase($"claims ~ {Region} + poly(age, 2)", "poisson", false)]
    public void AFitEqualsThatFromTheFile(string formula, string family, bool isPushedDown)
    {
        var spec = new ModelSpec(formula, family == "tweedie" ? Family.Tweedie(1.5) : Family.Parse(family))
        {
            Exposure = "exposure",
            BadRows = BadRows.Exclude,
        };
        var (expected, actual) = (spec.Fit(file), database.Table("policies").Fit(spec));
        double?[] Figures(ModelFit fit) =>
        [
            fit.Deviance, fit.Dispersion, family == "tweedie" ? null : fit.Bic,
            .. fit.Solution.Coefficients.Select(value => (double?)value),
            .. fit.Rows.LeftOut.Append(fit.Rows.Used).SelectMany(part => new double?[] { part.Exposure, part.Response }),
        ];
        Assert.That(actual.Rows.LeftOut.Append(actual.Rows.Used).Select(part => (part.Description, part.Rows)),
            Is.EqualTo(expected.Rows.LeftOut.Append(expected.Rows.Used).Select(part => (part.Description, part.Rows))));
        Assert.That(Figures(actual), Is.EqualTo(Figures(expected)).Within(1e-7).Percent);
        Assert.That(actual.Warnings.Any(warning => warning.Code == "not-pushed-down"), Is.Not.EqualTo(isPushedDown));
    }

    [TestCase($"{Region} * factor(cover) + band(worth, 0.3, 1.1)", "log")]
    [TestCase($"credible({Region}) + poly(worth, 3) + offset(log(worth))", "log")]
    [TestCase("factor(cover) * spline(worth, 1, 2) + cap(age, 25, 60)", "logit")]
    [TestCase("merge(cover, low = [1, 2]) + factor(cap(age, 22)) + log(worth):age", "probit")]
    [TestCase("worth", "cloglog")]
    [TestCase("worth", "sqrt")]
    [TestCase("worth", "inverse")]
    [TestCase("worth", "identity")]
    public void AModelScoresAsInTheLibrary(string terms, string link)
    {
        var family = Link.Parse(link).IsForProportions ? Family.Binomial : Family.Poisson;
        var spec = new ModelSpec($"claims ~ {terms}", family) { Link = Link.Parse(link), Exposure = "exposure", BadRows = BadRows.Exclude };
        var model = spec.Fit(file.Where(row => file["worth"].Number(row) is > 0.15 and < 2.7 && IsSeen(row))).Model;
        var risks = file.Keep(spec.Formula.Columns);
        foreach (var spoken in server == "POSTGRES" ? [dialect, SqlDialect.Standard] : new[] { dialect })
            AssertScores(model.ToSql(spoken), row => model.Predict(risks.Select([row])).Rates[0]);
    }

    [TestCase(null)]
    [TestCase("cover")]
    public void ATariffPricesAsInTheLibrary(string? separateBy)
    {
        string[] factors = [Region, "band(worth, 0.3, 1.1)", separateBy is null ? "cover:band(age, 40)" : "band(age, 40)"];
        var known = file.Where(row => IsSeen(row) && file["age"].Number(row) > 0);
        var tariff = new PointsSpec("premium", factors) { SeparateBy = separateBy }.Fit(known).Tariff;
        AssertScores(tariff.ToSql(dialect), row => tariff.Price(file.Select([row])).Premiums[0]);
    }

    [TestCase("fit")]
    [TestCase("anova")]
    [TestCase("compare")]
    public void TheCommandTakesATable(string verb)
    {
        var run = Rating.Run(verb, "--database", DatabasePortfolio.Connection(server), "--table", "policies",
            "--formula", "claims ~ band(worth, 1.1)", "--family", "poisson", "--exposure", "exposure", "--bad-rows", "exclude");
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(run.Output + run.Error, Does.Contain("worth").And.Contain("of 1,500 rows are left out"));
    }

    [Test]
    public void NumbersKeptAsTextAreStreamedAndReadAsInAFile()
    {
        var fit = database.Query("SELECT '1,5' AS x UNION ALL SELECT '2,5' AS x").Fit(new ModelSpec("x ~ 1", Family.Gaussian));
        Assert.That(new[] { fit.Solution.Coefficients[0], fit.Deviance }, Is.EqualTo(new[] { 2, 0.5 }).Within(1e-9));
        Assert.That(fit.Warnings.Select(warning => warning.Code), Does.Contain("not-pushed-down"));
    }

    [Test]
    public void BadRowsAreRefusedUnlessExcluded() => Assert.That(
        () => database.Query("SELECT * FROM policies WHERE exposure < 0 AND claims > 0;")
            .Fit(new ModelSpec("claims ~ cover", Family.Poisson) { Exposure = "EXPOSURE" }),
        Throws.TypeOf<RefusalException>().With.Message.Contains("'-1' is negative"));

    [Test]
    public void AnErrorPartWayIsRefused() => Assert.That(
        () => database.Query(dialect == SqlDialect.Postgres
            ? "SELECT 1 / (200000 - n) AS x FROM generate_series(1, 300000) n"
            : "SELECT intDiv(1, 900000 - number) AS x FROM system.numbers LIMIT 1000000").Read(),
        Throws.TypeOf<RefusalException>().With.Message.Contains("by zero"));

    [Test]
    public void ALostSessionOrShardIsRefused()
    {
        // The session ends itself, or one shard cannot answer.
        var query = dialect == SqlDialect.Postgres
            ? "SELECT CASE WHEN n = 200000 THEN pg_terminate_backend(pg_backend_pid()) END AS x FROM generate_series(1, 300000) n"
            : "SELECT * FROM cluster(pair, default, first_shard_only)";
        Assert.That(() => database.Query(query).Read(), Throws.TypeOf<RefusalException>().With.Message.Contains("no complete answer"));
    }

    [Test]
    public void ALongQueryIsCancelled()
    {
        using var stop = new CancellationTokenSource(300);
        var slow = database.Query(dialect == SqlDialect.Postgres ? "SELECT 1 AS x FROM pg_sleep(600)" : "SELECT sleep(3) AS x");
        Assert.That(() => slow.Read(workers: new() { Cancellation = stop.Token }), Throws.InstanceOf<OperationCanceledException>());
    }

    private bool IsSeen(int row) => file[DatabasePortfolio.Region].Text(row) != "Zürich";

    // A row that the library refuses has no price.
    private void AssertScores(string expression, Func<int, double> price)
    {
        var scored = database.Query($"SELECT id, {expression} AS price FROM policies").Read();
        var expected = scored["id"].Numbers().Select(id =>
        {
            try
            {
                return price((int)id);
            }
            catch (RefusalException)
            {
                return double.NaN;
            }
        }).ToArray();
        Assert.That(expected.Count(double.IsFinite), Is.GreaterThan(1000));
        Assert.That(scored["price"].Numbers(), Is.EqualTo(expected).Within(1e-7).Percent);
    }
}
