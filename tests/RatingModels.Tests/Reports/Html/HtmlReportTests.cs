using System.Text.RegularExpressions;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

public sealed partial class HtmlReportTests
{
    private const string Model = "data/coutts-1984/frequency.csv --formula claims~cover+car_age --family binomial --exposure exposure";

    internal static Study Coutts => StudyFile.Load(Repository.File("data/coutts-1984/study.yaml"));

    [Test]
    public void AStudyOpensWithItsWarningsAndItsResultAndThenGivesTheDetail()
    {
        var page = HtmlReport.Of(Coutts.Run());
        Assert.That(page[..page.IndexOf("<section", StringComparison.Ordinal)], Does.Contain("against their actual 2,816,523"));
        Assert.That(
            string.Join(' ', SectionName().Matches(page).Select(match => match.Value)),
            Does.StartWith("points impact held-out loss-ratios risks data deviance relativities methods checks stability variables")
                .And.EndWith("premiums scenarios income calculator"));
    }

    [Test]
    public void TheBytesDependOnNeitherRunNorCultureNorThreads()
    {
        var first = HtmlReport.Of(Coutts.Run(new Workers { Threads = 1 }));
        var second = Task.Run(() =>
        {
            Thread.CurrentThread.CurrentCulture = new("sv-SE");
            return HtmlReport.Of(Coutts.Run());
        });
        Assert.That(second.Result, Is.EqualTo(first));
    }

    [Test]
    public void StandInsAreNamedAtTheTopAndBesideThePremiums()
    {
        var cells = new Dataset(Column.OfText("cover", ["a", "b", "a", "b"]), Column.OfNumbers("cost", [900, 300, 700, 200]),
            Column.OfNumbers("years", [10, 8, 9, 7]));
        var cost = new ModelSource(new ModelSpec("cost ~ cover", Family.Gamma) { Exposure = "years" });
        var scenario = new Scenario("only", new(cells, "years"), [new("all", cost) { IsPurePremium = true }], new("", "cover"))
        {
            Expenses = new() { ShareOfPremium = 0.2, AreIllustrative = true },
        };
        var parts = HtmlReport.Of(new Study("Review", scenario).Run()).Split("<section id=\"premiums\">");
        Assert.That(parts, Has.Length.EqualTo(2).And.All.Contain("Past exposure stands in").And.All.Contain("expenses are illustrative"));
    }

    [Test]
    public void ACurveHasAChartAndARefusedMethodItsReason()
    {
        var ages = Enumerable.Range(20, 40).Select(age => (double)age).ToList();
        var data = new Dataset(Column.OfNumbers("age", ages), Column.OfNumbers("claims", ages.Select(age => 90 - age + age % 3)));
        var spec = new ModelSpec("claims ~ poly(age, 2)", Family.Poisson);
        var refusal = Assert.Throws<RefusalException>(() => (spec with { Method = Method.Owls }).Fit(data))!;
        Assert.That(HtmlReport.Of(spec.Fit(data)), Does.Contain(HtmlTable.Escape(refusal.Message)));
        Assert.That(HtmlReport.Charts(spec.Fit(data)),
            Does.Contain("aria-label=\"age\"").And.Not.Contain("<html").And.Not.Contain("<table"));
    }

    [TestCase("fit " + Model, "Analysis of deviance")]
    [TestCase("compare " + Model, "Will OWLS do?")]
    [TestCase("compare --folds 2 " + Model, "Methods on held-out rows")]
    [TestCase("points data/coutts-1984/premiums.csv --premium office_premium --factors cover,car_age --weight 1", "Quote calculator")]
    [TestCase("surplus data/coutts-1984/surplus.csv --actual Results --variable-expense-rate 0.15", ">Claims inflation</text>")]
    public void AVerbWritesItsOwnPart(string command, string expected)
    {
        var path = Path.GetTempFileName();
        var run = Rating.Run([.. command.Split(' '), "--report", path]);
        var page = File.ReadAllText(path);
        File.Delete(path);
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(page, Does.Contain(expected).And.Contain("<svg").And.Not.Contain("Seconds"));
    }

    [GeneratedRegex("""(?<=<section id=")[\w-]+""")]
    private static partial Regex SectionName();
}
