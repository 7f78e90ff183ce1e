namespace RatingModels.Tests;

// Expected values are R's resid (deviance and Pearson), hatvalues, rstandard and cooks.distance for glm on the same data.
public class ResidualTests
{
    private static readonly Dataset Cells = CouttsFitTests.Frequency;

    [Test]
    public void Binomial_cells_agree_with_R() => AssertSecond(
        CouttsFitTests.MainEffects.Fit(Cells).Residuals(),
            [1.160529811716, 1.197624300678, 0.036410461617, 1.182252559687, 0.005113173701], 50);

    [Test]
    public void Rows_that_share_cells_agree_with_R_under_an_estimated_dispersion() => AssertSecond(
        Fit(Family.QuasiPoisson).Residuals(ResidualUnit.Rows),
            [1.8594988356, 2.0245811226, 2.7778023764e-3, 0.80328804979, 5.3268513032e-4], 30);

    [Test]
    public void Slopes_by_a_factor_agree_with_R() => AssertSecond(
        new ModelSpec("claims ~ cover * log(exposure) + car_age", Family.Poisson).Fit(Cells).Residuals(ResidualUnit.Rows),
        [0.5668279965, 0.580186846, 1.9963217625e-2, 0.57257199791, 1.1660852334e-3],
        110);

    [Test]
    public void Negative_binomial_rows_agree_with_R_and_its_cells_share_out_the_lack_of_fit()
    {
        var fit = Fit(Family.NegativeBinomial(5));
        var row = fit.Residuals(ResidualUnit.Rows).All[1];
        Assert.That(new[] { row.Deviance, row.Pearson, row.Leverage }, Is.EqualTo([0.6855617353, 0.7582054779, 0.0322032475]).Within(1e-7));
        Assert.That(fit.Residuals().All.Sum(cell => cell.Deviance * cell.Deviance), Is.EqualTo(2.6703622372).Within(1e-7));
    }

    [Test]
    public void Cells_are_measured_as_if_their_rows_had_been_added_up()
    {
        var cell = Fit(Family.Poisson).Residuals().All[0];
        Assert.That(Figures(cell),
            Is.EqualTo([0.27477449837, 0.27497533649, 0.97129128095, 1.6216962636, 22.27662288126]).Within(1e-4).Percent);
    }

    [Test]
    public void A_cell_with_a_coefficient_of_its_own_has_no_distance()
    {
        var cells = new ModelSpec("claims ~ cover * car_age", Family.Poisson) { Exposure = "exposure" }.Fit(Cells).Residuals().All;
        Assert.That(cells.Select(cell => cell.Leverage), Is.All.EqualTo(1).Within(1e-9));
        Assert.That(cells.Select(cell => cell.CooksDistance), Is.All.Null);
    }

    [TestCase(Method.Owls)]
    [TestCase(Method.Wls)]
    [TestCase(Method.Seal)]
    public void Least_squares_residuals_make_up_the_sum_of_squares(Method method) =>
        AssertSums((CouttsFitTests.MainEffects with { Method = method }).Fit(Cells), ResidualUnit.Cells);

    [Test]
    public void Leverages_add_up_to_the_rank_and_squared_residuals_to_the_deviance() => RandomModel
        .Of(400, 900, "a + b + a:b", "a + b + x + a:x", "a + b + offset(z)", "region + b + a", "x + a + twice", "a + poly(x, 3)")
        .ForAll(30, model => AssertSums(model.Spec.Fit(model.Data), ResidualUnit.Rows));

    private static ModelFit Fit(Family family) => new ModelSpec("claims ~ cover + car_age", family) { Exposure = "exposure" }.Fit(Cells);

    private static double?[] Figures(Residual one) => [one.Deviance, one.Pearson, one.Leverage, one.Standardised, one.CooksDistance];

    private static void AssertSums(ModelFit fit, ResidualUnit unit)
    {
        var all = fit.Residuals(unit).All;
        Assert.That(all.Sum(one => one.Leverage), Is.EqualTo(fit.Parameters).Within(1e-7));
        Assert.That(all.Sum(one => one.Deviance * one.Deviance), Is.EqualTo(fit.Deviance).Within(1e-7).Percent);
    }

    private static void AssertSecond(ResidualTable table, double[] expected, int mostInfluential)
    {
        Assert.That(Figures(table.All[1]), Is.EqualTo(expected).Within(1e-4).Percent);
        Assert.That(table.MostInfluential(1)[0].Line, Is.EqualTo(mostInfluential + 1));
    }
}
