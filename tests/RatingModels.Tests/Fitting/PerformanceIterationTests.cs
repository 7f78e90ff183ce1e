namespace RatingModels.Tests;

internal sealed class PerformanceIterationTests
{
    private const string Terms = "smooth(age) + smooth(place, order = 0) + smooth(factor(power), strength = 50) + cover";

    private static readonly Dataset Book =
        SyntheticPortfolio.Draw(24_000, [new("age", 30, 18), new("place", 150), new("power", 12, 4), new("cover", 4), new("bonus", 9, 0)]);

    [TestCase("claims", "poisson")]
    [TestCase("loss", "tweedie")]
    public void It_ends_where_a_whole_fit_leaves_the_strengths_as_they_are(string response, string family)
    {
        var spec =
            new ModelSpec($"{response} ~ {Terms}", family == "poisson" ? Family.Poisson : Family.Tweedie(1.5)) { Exposure = "exposure" };
        var fit = spec.Fit(Book);
        var estimator = fit.Criterion.Estimator;
        var again = Reml.Update((NewtonSolution)fit.Solution, estimator, fit.Criterion.Dispersion(fit.Solution));

        Assert.That(fit.Criterion.Start!.Matrix.Rows, Is.GreaterThanOrEqualTo(RowChunks.Smallest));
        Assert.That(fit.Converged);
        Assert.That(fit.Iterations, Is.LessThan(9));
        Assert.That(again, Has.Count.EqualTo(2));
        foreach (var (term, strength) in again)
            Assert.That(estimator.Strengths[term].ByPart, Is.EqualTo(strength.ByPart).Within(1).Percent);
    }

    [Test]
    public void An_alias_is_still_found()
    {
        var spec = new ModelSpec($"claims ~ {Terms} + band(bonus, 3) + band(bonus, 3, 6)", Family.Poisson) { Exposure = "exposure" };
        var fit = spec.Fit(Book);
        Assert.That(fit.Converged);
        Assert.That(fit.Solution.Status.Count(status => status == CoefficientStatus.Aliased), Is.EqualTo(1));
    }
}
