using RatingModels.Reports;

namespace RatingModels.Tests;

public sealed class TermChartTests
{
    // Ages 20 to 49 by two covers, with 100 years in each cell. The rate is 0.1 below 30 and 0.2 from then on, or twice that in cover b.
    private static readonly Dataset Book = new(
        Numbers("age", row => 20 + (row / 2)),
        Numbers("value", row => Math.Pow(1.5, row / 2)),
        Column.OfText("cover", Enumerable.Range(0, 60).Select(row => row % 2 == 0 ? "a" : "b")),
        Numbers("years", _ => 100),
        Numbers("claims", row => (row < 20 ? 10 : 20) * (1 + (row % 2))));

    [Test]
    public void A_smooth_number_is_a_curve_on_its_own_scale_over_the_raw_rates()
    {
        // With next to no penalty the curve is the raw rates, against the first age.
        var chart = (CurveChart)ModelCharts.Relativities(Fit("smooth(age, strength = 1e-6) + cover")).First();
        var expected = Enumerable.Range(20, 30).Select(age => age < 30 ? 1.0 : 2).ToList();
        Assert.That(chart.Levels.Select(level => level.Middle), Is.EqualTo(Enumerable.Range(20, 30)).Within(1e-9));
        Assert.That(chart.Levels.Select(level => level.Effect.Value), Is.EqualTo(expected).Within(1e-4));
        Assert.That(chart.Bins.Select(bin => bin.Raw), Is.EqualTo(expected).Within(1e-4));
        Assert.That(chart.Bins.Select(bin => bin.Size), Is.All.EqualTo(200));
        Assert.That(chart.Levels[^1].Effect.Upper, Is.EqualTo(2 * Math.Exp(1.959964 * Math.Sqrt((1 / 30.0) + (1 / 60.0)))).Within(1e-3));
        Assert.That(chart.IsSteps, Is.False);
    }

    [Test]
    public void A_wide_range_is_drawn_in_powers_of_ten()
    {
        var chart = (CurveChart)ModelCharts.Relativities(Fit("smooth(value, strength = 10)")).Single();
        Assert.That(chart.Bins.Sum(bin => bin.Size), Is.EqualTo(6000));
        Assert.That(Drawing.ToSvg(chart), Does.Contain(">10</text>").And.Contain(">100,000</text>"));
    }

    [Test]
    public void Stated_bands_are_steps_from_their_edges()
    {
        var chart = (CurveChart)ModelCharts.Relativities(Fit("smooth(band(age, 30, 40), order = 1, strength = 1)")).Single();
        Assert.That(chart.IsSteps);
        Assert.That(string.Join(' ', chart.Levels.Select(level => level.Start)), Is.EqualTo("20 30 40"));
    }

    [Test]
    public void A_two_way_table_is_a_heat_map_with_its_figures_behind_a_click()
    {
        var fit = Fit("smooth(age, cover, strength = 1)");
        var chart = (HeatChart)ModelCharts.Relativities(fit).Single();
        double At(int row, int column) => chart.Cells.Single(cell => cell.Row == row && cell.Column == column).Effect;
        Assert.That(string.Join(' ', chart.Across.Levels), Is.EqualTo("a b"));
        Assert.That(At(chart.Down.Levels.Count - 1, 1) - At(0, 0), Is.EqualTo(Math.Log(4)).Within(0.15));
        Assert.That(HtmlReport.Of(fit), Does.Match("(?s)<details>(?:(?!</details>).)*of terms with many levels"));
    }

    private static Column Numbers(string name, Func<int, double> value) => Column.OfNumbers(name, Enumerable.Range(0, 60).Select(value));

    private static ModelFit Fit(string terms) =>
        new ModelSpec($"claims ~ {terms}", Family.Poisson) { Exposure = "years", Base = BaseLevels.First }.Fit(Book);
}
