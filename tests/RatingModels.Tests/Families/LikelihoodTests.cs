using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RatingModels.Tests;

/// <summary>Each likelihood against a sum of textbook densities, and each link against its own score equations.</summary>
public class LikelihoodTests
{
    private const int Rows = 60;

    [TestCase("poisson", 6)]
    [TestCase("binomial", 6)]
    [TestCase("gaussian", 7)]
    [TestCase("gamma", 7)]
    [TestCase("inverse-gaussian", 7)]
    [TestCase("negative-binomial", 7)]
    public void The_likelihood_is_the_sum_of_the_rows_densities(string name, int parameters)
    {
        var (fit, rows) = Fit(Family.Parse(name));
        var (dispersion, theta) = (fit.Deviance!.Value / Rows, fit.Family.Theta ?? 0);
        AssertCriteria(fit, parameters, rows.Sum(row => name switch
        {
            "poisson" => Poisson.PMFLn(row.N * row.Mean, (int)row.Total),
            "binomial" => Binomial.PMFLn(row.Mean, (int)row.N, (int)row.Total),
            "gaussian" => Normal.PDFLn(row.Mean, Math.Sqrt(dispersion / row.N), row.Total / row.N),
            "gamma" => Gamma.PDFLn(row.N / dispersion, row.N / dispersion / row.Mean, row.Total / row.N),
            "inverse-gaussian" => InverseGaussian.PDFLn(row.Mean, row.N / dispersion, row.Total / row.N),
            _ => NegativeBinomial.PMFLn(theta, theta / (theta + row.N * row.Mean), (int)row.Total),
        }));
    }

    [TestCase(1.1, 7)]
    [TestCase(1.5, 7)]
    [TestCase(1.9, 7)]
    [TestCase(null, 8)]
    public void The_Tweedie_likelihood_is_a_Poisson_sum_of_gammas_at_its_best_dispersion(double? power, int parameters)
    {
        var (fit, rows) = Fit(Family.Tweedie(power));
        double Likelihood(double logDispersion) =>
            rows.Sum(row => PoissonGamma(row.Total / row.N, row.Mean, Math.Exp(logDispersion) / row.N, fit.Family.Power!.Value));
        var nearest = Generate.LinearSpaced(41, -1, 3).MaxBy(Likelihood);
        var best = FindRoots.OfFunction(at => Likelihood(at + 1e-4) - Likelihood(at - 1e-4), nearest - 0.1, nearest + 0.1);
        AssertCriteria(fit, parameters, Likelihood(best));
    }

    [Test]
    public void An_estimated_shape_is_likelier_than_its_neighbours(
        [Values("tweedie", "negative-binomial")] string name, [Values(0.999, 1.001)] double by)
    {
        var best = Fit(Family.Parse(name)).Fit;
        var neighbour = Fit(Family.Parse(name, best.Family.Power * by, best.Family.Theta * by)).Fit;
        Assert.That(neighbour.LogLikelihood, Is.LessThan(best.LogLikelihood!));
    }

    [Test]
    public void A_quasi_family_has_no_likelihood([Values("quasi-poisson", "quasi-binomial")] string name) =>
        Assert.That(Fit(Family.Parse(name)).Fit, Has.Property("Aic").Null.And.Property("Bic").Null);

    [Test]
    public void Each_link_solves_its_score_equations(
        [Values("log", "logit", "identity", "probit", "cloglog", "inverse", "sqrt")] string link)
    {
        double Mean(double eta) => link switch
        {
            "log" => Math.Exp(eta),
            "logit" => SpecialFunctions.Logistic(eta),
            "probit" => Normal.CDF(0, 1, eta),
            "cloglog" => 1 - Math.Exp(-Math.Exp(eta)),
            "inverse" => 1 / eta,
            "sqrt" => eta * eta,
            _ => eta,
        };
        var data = Simulated.Portfolio(Family.Binomial, 300, 1);
        var fit = (Simulated.Spec(Family.Binomial, "x") with { Link = Link.Parse(link) }).Fit(data);
        double Likelihood(double intercept, double slope) => Enumerable.Range(0, 300).Sum(row =>
            Binomial.PMFLn(Mean(intercept + slope * data["x"].Number(row)), (int)data["n"].Number(row), (int)data["y"].Number(row)));
        var (a, b) = (fit.Coefficients[0].Estimate!.Value, fit.Coefficients[1].Estimate!.Value);
        Assert.That(fit.LogLikelihood, Is.EqualTo(Likelihood(a, b)).Within(1e-8));
        Assert.That(Likelihood(a + 1e-5, b), Is.EqualTo(Likelihood(a - 1e-5, b)).Within(1e-9));
        Assert.That(Likelihood(a, b + 1e-5), Is.EqualTo(Likelihood(a, b - 1e-5)).Within(1e-9));
    }

    private static double PoissonGamma(double y, double mean, double dispersion, double power)
    {
        var expected = Math.Pow(mean, 2 - power) / (dispersion * (2 - power));
        var (shape, rate) = ((2 - power) / (power - 1), 1 / (dispersion * (power - 1) * Math.Pow(mean, power - 1)));
        return y == 0 ? -expected
            : Math.Log(Enumerable.Range(1, 400)
                .Sum(claims => Math.Exp(Poisson.PMFLn(expected, claims) + Gamma.PDFLn(claims * shape, rate, y))));
    }

    private static void AssertCriteria(ModelFit fit, int parameters, double likelihood) => Assert.That(
        new[] { fit.LogLikelihood, fit.Aic, fit.Bic },
        Is.EqualTo([likelihood, 2 * parameters - 2 * likelihood, Math.Log(Rows) * parameters - 2 * likelihood]).Within(1e-7));

    private static (ModelFit Fit, (double Total, double N, double Mean)[] Rows) Fit(Family family)
    {
        var data = Simulated.Portfolio(family, Rows, 1);
        var fit = Simulated.Spec(family).Fit(data);
        return (fit, [.. data["y"].Numbers().Zip(data["n"].Numbers(), fit.RowRates)]);
    }
}
