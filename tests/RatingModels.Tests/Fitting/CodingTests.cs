namespace RatingModels.Tests;

internal sealed class CodingTests
{
    private static readonly Dataset Policies = new(
        Column.OfText("a", Enumerable.Range(0, 60).Select(row => "pqr"[row % 3].ToString())),
        Column.OfText("b", Enumerable.Range(0, 60).Select(row => "uv"[row / 3 % 2].ToString())),
        Column.OfNumbers("x", Enumerable.Range(0, 60).Select(row => 1 + row * 7 % 11 / 4.0)),
        Column.OfNumbers("y", Enumerable.Range(0, 60).Select(row => (double)(row * row % 7))));

    [Test]
    public void Slopes_by_a_factor_do_not_stand_in_for_its_levels([Values("b=u", "b=v")] string baseLevel)
    {
        var fit = new ModelSpec("y ~ a:x + a:b", Family.Poisson) { Base = BaseLevels.Parse(baseLevel) }.Fit(Policies);
        Assert.That(fit.Deviance, Is.EqualTo(new ModelSpec("y ~ a * b + a:x", Family.Poisson).Fit(Policies).Deviance).Within(1e-9));
    }

    [Test]
    public void Effects_about_the_mean_are_warned_of_where_a_cell_is_empty()
    {
        var spec = new ModelSpec("y ~ a * b", Family.Poisson) { Base = BaseLevels.Mean };
        Assert.That(spec.Fit(Policies.Where(row => row % 6 != 5)).Warnings.Select(warning => warning.Code),
            Does.Contain("mean-not-unique"));
    }

    [Test]
    public void An_exposure_that_is_also_an_offset_is_warned_of()
    {
        var fit = new ModelSpec("y ~ a + offset(log(x))", Family.Poisson) { Exposure = "x" }.Fit(Policies);
        Assert.That(fit.Warnings.Select(warning => warning.Code), Does.Contain("exposure-twice"));
    }

    [TestCase("y ~ a + y", "also a term")]
    [TestCase("y ~ a + b - B", "never put in")]
    public void A_formula_that_cannot_be_meant_is_refused(string formula, string reason) =>
        Assert.That(() => Formula.Parse(formula), Throws.TypeOf<RefusalException>().With.Message.Contains(reason));
}
