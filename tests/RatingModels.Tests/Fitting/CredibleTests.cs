using MathNet.Numerics.Distributions;
using RatingModels.IO;

namespace RatingModels.Tests;

public class CredibleTests
{
    private const double Between = 0.09;

    [TestCase("poisson", 1)]
    [TestCase("quasi-poisson", 1)]
    [TestCase("gamma", 2)]
    [TestCase("tweedie", 1.5)]
    public void Estimates_are_those_of_back_fitting(string name, double power)
    {
        var data = Portfolio(name, 40, 30);
        var fit = Spec(Family.Parse(name, name == "tweedie" ? power : null)).Fit(data);
        var (relativities, z, k) = BackFit(data, 40, power, name == "poisson");
        var factor = fit.CredibleFactors.Single();
        Assert.That(fit.Converged);
        Assert.That(factor.K, Is.EqualTo(k).Within(1e-4).Percent);
        Assert.That(factor.Levels.Select(level => level.Effect.Relativity!.Value), Is.EqualTo(relativities).Within(1e-6));
        Assert.That(factor.Levels.Select(level => level.Z), Is.EqualTo(z).Within(1e-6));
        Assert.That(fit.Deviance, Is.EqualTo(fit.Family.Deviance(fit.Data.Rows.Response, fit.Data.Rows.Weight, fit.RowRates)).Within(1e-6));
        Assert.That(factor.DegreesOfFreedom, Is.EqualTo(z.Sum()).Within(1.5));
    }

    [TestCase("poisson", 50_000, 4)]
    [TestCase("gamma", 3000, 10)]
    [TestCase("binomial", 3000, 10)]
    public void The_true_variance_is_found(string name, int levels, int rowsEach)
    {
        var fit = Spec(Family.Parse(name)).Fit(Portfolio(name, levels, rowsEach));
        Assert.That(fit.Warnings, Is.Empty);
        Assert.That(fit.CredibleFactors[0].BetweenVariance, Is.EqualTo(Between).Within(15).Percent);
        Assert.That(fit.Coefficients.Single(level => level is { Term: "a", Level: "b" }).Estimate, Is.EqualTo(0.4).Within(0.04));
    }

    [Test]
    public void Levels_that_do_not_differ_get_no_credibility()
    {
        var data = new Dataset(Column.OfText("g", ["a", "a", "b", "b"]), Column.OfNumbers("y", [1, 3, 2, 2]));
        var fit = new ModelSpec("y ~ credible(g)", Family.Poisson).Fit(data);
        Assert.That(fit.Warnings.Select(warning => warning.Code), Is.EqualTo(["negative-variance"]));
        Assert.That(fit.CredibleFactors[0].Levels.Select(level => level.Z), Is.All.Zero);
        Assert.That(fit.Model.Predict(data).Rates, Is.All.EqualTo(2).Within(1e-9));
    }

    [Test]
    public void A_saved_model_prices_an_unseen_level_at_the_collective()
    {
        var (fit, path) = (Spec(Family.Poisson).Fit(Portfolio("poisson", 40, 30)), Path.GetTempFileName());
        ModelFile.Save(fit.Model, path);
        var prediction = ModelFile.Load(path).Predict(new Dataset(Column.OfText("a", ["a", "a"]), Column.OfText("g", ["new", "0"])));
        File.Delete(path);
        var collective = fit.Coefficients[0].Relativity!.Value;
        Assert.That(prediction.Rates,
            Is.EqualTo([collective, collective * fit.CredibleFactors[0].Levels[0].Effect.Relativity!.Value]).Within(1e-12));
        Assert.That(prediction.Warnings.Select(warning => warning.Code), Does.Contain("collective"));
    }

    [Test]
    public void The_factor_is_not_tested_as_if_it_were_free()
    {
        var fit = Spec(Family.Poisson).Fit(Portfolio("poisson", 40, 30));
        Assert.That(fit.AnalysisOfDeviance(AnovaType.Drop).Rows.Select(row => row.PValue is null), Is.EqualTo([false, true]));
        Assert.That(fit.Diagnose().Levels.Select(tests => tests.Factor), Is.EqualTo(["a"]));
    }

    [TestCase("y ~ a * credible(g)", "poisson", Method.Irls, "interaction")]
    [TestCase("y ~ 0 + credible(g)", "poisson", Method.Irls, "intercept")]
    [TestCase("y ~ credible(g, 5)", "poisson", Method.Irls, "for points")]
    [TestCase("y ~ credible(g)", "gaussian", Method.Irls, "gaussian")]
    [TestCase("y ~ credible(g)", "poisson", Method.Owls, "Use irls")]
    public void What_has_no_meaning_is_refused(string formula, string family, Method method, string reason) => Assert.That(
        () => new ModelSpec(formula, Family.Parse(family)) { Method = method }.Fit(Portfolio("poisson", 5, 6)),
        Throws.TypeOf<RefusalException>().With.Message.Contains(reason));

    [Test]
    public void Points_group_the_levels_by_relativity()
    {
        var rows = Enumerable.Range(0, 12_000).ToList();
        double[] relativities = [1.3, 0.7, 1];
        var data = new Dataset(
            Column.OfText("a", rows.Select(row => row % 7 < 3 ? "a" : "b")),
            Column.OfNumbers("g", rows.Select(row => (double)(row / 2))),
            Column.OfNumbers("premium", rows.Select(row => (row % 7 < 3 ? 100 : 250) * relativities[row / 2 % 3])));
        var fit = new PointsSpec("premium", "a", "credible(g, 3)").Fit(data);
        var factor = fit.Tariff.Factors[1];
        string[] groups = ["group 3", "group 1", "group 2"];
        Assert.That(factor.Groups.Count(member => member.Value == groups[int.Parse(member.Key, null) % 3]), Is.EqualTo(6000));
        Assert.That(factor.DefaultLevel, Is.EqualTo("group 2"));
        Assert.That(fit.ExactRmsLogError, Is.Zero.Within(1e-6));
        Assert.That(fit.ToTables().Single(table => table.Name == "look-up").Rows, Has.Count.EqualTo(6001));
    }

    private static ModelSpec Spec(Family family) => new("y ~ a + credible(g)", family) { Exposure = "n", Base = BaseLevels.First };

    private static Dataset Portfolio(string family, int levels, int rowsEach)
    {
        var (random, rows) = (new Random(levels), Enumerable.Range(0, levels * rowsEach).ToList());
        var truth = RowArrays.Make(levels, _ => Gamma.Sample(random, 1 / Between, 1 / Between));
        var (isB, n) = (rows.ConvertAll(_ => random.Next(2)), rows.ConvertAll(_ => (double)random.Next(1, 9)));
        double Total(double rate, double size) => family switch
        {
            "gamma" => Gamma.Sample(random, 2 * size, 2 / rate),
            "binomial" => Binomial.Sample(random, rate / (1 + rate), (int)size),
            _ => Poisson.Sample(random, size * rate),
        };
        return new Dataset(
            Column.OfText("a", isB.Select(flag => flag == 1 ? "b" : "a")),
            Column.OfNumbers("g", rows.Select(row => (double)(row % levels))),
            Column.OfNumbers("n", n),
            Column.OfNumbers("y", rows.Select(row => Total(0.3 * Math.Exp(0.4 * isB[row]) * truth[row % levels], n[row]))));
    }

    // Ohlsson and Johansson's algorithm, with the rest by generalised least squares. With one ordinary factor that has a closed form.
    private static (double[] Relativities, double[] Z, double K) BackFit(Dataset data, int levels, double p, bool isWithinKnown)
    {
        var rows = Enumerable.Range(0, data.RowCount).Select(row =>
            (A: data["a"].Text(row), G: row % levels, W: data["n"].Number(row), Y: data["y"].Number(row) / data["n"].Number(row))).ToList();
        var (u, z, k) = (RowArrays.Filled(levels, 1), new double[levels], 0.0);
        for (var round = 0; round < 500; round++)
        {
            var rate = rows.GroupBy(row => row.A).ToDictionary(cell => cell.Key, cell =>
                cell.Sum(row => row.W * row.Y) / cell.Sum(row => row.W * u[row.G]));
            var groups = rows.GroupBy(row => row.G, row => (W: row.W * Math.Pow(rate[row.A], 2 - p), Y: row.Y / rate[row.A])).ToList();
            var weights = groups.ConvertAll(group => group.Sum(row => row.W));
            var means = groups.ConvertAll(group => group.Sum(row => row.W * row.Y) / weights[group.Key]);
            var within = isWithinKnown ? 1
                : groups.Sum(group => group.Sum(row => row.W * Math.Pow(row.Y - means[group.Key], 2))) / (rows.Count - levels);
            var (total, mean) = (weights.Sum(), weights.Zip(means, (w, y) => w * y).Sum() / weights.Sum());
            k = within * (total - (weights.Sum(w => w * w) / total))
                / (weights.Zip(means, (w, y) => w * (y - mean) * (y - mean)).Sum() - ((levels - 1) * within));
            z = [.. weights.Select(w => w / (w + k))];
            u = [.. z.Zip(means, (credibility, y) => (credibility * y) + 1 - credibility)];
        }

        return (u, z, k);
    }
}
