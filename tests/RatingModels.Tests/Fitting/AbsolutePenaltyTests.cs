using RatingModels.IO;

namespace RatingModels.Tests;

public class AbsolutePenaltyTests
{
    // Claims double from age 5, and are higher by half for the makes b and d. Nothing else bears on them.
    private static readonly Dataset Portfolio = Draw(3000);

    [Test]
    public void A_step_shrinks_by_half_the_strength_over_each_side_s_rows()
    {
        // The means are 1, 1, 5 and 5, two rows each, so each side moves in by 4 / (2 × 4).
        var fit = Squares("y ~ fuse(x, strength = 4)", [1, 1, 2, 2, 3, 3, 4, 4], [0, 2, 1, 1, 4, 6, 5, 5]);
        Assert.That(fit.RowRates, Is.EqualTo((double[])[1.5, 1.5, 1.5, 1.5, 4.5, 4.5, 4.5, 4.5]).Within(1e-9));
        Assert.That(fit.EffectiveParameters, Is.EqualTo(2));
        Assert.That(fit.Deviance, Is.EqualTo(6).Within(1e-9));
        Assert.That(fit.Coefficients.Where(level => level.Term == "x").Select(level => level.StandardError), Is.All.Null);
    }

    [Test]
    public void A_band_without_rows_goes_with_the_one_below()
    {
        var fit = Squares("y ~ fuse(band(x, 2, 3, 4), strength = 2)", [1, 1, 4, 4], [0, 2, 4, 6]);
        Assert.That(Estimates(fit, "x"), Is.EqualTo((double[])[0, 0, 0, 3]).Within(1e-9));
        Assert.That(fit.EffectiveParameters, Is.EqualTo(2));
    }

    [Test]
    public void The_centre_of_two_levels_is_half_way_and_is_no_parameter()
    {
        var fit = Squares("y ~ lasso(factor(x), strength = 2)", [1, 1, 4, 4], [0, 2, 4, 6]);
        Assert.That(Estimates(fit, "x"), Is.EqualTo((double[])[0, 3, 1.5]).Within(1e-9));
        Assert.That(fit.EffectiveParameters, Is.EqualTo(2));
    }

    [TestCase("fuse(age, strength = 0)", "factor(age)")]
    [TestCase("fuse(make, strength = 0)", "make")]
    [TestCase("lasso(make, strength = 0)", "make")]
    [TestCase("lasso(age, strength = 0)", "age")]
    [TestCase("fuse(age, strength = 1e9) + lasso(make, strength = 1e9) + lasso(noise, strength = 1e9)", "1")]
    public void The_ends_of_the_range_of_strengths_are_plain_models(string terms, string plain)
    {
        var fit = Fit(terms);
        var expected = Fit(plain);
        Assert.That(fit.RowRates, Is.EqualTo(expected.RowRates).Within(1e-8));
        Assert.That(fit.EffectiveParameters, Is.EqualTo(expected.Parameters));
    }

    [Test]
    public void Labels_fuse_with_those_that_are_like_them()
    {
        var makes = Estimates(Fit("fuse(make, strength = 300) + factor(age)"), "make");
        Assert.That(makes, Is.EqualTo((double[])[0, makes[1], 0, makes[1], 0]));
        Assert.That(makes[1], Is.InRange(0.2, Math.Log(1.5)));
    }

    [TestCase("")]
    [TestCase(" + credible(region)")]
    [TestCase(" + smooth(factor(region))")]
    public void Chosen_strengths_find_the_truth_and_give_the_same_model_when_given_back(string rest)
    {
        var chosen = Fit($"fuse(age) + fuse(make) + lasso(noise){rest}");
        var shown = chosen.PenalisedTerms.Select(term =>
            CellFormat.Significant(3).Show(term.Strengths[0]).Replace(",", "", StringComparison.Ordinal)).ToList();
        var given =
            Fit($"fuse(age, strength = {shown[0]}) + fuse(make, strength = {shown[1]}) + lasso(noise, strength = {shown[2]}){rest}");
        Assert.That(given.RowRates, Is.EqualTo(chosen.RowRates));

        double Error(ModelFit fit) => fit.RowRates.Select((rate, row) => Math.Pow(Math.Log(rate / Truth(row)), 2)).Sum();
        Assert.That(Error(chosen), Is.LessThan(Error(Fit($"factor(age) + make + noise{rest}"))));
    }

    [Test]
    public void Labels_that_are_ranges_keep_their_order()
    {
        // The ends are alike, and would fuse if they could be neighbours. Each moves up by 2 / (2 × 2), and the middle down by twice that.
        var ages = Column.OfText("x", ["17-20", "17-20", "21-24", "21-24", "25+", "25+"]);
        var fit = new ModelSpec("y ~ fuse(x, strength = 2)", Family.Gaussian)
            .Fit(new Dataset([ages, Column.OfNumbers("y", [0, 2, 8, 10, 1, 2])]));
        Assert.That(fit.RowRates, Is.EqualTo((double[])[1.5, 1.5, 8, 8, 2, 2]).Within(1e-9));
    }

    [Test]
    public void The_chosen_strength_beats_its_neighbours_on_held_out_rows()
    {
        var fit = Fit("fuse(age) + noise");
        var folds = TuningFolds.Deal(fit.Data.Rows, [fit.Solution.Layout.Terms[1]], fit.Data);
        double LogLikelihood(double strength) => Enumerable.Range(0, 5).Sum(fold =>
        {
            int[] held = [.. Enumerable.Range(0, folds.Length).Where(row => folds[row] == fold)];
            var spec =
                new ModelSpec(FormattableString.Invariant($"claims ~ fuse(age, strength = {0.8 * strength}) + noise"), Family.Poisson);
            var model = spec.Fit(Portfolio.Select([.. Enumerable.Range(0, folds.Length).Except(held)])).Model;
            return model.Predict(Portfolio.Select(held))
                .Rates.Zip(held, (rate, row) => (fit.Data.Rows.Response[row] * Math.Log(rate)) - rate).Sum();
        });
        var chosen = fit.PenalisedTerms[0].Strengths[0];
        Assert.That(((double[])[0.1, 0.56, 1.8, 10]).Select(multiple => LogLikelihood(multiple * chosen)),
            Is.All.LessThan(LogLikelihood(chosen)));
    }

    [Test]
    public void Rows_that_repeat_a_risk_do_not_flatter_a_factor_of_noise()
    {
        // Each policy stands on six rows with the same claims. Folds that split them would find its group worth keeping.
        var repeated = Portfolio.Select([.. Enumerable.Range(0, 3600).Select(row => row / 6)]);
        double Degrees(string terms) =>
            new ModelSpec($"claims ~ {terms}", Family.Poisson).Fit(repeated).PenalisedTerms[0].EffectiveDegreesOfFreedom;
        var split = Degrees("lasso(factor(region))");
        Assert.That(Degrees("lasso(factor(region), key = policy)"), Is.LessThan(split / 2));
        Assert.That(Degrees("lasso(factor(region)) + noise"), Is.LessThan(split / 2));
    }

    [Test]
    public void A_saved_model_prices_as_the_fit_does()
    {
        var fit = Fit("fuse(age, key = policy) + lasso(make, strength = 5) + lasso(noise, strength = 1)");
        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.json");
        try
        {
            ModelFile.Save(fit.Model, path);
            var rates = ModelFile.Load(path).Predict(Portfolio.Keep(["age", "make", "noise"])).Rates;
            Assert.That(rates, Is.EqualTo(fit.RowRates).Within(1e-12));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Test]
    public void Only_a_strength_that_is_given_can_be_fitted_on_sums()
    {
        Assert.That(CellSums.Obstacle(new("claims ~ fuse(age)", Family.Poisson)), Does.Contain("holding out rows"));
        Assert.That(CellSums.Obstacle(new("claims ~ fuse(age, strength = 1)", Family.Poisson)), Is.Null);
    }

    [TestCase("fuse(age, strength = -1)", "below 0")]
    [TestCase("fuse(age, strength = [1, 2])", "gives 2 strengths")]
    [TestCase("fuse(age, order = 2)", "takes one column")]
    [TestCase("lasso(age, strength = 1, key = policy)", "either a strength or the key")]
    [TestCase("fuse(age, key = policy) + lasso(make, key = region)", "cannot both be keys")]
    [TestCase("fuse(age, key = polcy)", "policy")]
    [TestCase("fuse(age):make", "interaction")]
    [TestCase("lasso(cap(age, -1))", "varies")]
    [TestCase("fuse(cap(age, -1))", "two levels")]
    public void What_has_no_meaning_is_refused(string terms, string reason) =>
        Assert.That(() => Fit(terms), Throws.InstanceOf<RefusalException>().With.Message.Contains(reason));

    [Test]
    public void Too_few_rows_to_cross_validate_are_refused() =>
        Assert.That(() => Squares("y ~ fuse(x)", [1, 2, 3], [1, 2, 4]),
            Throws.InstanceOf<RefusalException>().With.Message.Contains("Give it a strength"));

    private static ModelFit Fit(string terms) =>
        new ModelSpec($"claims ~ {terms}", Family.Poisson) { Base = BaseLevels.First }.Fit(Portfolio);

    private static ModelFit Squares(string formula, double[] x, double[] y) =>
        new ModelSpec(formula, Family.Gaussian) { Base = BaseLevels.First }
            .Fit(new Dataset([Column.OfNumbers("x", x), Column.OfNumbers("y", y)]));

    private static double[] Estimates(ModelFit fit, string term) =>
        [.. fit.Coefficients.Where(level => level.Term == term).Select(level => level.Estimate!.Value)];

    private static double Truth(int row) => (row / 5 % 12 >= 5 ? 2 : 1) * (row % 5 is 1 or 3 ? 1.5 : 1);

    private static Dataset Draw(int rows)
    {
        var random = new Random(14);
        return new(
        [
            Column.OfNumbers("claims", RowArrays.Make(rows, row => MathNet.Numerics.Distributions.Poisson.Sample(random, Truth(row)))),
            Column.OfNumbers("age", RowArrays.Make(rows, row => row / 5 % 12)),
            Column.OfText("make", Enumerable.Range(0, rows).Select(row => "abcde".Substring(row % 5, 1))),
            Column.OfNumbers("noise", RowArrays.Make(rows, _ => random.NextDouble())),
            Column.OfNumbers("region", RowArrays.Make(rows, _ => random.Next(25))),
            Column.OfNumbers("policy", RowArrays.Make(rows, row => row)),
        ]);
    }
}
