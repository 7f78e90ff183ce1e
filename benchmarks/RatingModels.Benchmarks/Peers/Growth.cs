using RatingModels.Reports;
using ScottPlot;

namespace RatingModels.Benchmarks;

/// <summary>How the time of a fit grows with its rows, for a model that does not reduce to cells.</summary>
internal static class Growth
{
    public static void Measure(double scale, string chart)
    {
        Trait[] traits = [.. SyntheticPortfolio.Factors(2, 3, 4, 6, 8, 12, 20, 50), SyntheticPortfolio.Value];
        var spec = SyntheticPortfolio.Model(traits, Family.Poisson);
        int[] sizes = [100_000, 300_000, 1_000_000, 3_000_000];
        var rows = Array.ConvertAll(sizes, size => (int)(size * scale));
        var portfolios = Array.ConvertAll(rows, count => SyntheticPortfolio.Draw(count, traits));
        double[] Times(int threads) =>
            Array.ConvertAll(portfolios, data => Timing.Best(() => spec.Fit(data, new Workers { Threads = threads }), seconds: 1));

        var (one, two) = (Times(1), Times(2));
        Table.Row(Invariant($"Ten times the rows ({rows[3]:N0}), warm fit"), two[3], Invariant($"ours on {rows[1]:N0}"), two[1],
            Invariant($"{two[3] / two[1]:F1} × the time"), "at most 11 ×", two[3] <= 11 * two[1]);
        Table.Speed(Invariant($"{rows[3]:N0} rows on two threads"), two[3], "ours on one", one[3]);
        Draw(rows, [("1 thread", one), ("2 threads", two)], chart);
    }

    private static void Draw(int[] rows, (string Name, double[] Seconds)[] lines, string path)
    {
        using var plot = new Plot();
        foreach (var (name, seconds) in lines)
            plot.Add.Scatter(Array.ConvertAll(rows, count => count / 1e6), seconds).LegendText = name;
        plot.Title("A Poisson fit of 99 parameters");
        plot.XLabel("Rows (millions)");
        plot.YLabel("Seconds");
        plot.Axes.SetLimits(0, 1.05 * rows[^1] / 1e6, 0, 1.1 * lines.Max(line => line.Seconds.Max()));
        plot.ShowLegend(Alignment.UpperLeft);
        plot.Font.Set(ChartFont.Registered.Family);
        plot.SavePng(path, 640, 400);
    }
}
