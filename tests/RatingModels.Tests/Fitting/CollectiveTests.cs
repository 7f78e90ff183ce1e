using MathNet.Numerics.Distributions;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>The collective of a credible factor is its average level, under every family.</summary>
public class CollectiveTests : StudyFolder
{
    private static readonly Dataset NewLevel = new(Column.OfText("a", ["a"]), Column.OfText("g", ["new"]));

    // actuar's cm(~scheme) on the ratios (cost + 100) / car_years, with car_years as the weights.
    [TestCase("gamma", null)]
    [TestCase("tweedie", 1.4)]
    [TestCase("tweedie", 2.5)]
    [TestCase("quasi-poisson", null)]
    public void Alone_it_gives_the_premiums_of_Buhlmann_and_Straub(string family, double? power)
    {
        var data = Extract.Read(Repository.File("data/examples/schemes.csv"));
        data = data.With(Column.OfNumbers("cost", data["cost"].Numbers().Select(cost => cost + 100)));
        var fit = new ModelSpec("cost ~ credible(scheme)", Family.Parse(family, power)) { Exposure = "car_years" }.Fit(data);
        var schemes = new Dataset(Column.OfText("scheme", ["Bakers", "Couriers", "Farmers", "Nurses", "Teachers", "Vets", "new"]));
        double[] premiums = [37.36520659, 57.85627120, 31.11535101, 45.06076685, 44.20019556, 59.04286827, 45.77344325];
        Assert.That(fit.Model.Predict(schemes).Rates, Is.EqualTo(premiums).Within(1e-5));
        Assert.That(fit.FittedTotal, Is.EqualTo(fit.ActualTotal).Within(1e-6).Percent);
    }

    [TestCase("gamma", null)]
    [TestCase("tweedie", 1.5)]
    [TestCase("tweedie", null)]
    public void The_true_mean_is_found_and_each_level_of_one_other_factor_keeps_its_total(string family, double? power)
    {
        var data = Book(1, 1500, 8, family);
        var fit = Spec("a + credible(g)", Family.Parse(family, power)).Fit(data);
        Assert.That(fit.Warnings, Is.Empty);
        Assert.That(fit.Tabulate("a").Groups.Select(group => group.ActualOverExpected), Is.All.EqualTo(1).Within(1e-7));
        Assert.That(fit.CredibleFactors[0].Levels.Average(level => level.Effect.Relativity), Is.EqualTo(1).Within(1e-7));

        // The mean of 1,500 levels has a standard error of 1.5%. Their harmonic mean is 25% lower.
        ModelFile.Save(fit.Model, PathOf("model.json"));
        Assert.That(ModelFile.Load(PathOf("model.json")).Predict(NewLevel).Rates[0], Is.EqualTo(1000).Within(4.5).Percent);
        var byLevel = new ValidationSpec(fit.Spec with { Family = fit.Family }, Split.Random(0.5, keepTogether: "g"));
        var held = byLevel.Validate(data).Model.Overall;
        Assert.That(held.Expected / held.Actual, Is.EqualTo(1).Within(0.09));
    }

    [TestCase("gamma", 2, "")]
    [TestCase("tweedie", 1.3, "")]
    [TestCase("gamma", 2, " + credible(h)")]
    [TestCase("tweedie", 1.7, " + credible(h)")]
    public void The_equations_of_linear_credibility_hold_with_curves_weights_and_offsets(string family, double power, string further)
    {
        var data = Book(2, 60, 15, family);
        var (n, x, y) = (data["n"].Numbers(), data["x"].Numbers(), data["y"].Numbers());
        data = data.With(Column.OfNumbers("y", y.Zip(n, (total, size) => total / size)));
        var fit = new ModelSpec($"y ~ a + x + offset(log(n)) + credible(g){further}", Family.Tweedie(power)) { Weight = "n" }.Fit(data);
        var unseen = data.With(Column.OfText("g", n.Select(_ => "new"))).With(Column.OfText("h", n.Select(_ => "new")));
        var (rates, plain) = (fit.Model.Predict(data).Rates, fit.Model.Predict(unseen).Rates);
        var rows = Enumerable.Range(0, n.Length).ToList();
        double Weighted(int row, double rate) => n[row] * Math.Pow(plain[row], 1 - power) * rate;
        Assert.That(fit.Converged);
        foreach (var column in new Func<int, double>[] { _ => 1, row => x[row], row => data["a"].Text(row) == "b" ? 1 : 0 })
        {
            Assert.That(rows.Sum(row => column(row) * Weighted(row, rates[row])),
                Is.EqualTo(rows.Sum(row => column(row) * Weighted(row, y[row] / n[row]))).Within(1e-5).Percent);
        }

        foreach (var level in fit.CredibleFactors[0].Levels)
        {
            var (own, relativity) = (rows.FindAll(row => data["g"].Text(row) == level.Effect.Level), level.Effect.Relativity!.Value);
            var experience = own.Sum(row => Weighted(row, y[row] / n[row])) / own.Sum(row => Weighted(row, rates[row] / relativity));
            Assert.That(relativity, Is.EqualTo((level.Z * experience) + 1 - level.Z).Within(1e-6));
        }
    }

    [Test]
    public void Gamma_intervals_hold_the_truth_as_often_as_they_claim()
    {
        var fits = Enumerable.Range(0, 150).Select(seed => Spec("a + credible(g)", Family.Gamma).Fit(Book(seed, 60, 8, "gamma"))).ToList();
        double Error(Coefficient one, double truth) => Math.Pow((one.Estimate!.Value - truth) / one.StandardError!.Value, 2);
        Assert.That(fits.TrueForAll(fit => fit.Converged));

        // The mean of 150 squared normal deviates has a standard error of 0.115.
        Assert.That(fits.Average(fit => Error(fit.Coefficients[0], Math.Log(1000))), Is.EqualTo(1).Within(0.3));
        Assert.That(fits.Average(fit => Error(fit.Coefficients[2], 0.4)), Is.EqualTo(1).Within(0.3));

        // A likelihood ratio and a Wald test of one parameter are all but the same.
        Assert.That(fits[0].AnalysisOfDeviance(AnovaType.Drop).Rows[0].F,
            Is.EqualTo(Error(fits[0].Coefficients[2], 0)).Within(10).Percent);
    }

    [Test]
    public void A_level_of_another_factor_without_cost_does_not_unsettle_the_fit()
    {
        var data = Book(3, 60, 15, "tweedie");
        var rows = Enumerable.Range(0, data.RowCount).ToList();
        data = data.With(Column.OfText("a", rows.Select(row => row < 20 ? "c" : data["a"].Text(row))))
            .With(Column.OfNumbers("y", rows.Select(row => row < 20 ? 0 : data["y"].Number(row))));
        var fit = Spec("a + credible(g)", Family.Tweedie(1.5)).Fit(data);
        Assert.That(fit.Warnings.Select(warning => warning.Code), Is.EqualTo(["no-claims"]));
        Assert.That(fit.FittedTotal, Is.EqualTo(fit.ActualTotal).Within(1e-5).Percent);
    }

    [Test]
    public void Heavy_tails_on_a_curve_still_settle()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var (data, random) = (Book(seed, 12, 6, "gamma"), new Random(seed));
            data = data.With(Column.OfNumbers("y", data["y"].Numbers().Select(cost => cost * LogNormal.Sample(random, 0, 1))))
                .With(Column.OfNumbers("x", data["x"].Numbers().Select(_ => LogNormal.Sample(random, 0, 1))));
            Assert.That(Spec("a + x + credible(g)", Family.Gamma).Fit(data).Converged, FormattableString.Invariant($"seed {seed}"));
        }
    }

    [TestCase(0.05)]
    [TestCase(0.8)]
    public void A_binomial_collective_is_the_mean_probability(double mean)
    {
        var (random, levels) = (new Random(4), Enumerable.Range(0, 2000).ToList());
        var trials = levels.ConvertAll(_ => random.Next(20, 200));
        var claims = trials.ConvertAll(count => Binomial.Sample(random, Beta.Sample(random, 20 * mean, 20 * (1 - mean)), count));
        var data = new Dataset(Column.OfNumbers("g", levels.Select(level => (double)level)),
            Column.OfNumbers("n", trials.Select(count => (double)count)), Column.OfNumbers("y", claims.Select(count => (double)count)));
        var fit = Spec("credible(g)", Family.Binomial).Fit(data);
        var (collective, rates) = (fit.Model.Predict(NewLevel).Rates[0], fit.Model.Predict(data).Rates);
        Assert.That(collective, Is.EqualTo(mean).Within(3 * Math.Sqrt(mean * (1 - mean) / 16 / levels.Count)));
        Assert.That(collective, Is.EqualTo(rates.Average()).Within(1e-8));
        Assert.That(fit.FittedTotal, Is.EqualTo(fit.ActualTotal).Within(1e-6).Percent);
        Assert.That(rates, Is.EqualTo(fit.CredibleFactors[0].Levels.Select((level, at) =>
            (level.Z * claims[at] / trials[at]) + ((1 - level.Z) * collective))).Within(1e-7));
    }

    [TestCase("inverse-gaussian")]
    [TestCase("negative-binomial")]
    public void Other_families_are_refused(string family) => Assert.That(
        () => Spec("credible(g)", Family.Parse(family)).Fit(Book(5, 5, 6, "gamma")),
        Throws.TypeOf<RefusalException>().With.Message.Contains("is not for"));

    private static ModelSpec Spec(string terms, Family family) => new($"y ~ {terms}", family) { Exposure = "n", Base = BaseLevels.First };

    // A unit of exposure costs 1,000 at a = a, and e^0.4 times that at b. The levels of g have a mean of 1 and a variance of 0.25,
    // and those of h, which are shared out evenly, stand at 0.8, 0.9, 1, 1.1 and 1.2.
    private static Dataset Book(int seed, int levels, int rowsEach, string family)
    {
        var (random, rows) = (new Random(seed), Enumerable.Range(0, levels * rowsEach).ToList());
        var truth = RowArrays.Make(levels, _ => Gamma.Sample(random, 4, 4));
        var isB = rows.ConvertAll(_ => random.Next(2));
        var h = rows.ConvertAll(_ => random.Next(5));
        var n = rows.ConvertAll(_ => random.Next(1, 9));
        double Total(double rate, int size) => family == "gamma" ? Gamma.Sample(random, 2 * size, 2 / rate)
            : Poisson.Sample(random, size * Math.Sqrt(rate) / 40) is > 0 and var count
                ? Gamma.Sample(random, count, 1 / (40 * Math.Sqrt(rate)))
                : 0;
        return new Dataset(
            Column.OfText("a", isB.Select(flag => flag == 1 ? "b" : "a")),
            Column.OfText("g", rows.Select(row => FormattableString.Invariant($"g{row % levels}"))),
            Column.OfText("h", h.Select(level => FormattableString.Invariant($"h{level}"))),
            Column.OfNumbers("x", rows.Select(_ => random.NextDouble())),
            Column.OfNumbers("n", n.Select(size => (double)size)),
            Column.OfNumbers("y", rows.Select(row =>
                Total(1000 * Math.Exp(0.4 * isB[row]) * (0.8 + (0.1 * h[row])) * truth[row % levels], n[row]))));
    }
}
