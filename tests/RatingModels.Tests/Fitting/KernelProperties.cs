using CsCheck;

namespace RatingModels.Tests;

public class KernelProperties
{
    private static readonly Gen<RandomModel> Small = RandomModel.Of(400, 900,
        "a + b + c", "a + b + c + a:b", "a + b + c + a:b + a:c + b:c + a:b:c", "a + x + z", "a + b + x + a:x", "b + x + z + x:z",
        "a + b + offset(z)", "a + x + b + a:b + offset(z)", "a + region + b", "region + b + a", "x + a + twice", "region + a + x + a:x");

    // A numeric term keeps the fit on rows, which are then enough for factors to be packed and for threads to share them.
    private static readonly Gen<RandomModel> Large = RandomModel.Of(34_000, 36_000, "a + b + c + x", "b + region + a + c + x + b:c + c:x");

    [Test]
    public void The_kernel_agrees_with_the_oracle() => Small.ForAll(100, AgreesWithOracle);

    [Test]
    public void The_kernel_agrees_with_the_oracle_on_many_rows() => Large.ForAll(4, AgreesWithOracle);

    [Test]
    public void An_unobserved_combination_has_no_estimate() => RandomModel.Of(400, 900, "a + b + a:b").ForAll(10, model =>
    {
        var data = model.Data.Where(row => (model.Data["a"].Text(row), model.Data["b"].Text(row)) != ("a1", "b1"));
        var fit = model.Spec.Fit(data);
        Assert.That(fit.Coefficients.Single(level => level.Status == CoefficientStatus.NoData).Level, Is.EqualTo("a1:b1"));
        Assert.That(fit.Parameters, Is.EqualTo(fit.CellCount));
    });

    [Test]
    public void Threads_change_no_bit() => Large.ForAll(4, model =>
    {
        var (one, several) = (model.Spec.Fit(model.Data, new() { Threads = 1 }), model.Spec.Fit(model.Data, new() { Threads = 5 }));
        Assert.That(several.Coefficients, Is.EqualTo(one.Coefficients));
        Assert.That(several.RowRates.SequenceEqual(one.RowRates) && several.Deviance == one.Deviance, model.ToString());
    });

    [Test]
    public void Row_order_changes_no_fitted_value() => Small.ForAll(30, model =>
    {
        var order = Enumerable.Range(0, model.Rows).ToArray();
        new Random(model.Seed).Shuffle(order);
        var rates = model.Fit().RowRates;
        Assert.That(model.Spec.Fit(model.Data.Select(order)).RowRates, Is.EqualTo(order.Select(row => rates[row])).Within(1e-8));
    });

    [Test]
    public void The_base_changes_no_fitted_value() => Small.ForAll(30, model =>
    {
        var factor = model.Terms().First(term => term is "a" or "b");
        var rates = model.Fit().RowRates;
        foreach (var choice in new[] { BaseLevels.Largest, BaseLevels.Mean, BaseLevels.First.With(factor, $"{factor}1") })
            Assert.That((model.Spec with { Base = choice }).Fit(model.Data).RowRates, Is.EqualTo(rates).Within(1e-8), model.ToString());
    });

    [Test]
    public void Rows_and_their_cells_give_one_fit() => RandomModel.Of(60, 400, "a + b + c", "a + b + z").ForAll(30, model =>
    {
        var data = model.Data;
        string[] keys = ["a", "b", "c", "z"];
        var cells = Enumerable.Range(0, model.Rows).GroupBy(row => string.Join(' ', keys.Select(key => data[key].Text(row)))).ToList();
        Column Summed(string name) => Column.OfNumbers(name, cells.Select(cell => cell.Sum(data[name].Number)));
        var summary = data.Select([.. cells.Select(cell => cell.First())]).With(Summed("n")).With(Summed("y"));
        foreach (var method in model.Spec.Link == model.Spec.Family.DefaultLink ? [Method.Irls, Method.Wls] : new[] { Method.Irls })
        {
            var spec = model.Spec with { Method = method };
            Assert.That(Estimates(spec.Fit(summary)), Is.EqualTo(Estimates(spec.Fit(data))).Within(1e-7), model.ToString());
        }
    });

    [Test]
    public void A_weighted_average_fits_as_its_total_with_an_exposure() => Small.ForAll(15, model =>
    {
        var averages = Column.OfNumbers("y", model.Data["y"].Numbers().Zip(model.Data["n"].Numbers(), (total, n) => total / n));
        var fit = (model.Spec with { Exposure = null, Weight = "n" }).Fit(model.Data.With(averages));
        RandomModel.AssertSame(fit, model.FitDense(model.Terms()), model.ToString());
    });

    [Test]
    public void Effects_about_the_mean_balance_under_the_working_weights() => RandomModel.Of(200, 400, "a + b + c").ForAll(20, model =>
    {
        var (dense, link) = (model.FitDense(model.Terms()), model.Oracle.Link);
        var weights = dense.Means.Zip(model.Data["n"].Numbers(),
            (mean, n) => n * Math.Pow(link.Slope(link.Predictor(mean)), 2) / model.Oracle.Family.Variance(mean)).ToList();
        var effects = (model.Spec with { Base = BaseLevels.Mean }).Fit(model.Data).Coefficients;
        double Effect(string factor, int row) => effects.Single(level => level.Level == model.Data[factor].Text(row)).Estimate!.Value;
        foreach (var factor in model.Terms())
            Assert.That(weights.Select((weight, row) => weight * Effect(factor, row)).Sum() / weights.Sum(), Is.Zero.Within(1e-7));
        Assert.That(
            Enumerable.Range(0, model.Rows).Select(row => effects[0].Estimate + model.Terms().Sum(factor => Effect(factor, row))),
            Is.EqualTo(dense.Means.Select(link.Predictor)).Within(1e-7));
    });

    private static double?[] Estimates(ModelFit fit) => [.. fit.Coefficients.Select(level => level.Estimate)];

    private static void AgreesWithOracle(RandomModel model)
    {
        var fit = model.Fit();
        RandomModel.AssertSame(fit, model.FitDense(model.Terms()), model.ToString());
        Assert.That(fit.NullDeviance, Is.EqualTo(model.FitDense([]).Deviance).Within(1e-7).Percent, model.ToString());
        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(model.Rows - fit.Parameters));
    }
}
