namespace RatingModels.Tests;

/// <summary>Fits to simulated portfolios find what was put there.</summary>
public class KnownTruthTests
{
    [Test]
    public void Intervals_cover_95_in_100(
        [Values("poisson", "quasi-poisson", "binomial", "gaussian", "gamma", "inverse-gaussian", "negative-binomial",
            "tweedie")] string name)
    {
        var family = Family.Parse(name, name == "tweedie" ? Simulated.Power : null);
        double[] truth = [-0.5, .. Simulated.Effects[1..], Simulated.Slope];
        var covered = Enumerable.Range(0, 250).SelectMany(seed => Simulated.Spec(family).Fit(Simulated.Portfolio(family, 400, seed))
            .Coefficients.Where(level => level.Status == CoefficientStatus.Estimated)
            .Zip(truth, (level, value) => level.Lower < value && value < level.Upper ? 1 : 0));

        // Three standard errors of a share of 1,500 intervals, which are correlated within a fit.
        Assert.That(covered.Average(), Is.EqualTo(0.95).Within(0.022));
    }

    [Test]
    public void The_Tweedie_power_and_dispersion_are_found([Range(1, 3)] int seed)
    {
        var fit = Simulated.Spec(Family.Tweedie()).Fit(Simulated.Portfolio(Family.Tweedie(), 5000, seed));
        Assert.That(fit.Family.Power, Is.EqualTo(Simulated.Power).Within(0.02));
        Assert.That(fit.Dispersion, Is.EqualTo(3).Within(10).Percent);
    }

    [Test]
    public void Theta_is_found([Range(1, 3)] int seed) => Assert.That(
        Simulated.Spec(Family.NegativeBinomial()).Fit(Simulated.Portfolio(Family.NegativeBinomial(), 10_000, seed)).Family.Theta,
        Is.EqualTo(Simulated.Theta).Within(0.1));

    [Test]
    public void Counts_that_vary_too_little_for_a_theta_are_fitted_as_Poisson()
    {
        var data = Simulated.Portfolio(Family.Binomial, 500, 1);
        var fit = Simulated.Spec(Family.NegativeBinomial()).Fit(data);
        Assert.That(fit.Warnings.Select(warning => warning.Code), Is.EqualTo(["shape-at-limit"]));
        Assert.That(fit.RowRates, Is.EqualTo(Simulated.Spec(Family.Poisson).Fit(data).RowRates).Within(1e-6));
    }
}
