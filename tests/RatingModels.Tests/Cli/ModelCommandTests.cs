using System.Text.Json;

namespace RatingModels.Tests;

/// <summary>The <c>fit</c>, <c>anova</c> and <c>compare</c> verbs. The figures are those of R's glm, anova, drop1 and add1.</summary>
public class ModelCommandTests
{
    [TestCase("deviance", 131.22539924)]
    [TestCase("null_deviance", 1558.44665713)]
    [TestCase("aic", 735.40220271)]
    [TestCase("bic", 766.06461188)]
    [TestCase("df_residual", 109)]
    [TestCase("fitted_total", 11_548)]
    [SetCulture("de-DE")]
    public void Fit_gives_the_statistics(string key, double expected) =>
        Assert.That(Run("fit --json").Json.GetProperty(key).GetDouble(), Is.EqualTo(expected).Within(1e-6));

    [Test]
    public void Fit_states_levels_against_the_base_asked_for()
    {
        var levels = Run("fit --json --base first --base cover=Non-comp").Json.GetProperty("coefficients");
        Assert.That(Numbers(levels, "estimate").Take(3), Is.EqualTo([-1.15952714593 - 0.31285514316, 0.31285514316, 0]).Within(1e-8));
        Assert.That(levels[1].GetProperty("std_error").GetDouble(), Is.EqualTo(0.027835113917).Within(1e-8));
        Assert.That(levels[2].GetProperty("status").GetString(), Is.EqualTo("base"));
    }

    [TestCase("", new[] { 428.81996419, 481.11557296, 241.13935430, 276.14636645 })]
    [TestCase("--type drop", new[] { 129.48802450, 292.64637853, 240.14609200, 276.14636645 })]
    [TestCase("--type add --candidates cover:car_age", new[] { 28.7770534 })]
    public void Anova_gives_the_changes_in_deviance(string options, double[] changes) =>
        Assert.That(Numbers(Run($"anova --json {options}").Json.GetProperty("table"), "change"), Is.EqualTo(changes).Within(1e-6));

    [Test]
    public void Compare_gives_its_verdict_to_programs_and_to_people()
    {
        Assert.That(Run("compare --json").Json.GetProperty("owls_will_do").GetBoolean(), Is.False);
        Assert.That(Run("compare").Output, Does.Contain("OWLS will not do").And.Contain("81.2%").And.Contain("-1.7%"));
    }

    [Test]
    public void Tables_fit_100_columns([Values("fit", "fit --method owls", "anova --type add", "compare")] string command)
    {
        var run = Run(command);
        Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
        Assert.That(run.Output.Split('\n').Max(line => line.TrimEnd().Length), Is.InRange(40, 100));
    }

    [Test]
    public void A_fit_that_does_not_converge_prints_its_last_state([Values("fit", "anova", "compare")] string verb)
    {
        var run = Run($"{verb} --json --max-iterations 1");
        Assert.That(run.Status, Is.EqualTo(3));
        Assert.That(run.Json.GetProperty("warnings").GetRawText(), Does.Contain("not-converged"));
    }

    [TestCase("fit --method owl", "owls")]
    [TestCase("fit --link logti", "logit")]
    [TestCase("fit --base first --base mean", "contradict")]
    [TestCase("fit --base covre=Comp", "'cover'")]
    [TestCase("fit --max-iterations 0", "1 or more")]
    [TestCase("anova --candidates cover:car_age", "--type add")]
    [TestCase("anova --type add --candidates cover", "already holds")]
    public void A_mistake_is_refused_with_its_remedy(string command, string remedy)
    {
        var run = Run(command);
        Assert.That((run.Status, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(remedy));
    }

    private static IEnumerable<double> Numbers(JsonElement rows, string key) =>
        rows.EnumerateArray().Select(row => row.GetProperty(key).GetDouble());

    private static Rating Run(string command) => Rating.Run(
    [
        .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), "data/coutts-1984/frequency.csv",
        "--formula", $"claims ~ {CouttsFitTests.Factors}", "--family", "binomial", "--exposure", "exposure",
    ]);
}
