namespace RatingModels.Tests;

/// <summary>Numeric terms and merged levels. The figures are from R's glm with poly, ns and pmin.</summary>
public class CurveTests
{
    private static readonly Dataset Ages = new(
        Column.OfNumbers("age", [18, 21, 25, 30, 36, 43, 51, 60, 70, 80]),
        Column.OfNumbers("years", [20, 35, 60, 90, 120, 110, 100, 70, 40, 15]),
        Column.OfNumbers("claims", [6, 8, 9, 10, 11, 8, 8, 5, 4, 3]));

    [Test]
    public void Poly_has_the_coefficients_of_R()
    {
        var levels = Fit("poly(age, 3)").Coefficients;
        Assert.That(levels.Select(level => level.Estimate), Is.EqualTo([-2.08736235, -0.56441346, 1.36238960, -0.10453184]).Within(1e-7));
        Assert.That(levels.Select(level => level.StandardError), Is.EqualTo([0.1273779, 0.4781819, 0.4506423, 0.4203336]).Within(1e-6));
    }

    [TestCase("poly(age, 3)", new[] { 1.17387566, 0.59103913, 0.72357803 }, new[] { 0.4006688, 0.1614981, 0.5736203 })]
    [TestCase("spline(age, 25, 50)", new[] { 1.20434290, 0.60879758, 0.65887391 }, new[] { 0.4144505, 0.1614780, 0.5450531 })]
    [TestCase("log(cap(age, 51))", new[] { 0.77370349, 0.40702127, -0.38878627 }, new[] { 0.2477058, 0.1303103, 0.1244723 })]
    public void A_curve_is_tabulated_against_the_value_with_most_exposure(string term, double[] effects, double[] errors)
    {
        var curve = Fit(term).Curves.Single();
        Coefficient[] points = [curve.Points[0], curve.Points[2], curve.Points[9]];
        Assert.That(curve.Values, Is.EqualTo(Ages["age"].Numbers()));
        Assert.That((curve.Points[4].Status, curve.Points[4].Exposure), Is.EqualTo((CoefficientStatus.Base, 120)));
        Assert.That(points.Select(point => point.Relativity), Is.EqualTo(effects.Select(Math.Exp)).Within(1e-6));
        Assert.That(points.Select(point => point.StandardError), Is.EqualTo(errors).Within(1e-6));
    }

    [Test]
    public void Each_level_has_its_own_curve_in_an_interaction()
    {
        var data = Simulated.Portfolio(Family.Poisson, 500, 1);
        var curves = Simulated.Spec(Family.Poisson, "a * poly(x, 2)").Fit(data).Curves;
        Assert.That(curves, Has.Count.EqualTo(5));
        foreach (var (level, curve) in curves.Index())
        {
            var alone = Simulated.Spec(Family.Poisson, "poly(x, 2)").Fit(data.Where(row => row % 5 == level)).Curves.Single();
            Assert.That(curve.Points.Select(point => point.Estimate),
                Is.EqualTo(alone.Points.Select(point => point.Estimate)).Within(1e-7));
        }
    }

    [Test]
    public void Merged_bands_share_their_totals()
    {
        var levels = Fit("merge(band(age, 25, 70), ends = [\"<25\", \">=70\"])").Coefficients;
        Assert.That(levels.Single(level => level.Level == "ends").Relativity, Is.EqualTo(21.0 / 110 / (51.0 / 550)).Within(1e-8));
    }

    [Test]
    public void A_line_through_a_few_whole_numbers_gets_a_note() =>
        Assert.That(Fit("age").Warnings.Single(warning => warning.Code == "few-values").Message, Does.Contain("factor(age)"));

    private static ModelFit Fit(string term) => new ModelSpec($"claims ~ {term}", Family.Poisson) { Exposure = "years" }.Fit(Ages);
}
