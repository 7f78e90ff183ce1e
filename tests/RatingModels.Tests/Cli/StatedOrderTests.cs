using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>With one factor, a level's rate is its claims over its years, and pooled levels share theirs.</summary>
public class StatedOrderTests : StudyFolder
{
    private const string Term = "factor(risk, levels = [low, medium, 'very high', extreme])";
    private const string Rows = "risk,years,claims,premium\nextreme,1000,400,400\nlow,1000,100,100\nmedium,1000,220,220\n"
        + "very high,1000,200,200\n";

    private static readonly double[] Pooled = [0.4, 0.1, 0.21, 0.21];
    private static readonly string[] InOrder = ["low", "medium", "very high", "extreme"];

    private Dataset Data => Extract.Read(Write("risks.csv", Rows));

    [Test]
    public void Relativities_rise_in_the_order_stated()
    {
        var fit = (Spec(Term) with { Rising = ["risk"] }).Fit(Data);
        Assert.That(fit.Coefficients.Skip(1).Select(level => level.Level), Is.EqualTo(InOrder));
        Assert.That(fit.Rates, Is.EqualTo(Pooled).Within(1e-7));
        Assert.That(fit.Warnings.Select(warning => warning.Code), Has.None.EqualTo("alphabetical-order"));
    }

    [TestCase("risk", true)]
    [TestCase("merge(risk, top = [extreme, 'very high'])", true)]
    [TestCase($"merge({Term}, top = [extreme, 'very high'])", false)]
    [TestCase("factor(premium)", false)]
    [TestCase("merge(premium, cheap = [100, 200])", false)]
    public void An_order_from_the_alphabet_is_warned_of(string term, bool isWarned)
    {
        var fit = (Spec(term) with { Rising = [term.Contains("risk", StringComparison.Ordinal) ? "risk" : "premium"] }).Fit(Data);
        Assert.That(fit.Warnings.Any(warning => warning.Code == "alphabetical-order"), Is.EqualTo(isWarned));
    }

    [TestCase]
    [TestCase("--stream")]
    public void A_level_that_is_not_listed_is_refused_by_line(params string[] options)
    {
        var run = Rating.Run(["fit", Write("risks.csv", Rows), "--formula", "claims ~ factor(risk, levels = [low, extreme])",
            "--family", "poisson", "--exposure", "years", .. options]);
        Assert.That(run.Status, Is.Not.Zero);
        Assert.That(run.Error, Does.Contain("line 4").And.Contain("'medium'"));
    }

    [Test]
    public void A_level_that_no_row_has_is_warned_of() => Assert.That(
        Spec(Term.Replace("low,", "nil, low,", StringComparison.Ordinal)).Fit(Data).Warnings.Single(),
        Has.Property("Code").EqualTo("unknown-level").And.Property("Message").Contains("'nil'"));

    [TestCase("factor(risk, levels = [a, a])", "listed already")]
    [TestCase("factor(risk, levels = [a, '(missing)'])", "comes last")]
    [TestCase("factor(risk, order = [a])", "only a list of levels")]
    [TestCase("factor(risk, levels = c(a, b))", "levels = [low")]
    public void A_faulty_list_is_refused(string term, string problem) =>
        Assert.That(() => Spec(term), Throws.TypeOf<RefusalException>().With.Message.Contains(problem));

    [TestCase(Term, 2)]
    [TestCase($"merge({Term}, top = [extreme, 'very high'])", 2)]
    [TestCase("factor(risk)", 1)]
    public void Only_a_model_with_an_order_is_version_2(string term, int version)
    {
        var model = Spec(term).Fit(Data).Model;
        ModelFile.Save(model, PathOf("model.json"));
        Assert.That(File.ReadAllText(PathOf("model.json")), Does.Contain(FormattableString.Invariant($"\"version\": {version},")));
        Assert.That(ModelFile.Load(PathOf("model.json")).Formula.ToString(), Is.EqualTo($"claims ~ {term}"));
    }

    [Test]
    public void The_frozen_model_of_version_2_gives_its_rates() => Assert.That(
        ModelFile.Load(Repository.File("tests/RatingModels.Tests/IO/Samples/model-2.json")).Predict(Data).Rates,
        Is.EqualTo(Pooled).Within(1e-7));

    [Test]
    public void Points_rise_in_the_order_stated()
    {
        string[] Command(string factor) =>
            ["points", Write("risks.csv", Rows), "--premium", "premium", "--weight", "years", "--factors", factor, "--rising", "risk",
                "--save",
                PathOf("t.json")];
        Assert.That(Rating.Run([.. Command("risk"), "--json"]).Output, Does.Contain("alphabetical-order"));
        Assert.That(Rating.Run([.. Command(Term), "--json"]).Output, Does.Not.Contain("alphabetical-order"));
        var tariff = (PointsTariff)TariffFile.Load(PathOf("t.json"));
        Assert.That(tariff.Factors[0].Levels, Is.EqualTo(InOrder));
        Assert.That(tariff.Schedules[0].Tables[0].Points, Is.Ordered);
    }

    private static ModelSpec Spec(string term) => new($"claims ~ {term}", Family.Poisson) { Exposure = "years" };
}
