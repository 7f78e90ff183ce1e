using CsCheck;

namespace RatingModels.Tests;

/// <summary>Thin, extreme and separated portfolios, where the best fit is at or near the edge of what a model allows.</summary>
public class EdgeProperties
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];

    [Test]
    public void Costs_over_many_orders_of_magnitude_give_each_level_its_mean(
        [Values("gamma", "inverse-gaussian")] string family, [Values("log", "inverse", "identity", "sqrt")] string link) =>
            Seeds.ForAll(20, seed =>
    {
        var data = Extreme(seed);
        var fit = (Simulated.Spec(Family.Parse(family), "a") with { Link = Link.Parse(link) }).Fit(data);
        var means = Enumerable.Range(0, data.RowCount).GroupBy(row => row % 5)
            .Select(rows => rows.Sum(data["y"].Number) / rows.Sum(data["n"].Number));
        Assert.That(fit.Converged, $"seed {seed}");
        Assert.That(fit.RowRates.Take(5), Is.EqualTo(means).Within(1e-4).Percent, $"seed {seed}");
    });

    [Test]
    public void Extreme_costs_balance_under_the_gamma_family() => Seeds.ForAll(50, seed =>
    {
        var data = Extreme(seed);
        var fit = Simulated.Spec(Family.Gamma).Fit(data);
        double Score(int row) => data["y"].Number(row) / fit.RowRates[row] - data["n"].Number(row);
        var rows = Enumerable.Range(0, data.RowCount).ToList();
        Assert.That(fit.Converged, $"seed {seed}");
        Assert.That(rows.GroupBy(row => row % 5).Select(level => level.Sum(Score)), Is.All.Zero.Within(1e-6), $"seed {seed}");
        Assert.That(rows.Sum(row => Score(row) * data["x"].Number(row)), Is.Zero.Within(1e-6), $"seed {seed}");
    });

    // On an edge the best line has one free coefficient, whose estimate is a ratio of totals.
    [TestCase("identity", 1)]
    [TestCase("sqrt", 2)]
    public void A_line_that_would_go_below_nil_stops_there(string link, int power)
    {
        double[] x = [0, 1, 2, 3, 4], claims = [0, 0, 0, 2, 19];
        var data = new Dataset(Column.OfNumbers("x", x), Column.OfNumbers("y", claims));
        var fit = new ModelSpec("y ~ x", Family.Poisson) { Link = Link.Parse(link) }.Fit(data);
        var shape = Array.ConvertAll(x, value => Math.Pow(value, power));
        Assert.That(fit.Converged);
        Assert.That(fit.RowRates, Is.EqualTo(shape.Select(value => value * claims.Sum() / shape.Sum())).Within(1e-6));
        Assert.That(Codes(fit), Does.Contain("boundary"));
    }

    [TestCase("poisson", "log")]
    [TestCase("poisson", "identity")]
    [TestCase("poisson", "sqrt")]
    [TestCase("binomial", "logit")]
    [TestCase("binomial", "probit")]
    [TestCase("binomial", "cloglog")]
    [TestCase("binomial", "log")]
    [TestCase("binomial", "identity")]
    [TestCase("negative-binomial", "log")]
    [TestCase("tweedie", "log", 1.5)]
    [TestCase("tweedie", "log", 1.9)]
    public void Thin_portfolios_converge_and_a_further_term_never_fits_worse(
        string name, string link, double? power = null) => Seeds.ForAll(80, seed =>
    {
        var family = Family.Parse(name, power, name == "negative-binomial" ? 2 : null);
        var (random, data) = (new Random(seed), Simulated.Portfolio(family, 15 + seed % 30, seed));
        data = data.With(Column.OfNumbers("y", data["y"].Numbers().Select(y => random.Next(3) == 0 ? 0 : y)));
        string[] sides = ["x", "a + x", "a * x", "a * factor(x)"];
        var fits = sides.Select(side => (Simulated.Spec(family, side) with { Link = Link.Parse(link) }).Fit(data)).ToList();
        Assert.That(fits.Select(fit => fit.Converged), Is.All.True, $"seed {seed}");
        Assert.That(fits.Zip(fits.Skip(1), (smaller, larger) => larger.Deviance - smaller.Deviance), Is.All.LessThan(1e-6), $"seed {seed}");

        // The coefficients alone, with their stand-ins, give the same rates.
        var full = fits[^1].Solution;
        Assert.That(full.Matrix.Multiply(full.Coefficients).Select(Link.Parse(link).Mean),
            Is.EqualTo(full.Means).Within(1e-6), $"seed {seed}");

        var cells = Enumerable.Range(0, data.RowCount).ToLookup(row => (row % 5, data["x"].Number(row)));
        if (family.ReducesToCells)
        {
            Assert.That(
                cells.Select(rows => fits[^1].RowRates[rows.First()]),
                Is.EqualTo(cells.Select(rows => rows.Sum(data["y"].Number) / rows.Sum(data["n"].Number))).Within(1e-6),
                $"seed {seed}");
        }
    });

    [Test]
    public void Rows_that_a_number_parts_from_the_rest_leave_the_limiting_estimates(
        [Values("poisson", "binomial")] string name) => Seeds.ForAll(10, seed =>
    {
        var (family, rows) = (Family.Parse(name), Enumerable.Range(0, 200).ToList());
        var data = Simulated.Portfolio(family, rows.Count, seed);
        data = data.With(Column.OfNumbers("excess", rows.Select(row => row < 12 ? 50.0 * (row + 1) : 0)))
            .With(Column.OfNumbers("y", rows.Select(row => row < 12 ? 0 : data["y"].Number(row))));
        var (fit, limit) = (Simulated.Spec(family, "a + x + excess").Fit(data), Simulated.Spec(family).Fit(data.Where(row => row >= 12)));
        Assert.That((fit.Converged, fit.Coefficients[^1].Status), Is.EqualTo((true, CoefficientStatus.Separated)));
        Assert.That(Codes(fit), Does.Contain("separation"));
        AssertSame(fit.Coefficients.SkipLast(1), limit.Coefficients);
    });

    [Test]
    public void A_level_without_claims_is_passed_over_as_the_base(
        [Values("poisson", "binomial", "negative-binomial", "tweedie")] string name)
    {
        var family = Family.Parse(name);
        var data = Simulated.Portfolio(family, 300, 1);
        data = data.With(Column.OfNumbers("y", data["y"].Numbers().Select((y, row) => row % 5 == 0 ? 0 : y)));
        var (fit, limit) = (Simulated.Spec(family).Fit(data), Simulated.Spec(family).Fit(data.Where(row => row % 5 > 0)));
        Assert.That((fit.Converged, fit.Coefficients[1].Status), Is.EqualTo((true, CoefficientStatus.NoClaims)));
        Assert.That(
            fit.Coefficients.Where(level => level.Level != "a0").Select(level => level.Estimate),
            Is.EqualTo(limit.Coefficients.Select(level => level.Estimate)).Within(1e-7));
    }

    [Test]
    public void A_level_without_claims_leaves_a_high_Tweedie_power_alone()
    {
        var data = Simulated.Portfolio(Family.Gamma, 300, 1);
        data = data.With(Column.OfNumbers("y", data["y"].Numbers().Select((y, row) => row % 5 == 0 || row == 1 ? 0 : y)));
        var spec = Simulated.Spec(Family.Tweedie());
        Assert.That(spec.Fit(data).Family.Power, Is.EqualTo(spec.Fit(data.Where(row => row % 5 > 0)).Family.Power).Within(1e-6));
    }

    [Test]
    public void A_blank_is_a_level_of_its_own()
    {
        var data = new Dataset(Column.OfText("a", ["u", null, "u", ""]), Column.OfNumbers("n", [1, 1, 1, 1]),
            Column.OfNumbers("y", [1, 2, 1, 4]));
        Assert.That(Simulated.Spec(Family.Poisson,
            "a").Fit(data).Coefficients.Single(level => level.Level == "(missing)").Relativity, Is.EqualTo(3).Within(1e-8));
    }

    [Test]
    public void A_fit_cut_short_keeps_its_last_state_and_says_what_to_try(
        [Values("poisson", "gamma", "negative-binomial", "tweedie")] string name)
    {
        var fit = (Simulated.Spec(Family.Parse(name)) with { MaxIterations = 1 }).Fit(Simulated.Portfolio(Family.Parse(name), 100, 1));
        Assert.That((fit.Converged, fit.Coefficients[^1].Estimate is null), Is.EqualTo((false, false)));
        Assert.That(fit.Warnings.Single(warning => warning.Code == "not-converged").Message, Does.Contain("--max-iterations"));
    }

    private static void AssertSame(IEnumerable<Coefficient> actual, IEnumerable<Coefficient> expected)
    {
        static IEnumerable<double> Figures(IEnumerable<Coefficient> levels) =>
            levels.SelectMany(level => new[] { level.Estimate, level.StandardError }).OfType<double>();
        Assert.That(Figures(actual), Is.EqualTo(Figures(expected)).Within(1e-7));
    }

    private static IEnumerable<string> Codes(ModelFit fit) => fit.Warnings.Select(warning => warning.Code);

    private static Dataset Extreme(int seed)
    {
        var random = new Random(seed);
        return Simulated.Portfolio(Family.Gamma, 40, seed)
            .With(Column.OfNumbers("y", Enumerable.Range(0, 40).Select(_ => Math.Pow(10, 10 * random.NextDouble() - 2))));
    }
}
