using RatingModels.IO;
using RatingModels.Reports;

namespace RatingModels.Tests;

/// <summary>A blank among numbers is the level (missing), by every route, where the term asks for that.</summary>
internal sealed class BlankNumberTests : StudyFolder
{
    private const string Banded = "band(age, 25, 50, missing = level)";

    // Under 25, 3 claims a row; from there, 1; and with no age, 6.
    private const string Policies = "age,claims,n\n20,2,1\n22,4,1\n30,1,1\n40,1,1\n60,1,1\n70,1,1\n,5,1\nNA,7,1\n,6,1\n";

    private static readonly string Frozen = Repository.File("tests/RatingModels.Tests/IO/Samples/tariff-2.json");
    private static readonly string?[] Blanks = [null, "", " ", "NA", "n/a", "NaN"];

    [Test]
    public void Blanks_have_their_own_rate_apart_from_the_order(
        [Values(Banded, "smooth(age, strength = 50)", $"smooth({Banded}, order = 1, strength = 50)")] string term, [Values] bool isStreamed)
    {
        var spec = new ModelSpec($"claims ~ {term}", Family.Poisson) { Falling = ["age"] };
        var file = Write("policies.csv", Policies);
        var fit = isStreamed ? spec.FitFile(file) : spec.Fit(Extract.Read(file));
        ModelFile.Save(fit.Model, PathOf("model.json"));
        Assert.That(fit.Coefficients[^1],
            Has.Property("Level").EqualTo("(missing)").And.Property("Status").Not.EqualTo(CoefficientStatus.Base));
        Assert.That(File.ReadAllText(PathOf("model.json")), Does.Contain("\"version\": 2"));
        Assert.That(ModelFile.Load(PathOf("model.json")).Predict(Extract.Read(file)).Rates.Skip(6), Has.All.EqualTo(6).Within(1e-7));
    }

    [TestCase("band(age, 25, 50)", "", "line 8")]
    [TestCase($"{Banded} + offset(log(age))", "", "line 8")]
    [TestCase("lasso(age, strength = 1)", "", "line 8")]
    [TestCase(Banded, "4O,1,1\n", "line 11")]
    [TestCase("smooth(age)", "4O,1,1\n", "line 11")]
    [TestCase("smooth(log(age))", "0,1,1\n", "line 11")]
    public void Anything_else_without_a_number_is_refused_by_line(string terms, string further, string place)
    {
        string[] fit = ["fit", Write("policies.csv", Policies + further), "--formula", $"claims ~ {terms}", "--family", "poisson"];
        Assert.That(Rating.Run(fit).Error, Does.Contain(place));
        Assert.That(Rating.Run([.. fit, "--stream"]).Error, Does.Contain(place));
    }

    [Test]
    public void A_blank_has_no_price_if_the_fit_saw_none()
    {
        var model = new ModelSpec("claims ~ smooth(age, strength = 5)", Family.Poisson)
            .Fit(Sample.Where(row => double.IsFinite(Sample["age"].Number(row)))).Model;
        Assert.That(() => model.Predict(Sample), Throws.TypeOf<RefusalException>().With.Message.Contains("line 8"));
        Assert.That(Evaluate(new("SQLite", SqlDialect.Standard), model.ToSql(SqlDialect.Standard), [null]), Has.All.Null);
    }

    [Test]
    public void Sql_prices_blanks_and_no_other_text([Values("SQLite", "DuckDB")] string engine) =>
        CheckSql(new(engine, SqlDialect.Standard));

    [Test, Category("External")]
    public void So_does_a_database_server([Values] SqlDialect dialect) => CheckSql(new("server", dialect));

    [Test, Category("External")]
    public void A_database_groups_its_nulls()
    {
        const string Rows = "SELECT * FROM (VALUES (20, 2), (30, 1), (60, 1), (NULL, 5), (NULL, 7)) AS policies (age, claims)";
        var fit =
            new Database(DatabasePortfolio.Connection("POSTGRES")).Query(Rows).Fit(new ModelSpec($"claims ~ {Banded}", Family.Poisson));
        Assert.That(fit.Model.Predict(Sample).Rates[^1], Is.EqualTo(6).Within(1e-7));
    }

    [Test]
    public void Points_are_given_to_blanks_and_saved_in_version_2()
    {
        var premiums = Write("premiums.csv", "age,premium\n20,200\n30,100\n60,100\n,400\nNA,400\n");
        var run = Rating.Run("points", premiums, "--premium", "premium", "--factors", Banded, "--weight", "1", "--step", "2",
            "--save", PathOf("tariff.json"));
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(File.ReadAllText(PathOf("tariff.json")), Is.EqualTo(File.ReadAllText(Frozen).ReplaceLineEndings("\n")));
    }

    [Test]
    public void A_tariff_quotes_and_scores_blanks()
    {
        var tariff = TariffFile.Load(Frozen);
        string[] answers = [.. Blanks.OfType<string>(), "(missing)"];
        Assert.That(answers.Select(answer => tariff.Quote(("age", answer)).Premium), Has.All.EqualTo(400));
        Assert.That(tariff.Price(Sample).Premiums, Is.EqualTo([200, 200, 100, 100, 100, 100, 400, 400, 400]));
        Assert.That(() => tariff.Quote(("age", "4O")), Throws.TypeOf<RefusalException>());

        using var book = SavedWorkbook.Of((PointsTariff)tariff);
        book.Worksheet("Quote").Cell("B4").SetText("(missing)");
        book.RecalculateAllFormulas();
        Assert.That(book.Cell("Premium")!.Value.GetNumber(), Is.EqualTo(400));
    }

    [Test, Category("External")]
    public void The_calculator_offers_blanks()
    {
        var page = new Page("Blanks", [], []) { Tariff = (PointsTariff)TariffFile.Load(Frozen) };
        Assert.That(BrowserTests.Open(page.ToHtml(), [["(missing)"], ["20"]]).Quotes, Is.EqualTo(["2 400.00", "1 200.00"]));
    }

    private static Dataset Sample { get; } = IO.Sample.Read(Policies);

    private static double?[] Evaluate(SqlEngine engine, string sql, string?[] ages) =>
        engine.Evaluate(sql, [("age", ColumnKind.Text)], ages.Select(age => new[] { age }));

    private static void CheckSql(SqlEngine engine)
    {
        var model = new ModelSpec($"claims ~ {Banded}", Family.Poisson).Fit(Sample).Model.ToSql(engine.Dialect);
        var tariff = TariffFile.Load(Frozen).ToSql(engine.Dialect);
        Assert.That(Evaluate(engine, model, [.. Blanks, "20"]), Is.EqualTo([6, 6, 6, 6, 6, 6, 3]).Within(1e-7));
        Assert.That(Evaluate(engine, tariff, [.. Blanks, "20"]), Is.EqualTo([400, 400, 400, 400, 400, 400, 200]));
        Assert.That(Evaluate(engine, model, ["4O", "unknown"]).Concat(Evaluate(engine, tariff, ["4O", "unknown"])), Has.All.Null);
    }
}
