using System.Xml.Linq;
using CsCheck;
using RatingModels.Reports;

namespace RatingModels.Tests;

public sealed class ChartTests
{
    private static readonly Dataset TwoLevels = new(
        Column.OfText("cover", ["a", "b"]), Column.OfNumbers("claims", [100, 25]), Column.OfNumbers("years", [1000, 125]));

    [Test]
    public void RelativitiesCarryTheirIntervalsAndExposure()
    {
        var fit = new ModelSpec("claims ~ cover", Family.Poisson) { Exposure = "years" }.Fit(TwoLevels);
        var chart = (LevelChart)ModelCharts.Relativities(fit).Single();

        // The log of a ratio of Poisson rates has the variance 1/100 + 1/25.
        var (mark, reach) = (chart.Series.Single().Marks[1], Math.Exp(1.959964 * Math.Sqrt(0.05)));
        Assert.That(new[] { mark.Value, mark.Lower, mark.Upper }, Is.EqualTo(new[] { 2, 2 / reach, 2 * reach }).Within(1e-5));
        Assert.That(string.Join(' ', chart.Sizes), Is.EqualTo("1000 125"));
    }

    [TestCase("<script>")]
    [TestCase("=1+1")]
    [TestCase("[17,25)")]
    [TestCase("R&D \"x\" &amp;")]
    [TestCase("Île-de-France")]
    [TestCase("東京都")]
    [TestCase("url(#cl_3)")]
    public void ALabelIsDrawnAsItIs(string label) => Assert.That(Texts(Levels([label, "other"], [1, 2])), Does.Contain(label));

    [Test]
    public void OfManyLevelsTheLargestAreDrawn()
    {
        var levels = Enumerable.Range(1, 1000).ToList();
        var chart = Levels(levels.ConvertAll(level => $"L{level}"), levels.ConvertAll(level => (double)level)).Legible();
        Assert.That(chart.Levels, Is.EqualTo(Enumerable.Range(961, 40).Select(level => $"L{level}")));
        Assert.That(chart.Note, Does.StartWith("The 40 largest of 1,000 levels, with 8% of"));
    }

    [Test]
    public void ValuesOfAnySizeAreDrawnWithAScale() => Gen.Select(Gen.Int[-1, 3].Array[1, 6], Gen.Int[-9, 12]).ForAll(40, sample =>
    {
        var values = Array.ConvertAll(sample.Item1, digit => digit * Math.Pow(10, sample.Item2));
        var texts = Texts(Levels([.. values.Select((_, level) => $"L{level}")], values));
        Assert.That(texts.Count(text => char.IsDigit(text[^1]) && text[0] != 'L'), Is.GreaterThanOrEqualTo(4));
    });

    [Test]
    public void ThinCellsArePooledIntoTheResidualOfTheirSum()
    {
        // 1,000 cells expect a quarter of a claim each and have one: a pool of four has (4 − 1) / √1.
        var cells = Enumerable.Range(0, 1000).Select(cell => new Residual(cell, cell, 1, 1, 0.25, null, 0.75 / 0.5, 0, null, null));
        Assert.That(ResidualChart.Of([.. cells], 1).Points, Has.Count.EqualTo(250).And.All.EqualTo((0.25, 3.0)));
    }

    [Test]
    public void AWaterfallsStepsStandOnEachOther()
    {
        var chart = BarChart.Waterfall("", [("from", 5, true), ("up", 2, false), ("down", -9, false), ("to", -2, true)], CellFormat.Count);
        Assert.That(string.Join(", ", chart.Steps.Select(step => (step.From, step.To))), Is.EqualTo("(0, 5), (5, 7), (7, -2), (0, -2)"));
    }

    private static LevelChart Levels(IReadOnlyList<string> levels, IReadOnlyList<double> values) =>
        new("Title", "Rate", levels, "Exposure", [.. values.Select(Math.Abs)], [new("Rate", values.Select(value => (double?)value))]);

    private static List<string> Texts(Chart chart) =>
        [.. XElement.Parse(Drawing.ToSvg(chart)).Descendants("text").Select(text => text.Value)];
}
