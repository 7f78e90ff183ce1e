using ScottPlot;

namespace RatingModels.Reports;

/// <summary>Residuals against the fitted rate.</summary>
internal sealed record ResidualChart(IReadOnlyList<(double Rate, double Residual)> Points) : Chart("Residuals")
{
    private const int MostPoints = 250;

    /// <summary>
    /// Each cell's Pearson residual over the root of the dispersion. Many thin cells show only stripes, so they are pooled in order of
    /// rate. Weighing each by the root of its exposure gives the pool's own residual, as the rates within it are nearly equal.
    /// </summary>
    public static ResidualChart Of(IEnumerable<Residual> cells, double dispersion)
    {
        List<double> exposures = [], expected = [], pearson = [];
        foreach (var cell in cells)
        {
            if (cell is not { Pearson: { } residual, Exposure: > 0 })
                continue;
            exposures.Add(cell.Exposure);
            expected.Add(cell.Expected);
            pearson.Add(residual);
        }

        var size = Math.Max(1, (exposures.Count + MostPoints - 1) / MostPoints);
        var points =
            from pool in Ranked(RowArrays.Make(exposures.Count, cell => expected[cell] / exposures[cell])).Chunk(size)
            let exposure = pool.Sum(cell => exposures[cell])
            let residual = pool.Sum(cell => Math.Sqrt(exposures[cell]) * pearson[cell]) / Math.Sqrt(dispersion * exposure)
            where double.IsFinite(residual)
            select (pool.Sum(cell => expected[cell]) / exposure, residual);
        return new([.. points])
        {
            Note = (size == 1 ? "Each point is a cell." : Invariant($"Each point pools {size:N0} cells of like rate."))
                + " About 19 in 20 should lie between the two lines, with no pattern.",
        };
    }

    public override void Draw(Drawing drawing)
    {
        var plot = drawing.Plot;
        drawing.Rule(2);
        drawing.Rule(-2);
        var dots = Points.Select(point => new Coordinates(point.Rate, point.Residual)).ToList();
        plot.Add.ScatterPoints(dots, Drawing.Colour(Palette.Main).WithAlpha(0.55)).MarkerSize = 5;
        var (across, up) = (Drawing.Range(dots.Select(dot => dot.X), 0.04), Drawing.Range([-3, 3, .. dots.Select(dot => dot.Y)], 0.04));
        drawing.Scale(plot.Axes.Bottom, "Expected rate", across.From, across.To);
        drawing.Scale(plot.Axes.Left, "Scaled Pearson residual", up.From, up.To);
    }

    // Equal rates keep their order, as with OrderBy, which is several times slower.
    private static int[] Ranked(double[] rates)
    {
        int[] order = [.. Enumerable.Range(0, rates.Length)];
        Array.Sort(rates, order);
        for (int start = 0, end = 1; end <= rates.Length; end++)
        {
            if (end < rates.Length && rates[end] == rates[start])
                continue;
            order.AsSpan(start..end).Sort();
            start = end;
        }

        return order;
    }
}
