using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class RouteTests : StudyFolder
{
    private static readonly SqlEngine[] Embedded = [new("SQLite", SqlDialect.Standard), new("DuckDB", SqlDialect.Standard)];

    [Test]
    public void Parquets_booleans_meet_those_of_SQLite_and_DuckDB() => CheckBooleans(Embedded);

    [Test, Category("External")]
    public void Parquets_booleans_meet_those_of_a_database_server() =>
        CheckBooleans([.. Enum.GetValues<SqlDialect>().Select(dialect => new SqlEngine("server", dialect))]);

    // 1 claim in 2 years below $1,000, and 9 in 3 from there.
    [Test, Category("External")]
    public void A_model_banded_on_money_prices_its_own_database_table()
    {
        const string Rows = "SELECT CAST(worth AS money) AS worth, claims FROM "
            + "(VALUES (-5, 0), (999.99, 1), (1000, 2), (1200.5, 3), (2500000, 4)) AS policies (worth, claims)";
        var database = new Database(DatabasePortfolio.Connection("POSTGRES"));
        var model = database.Query(Rows).Fit(new ModelSpec("claims ~ band(worth, 1000)", Family.Poisson)).Model;
        var rates = database.Query($"SELECT {model.ToSql(SqlDialect.Postgres)} AS rate FROM ({Rows}) AS own ORDER BY claims").Read();
        Assert.That(rates["rate"].Numbers(), Is.EqualTo([0.5, 0.5, 3, 3, 3]).Within(1e-8));
    }

    [TestCase("spline(worth, 1, 2) * zone + cap(age, 25, 60)", "logit")]
    [TestCase("poly(worth, 3) + offset(log(cap(worth, 2))) + merge(band(log(age), 3, 3.5), old = ['>=3.5'])", "log")]
    [TestCase("log(worth):age + factor(log(cap(age, 21)))", "probit")]
    [TestCase("worth", "cloglog")]
    [TestCase("worth", "sqrt")]
    [TestCase("worth", "inverse")]
    [TestCase("worth", "identity")]
    public void Curves_and_links_are_those_of_the_library(string terms, string link)
    {
        var random = new Random(3);
        Column Draw(string name, Func<double> value) => Column.OfNumbers(name, Enumerable.Range(0, 300).Select(_ => value()));
        var data = new Dataset(
            Draw("worth", () => random.Next(1, 30) / 10.0), Draw("age", () => random.Next(18, 70)), Draw("claims", () => random.Next(2)),
            Column.OfText("zone", Enumerable.Range(0, 300).Select(row => row % 2 == 0 ? "A" : "B")));
        var family = Link.Parse(link).IsForProportions ? Family.Binomial : Family.Poisson;
        var model = new ModelSpec($"claims ~ {terms}", family) { Link = Link.Parse(link) }.Fit(data).Model;
        (string Name, ColumnKind Kind)[] columns = [("worth", ColumnKind.Single), ("age", ColumnKind.Whole), ("zone", ColumnKind.Text)];
        var rows = Enumerable.Range(0, 300).Select(row => Array.ConvertAll(columns, string? (column) => data[column.Name].Text(row)));
        foreach (var engine in Embedded)
        {
            var rates = engine.Evaluate(model.ToSql(engine.Dialect), columns, [.. rows, ["NaN", "30", "A"]]);
            Assert.That(rates[..^1], Is.EqualTo(model.Predict(data).Rates).Within(1e-7).Percent, engine.Name);
            Assert.That(rates[^1], Is.Null, engine.Name);
        }
    }

    [Test]
    public void SQLite_gives_no_price_for_a_blank_age_or_a_column_that_the_table_lacks()
    {
        var sql = Banded(defaultZone: "B").ToSql(SqlDialect.Standard);
        Assert.That(Embedded[0].Evaluate(sql, [("age", ColumnKind.Whole), ("zone", ColumnKind.Text)], [["", "A"], ["20", "A"]]),
            Is.EqualTo(new double?[] { null, 200 }));

        // Most builds of SQLite read the name of a column that is not there as a label; this one does not.
        var misread = sql.Replace("\"zone\"", "'zone'", StringComparison.Ordinal);
        Assert.That(Embedded[0].Evaluate(misread, [("age", ColumnKind.Whole)], [["20"]]), Is.EqualTo(new double?[] { null }));
    }

    [Test]
    public void An_unseen_level_is_refused_with_advice_that_does_not_undercharge()
    {
        TariffFile.Save(Banded(), PathOf("tariff.json"));
        string[] quote = ["quote", PathOf("tariff.json"), "age=30", "zone=C"];
        string[] score = ["score", PathOf("tariff.json"), Write("risks.csv", "age,zone\n30,C\n"), "--out", PathOf("scored.csv")];
        foreach (var (command, key) in new[] { (quote, "premium"), (score, "fitted_total") })
        {
            Assert.That(Rating.Run(command).Error, Does.Contain("--unseen dearest").And.Not.Contain("--unseen base"));
            var dearest = Rating.Run([.. command, "--unseen", "dearest", "--json"]);
            var cheapest = Rating.Run([.. command, "--unseen", "base", "--json"]);
            Assert.That(dearest.Json.GetProperty(key).GetDouble(), Is.EqualTo(400));
            Assert.That(dearest.Error, Does.Contain("unseen level of 'zone'"));
            Assert.That(cheapest.Json.GetProperty(key).GetDouble(), Is.EqualTo(100));
            Assert.That(cheapest.Error, Does.Contain("--unseen dearest"));
        }
    }

    [Test]
    public void A_model_has_no_dearest_level()
    {
        var data = new Dataset(Column.OfNumbers("claims", [1, 2]));
        var model = new ModelSpec("claims ~ 1", Family.Poisson).Fit(data).Model;
        Assert.That(() => model.Predict(data, UnseenLevels.Dearest), Throws.TypeOf<RefusalException>().With.Message.Contains("tariff"));
    }

    [TestCase("F,M", "0")]
    [TestCase("F,M", "false")]
    [TestCase("0,1,2", "t")]
    [TestCase("1000", "1E3")]
    public void A_label_is_not_taken_for_a_boolean_or_a_number(string levels, string value) =>
        Assert.That(new LevelMatcher(levels.Split(',').Index()).Find(value), Is.EqualTo(LevelMatcher.Unseen));

    [Test]
    public void A_boolean_in_groups_is_found_in_any_spelling()
    {
        var groups = new Dictionary<string, string> { ["0"] = "group 1", ["1"] = "group 2" };
        var garaged = new TariffFactor("garaged", ["group 1", "group 2"]) { Groups = groups, DefaultLevel = "group 1" };
        Assert.That(garaged.Find("true"), Is.EqualTo(1));
    }

    // A point doubles the premium of 100: one for the young, and two for zone B.
    private static PointsTariff Banded(string? defaultZone = null)
    {
        var age = new TariffFactor("age", ["<25", ">=25"]) { Edges = [25] };
        var zone = new TariffFactor("zone", ["A", "B"]) { DefaultLevel = defaultZone };
        return new([age, zone], [new([new([age], [1, 0]), new([zone], [0, 2])], ConversionTable.Of(100, 2, 1, 3))]);
    }

    // 3 claims on 2 garaged cars, and 8 on 2 others.
    private void CheckBooleans(SqlEngine[] engines)
    {
        DuckFiles.Copy("FROM (VALUES (true, 1), (true, 2), (false, 3), (false, 5)) AS cars (Garaged, Claims)", PathOf("cars.parquet"));
        var model = new ModelSpec("Claims ~ Garaged", Family.Poisson).Fit(Extract.Read(PathOf("cars.parquet"))).Model;
        foreach (var engine in engines)
        {
            var rates = engine.Evaluate(model.ToSql(engine.Dialect), [("Garaged", ColumnKind.Boolean)], [["true"], ["false"]]);
            Assert.That(rates, Is.EqualTo([1.5, 4]).Within(1e-8), engine.ToString());
        }
    }
}
