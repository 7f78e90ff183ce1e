namespace RatingModels.Tests;

/// <summary>Rates that are a product of two factors' relativities, so that a log link leaves only rounding.</summary>
public class ExactFitTests
{
    private static readonly Dataset Exact = Rates(Product);

    [TestCase("gamma", Method.Irls)]
    [TestCase("quasi-poisson", Method.Irls)]
    [TestCase("quasi-poisson", Method.MinChiSquare)]
    [TestCase("inverse-gaussian", Method.Irls)]
    [TestCase("gaussian", Method.Irls)]
    [TestCase("gamma", Method.Wls)]
    [TestCase("gamma", Method.Owls)]
    public void Rounding_is_no_residual_to_test_against(string family, Method method)
    {
        var fit = new ModelSpec("y ~ a + b", Family.Parse(family)) { Link = Link.Log, Method = method }.Fit(Exact);
        var rows = Enum.GetValues<AnovaType>().SelectMany(type => fit.AnalysisOfDeviance(type).Rows.Skip(type == AnovaType.Add ? 2 : 0));

        Assert.That(fit.Dispersion, Is.Zero);
        Assert.That(fit.Aic, Is.Null);
        Assert.That(rows.SelectMany(row => new[] { row.F, row.PValue }).ToList(), Has.Count.EqualTo(10).And.All.Null);
        Assert.That(fit.Coefficients.Select(level => level.PValue), Is.All.Null);
        Assert.That(fit.Residuals().All.SelectMany(cell => new[] { cell.Standardised, cell.CooksDistance }), Is.All.Null);
        Assert.That(fit.AnalysisOfDeviance().ToString(), Does.Contain("fits exactly"));
        Assert.That(fit.TestLevels("a").Differences, Is.Empty);
        Assert.That(fit.TestLevels("a").ToString(), Does.Contain("fits exactly"));
    }

    [Test]
    public void Robust_errors_of_rounding_are_nil()
    {
        var fit = new ModelSpec("y ~ a + b", Family.Gamma) { Robust = new() }.Fit(Exact);
        var estimated = fit.Coefficients.Where(level => level.Status == CoefficientStatus.Estimated).ToList();

        Assert.That(estimated.Select(level => level.StandardError), Is.All.Zero);
        Assert.That(estimated.Select(level => level.PValue), Is.All.Null);
    }

    // Each cell's two rows stand 1e-8 either side of its rate, so Pearson's statistic is 24e-16, on 24 - 6 degrees of freedom.
    [Test]
    public void The_faintest_real_residual_is_kept()
    {
        var fit = new ModelSpec("y ~ a + b", Family.Gamma).Fit(Rates(row => Product(row) * (row < 12 ? 1 + 1e-8 : 1 - 1e-8)));

        Assert.That(fit.Dispersion, Is.EqualTo(24e-16 / 18).Within(1e-4).Percent);
        Assert.That(fit.AnalysisOfDeviance().Rows.Select(row => row.F), Is.All.GreaterThan(1e9));
    }

    [Test]
    public void Terms_are_not_selected_by_rounding()
    {
        var search = new SelectionSpec(new("y ~ a", Family.Gamma)) { Candidates = "b", Interactions = true };
        var interacting = Rates(row => Product(row) * (row % 12 == 5 ? 1.3 : 1));

        Assert.That(() => search.Select(Exact), Throws.TypeOf<RefusalException>().With.Message.Contains("fits the data exactly"));
        Assert.That(search.Select(interacting).Warnings.Select(warning => warning.Message), Has.Some.Contains("fits the data exactly"));
    }

    private static double Product(int row) => 100 * Math.Pow(1.1, row % 3) * Math.Pow(1.37, row % 4);

    private static Dataset Rates(Func<int, double> rate)
    {
        var rows = Enumerable.Range(0, 24).ToList();
        return new(
            Column.OfText("a", rows.Select(row => "ABC".Substring(row % 3, 1))),
            Column.OfText("b", rows.Select(row => "WXYZ".Substring(row % 4, 1))),
            Column.OfNumbers("y", rows.Select(rate)));
    }
}
