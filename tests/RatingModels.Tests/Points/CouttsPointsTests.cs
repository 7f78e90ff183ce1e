using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Section 11 of Coutts (1984). A printed figure is met within one unit of its last digit.</summary>
public class CouttsPointsTests
{
    internal static readonly Dataset Premiums = Extract.Read(Repository.File("data/coutts-1984/premiums.csv"));

    internal static readonly PointsSpec Spec = new("office_premium", "cover", "car_age", "vehicle_group", "policyholder_age")
    {
        Weight = "standing_business",
    };

    private static readonly PointsFit Published = (Spec with { Method = Method.Owls, Rounding = Rounding.Nearest }).Fit(Premiums);

    [Test]
    public void Table_19_conversion() => Assert.That(
        ConversionTable.Of(5.9102, 1.0325, 0.05, highest: 86).Premiums,
        Has.Count.EqualTo(87).And.EqualTo(((PointsTariff)TariffFile.Load(TariffFileTests.Coutts)).Schedules[0].Conversion.Premiums));

    [Test]
    public void Table_20_analysis_of_log_weights() => Assert.That(
        Sums(Published.ProductWeights!.Analysis),
        Is.EqualTo(new[] { 1.5, 5.9, 4.6, 33.0, 12.4, 0.0, 3.9, 2.3, 0.2, 0.5, 0.5, 64.8 }).Within(0.1));

    [Test]
    public void Table_21_product_weights() => Assert.That(
        Published.ProductWeights!.Levels.Select(level => level.Weight),
        Is.EqualTo(new[] { 4.8, 2.8, 1.8, 5.3, 5.3, 2.3, 6.1, 5.5, 2.4, 0.9, 1.9, 2.8, 4.3, 32.3 }).Within(0.1));

    [Test]
    public void Table_22_analysis_of_log_premiums()
    {
        var table = Published.AnalysisOfVariance;
        var thousands = Array.ConvertAll(Sums(table), sum => sum / 1000);
        Assert.That(thousands[..^1], Is.EqualTo(new[] { 4351.0, 3178, 3931, 2746, 226, 81, 43, 5, 5, 21, 43 }).Within(1));
        Assert.That(thousands[^1], Is.EqualTo(14632).Within(2));
        Assert.That(table.Rows.Select(row => row.DegreesOfFreedom), Is.EqualTo(new[] { 1, 2, 3, 4, 2, 3, 4, 6, 8, 12 }));
        Assert.That((table.ResidualDegreesOfFreedom, table.TotalDegreesOfFreedom), Is.EqualTo((74L, 119L)));
    }

    [Test]
    public void Table_23_effects() => Assert.That(
        Published.Levels.Select(level => level.Effect).Prepend(Published.Mean),
        Is.EqualTo(new[] { 134.1, 6.3, -10.7, 10.9, 4.0, -7.7, -8.9, -4.2, 0.8, 17.0, 27.6, 20.6, 6.8, -2.5, -2.2 }).Within(0.06));

    [Test]
    public void Table_24_points_from_zero() => Assert.That(
        Published.Levels.Select(level => level.Exact).Prepend(Published.Overall),
        Is.EqualTo(new[] { 104.3, 17.0, 0, 18.6, 11.7, 0, 0, 4.7, 9.7, 25.9, 30.1, 23.1, 9.3, 0, 0.3 }).Within(0.06));

    [Test]
    public void Table_25_fitted_premiums_and_totals()
    {
        Assert.That(Published.Cells.Select(cell => cell.Unbalanced), Is.EqualTo(Premiums["printed_points_premium"].Numbers()).Within(0.02));
        Assert.That(new[] { Published.UnbalancedTotal, Published.TargetTotal }, Is.EqualTo(new[] { 8_165_000.0, 8_545_000 }).Within(500));
        Assert.That(Published.TariffTotal, Is.EqualTo(Published.TargetTotal).Within(0.01).Percent);
    }

    // The least errors come from an exhaustive search.
    [TestCase(1.0325, 0.066964)]
    [TestCase(1.1, 0.071609)]
    public void The_best_whole_points_are_found_and_proven_by_either_method(double step, double least)
    {
        foreach (var fit in new[] { Method.Wls, Method.Owls }.Select(method => (Spec with { Step = step, Method = method }).Fit(Premiums)))
        {
            Assert.That(fit.RmsLogError, Is.EqualTo(least).Within(1e-6));
            Assert.That(fit.IsProvenBest);
        }
    }

    [TestCase(0.05)]
    [TestCase(1)]
    [TestCase(5)]
    public void No_base_comes_closer_to_the_target_with_a_coarse_money_unit(double unit)
    {
        var fit = (Spec with { MoneyUnit = unit }).Fit(Premiums);
        var cells = fit.Cells.ToList();
        double Miss(double basePremium) =>
            Math.Abs(cells.Sum(
                cell => cell.Weight * unit * Math.Round(basePremium * Math.Pow(1.0325, cell.Points) / unit)) / fit.TargetTotal - 1);
        var least = Enumerable.Range(0, 2000).Min(trial => Miss(29.5 + 0.001 * trial));
        Assert.That(Math.Abs(fit.TariffTotal / fit.TargetTotal - 1), Is.AtMost(Math.Max(least + 1e-12, 1e-4)));
        Assert.That(fit.Conversion.Premiums.Select(premium => (decimal)premium % (decimal)unit), Is.All.Zero);
    }

    private static double[] Sums(DevianceTable table) =>
        [.. table.Rows.Select(row => row.Change), table.ResidualDeviance!.Value, table.TotalDeviance!.Value];
}
