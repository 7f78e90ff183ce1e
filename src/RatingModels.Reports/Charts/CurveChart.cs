using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A level of a term on its number's own scale: the least value that it has, its mean value, and its effect.</summary>
internal sealed record CurveLevel(double Start, double Middle, Mark Effect);

/// <summary>A stretch of a number's scale, with its exposure and its raw one-way figure.</summary>
internal sealed record Bin(double From, double To, double Size, double? Raw);

/// <summary>A penalised term of a number as a curve with its band, or as steps, over the raw one-way figures and the exposure.</summary>
internal sealed record CurveChart(string Title, string Measure, IReadOnlyList<CurveLevel> Levels, string Volume, IReadOnlyList<Bin> Bins)
    : Chart(Title)
{
    // A raw figure that rests on less of the exposure than this is drawn only if it falls within the scale of the others.
    private const double SolidShare = 0.005;

    /// <summary>The value that means no effect.</summary>
    public double Neutral { get; init; }

    public bool IsSteps { get; init; }

    public bool IsLogarithmic { get; init; }

    public override IEnumerable<(string Name, string Colour)> Key =>
    [
        (Levels.Any(level => level.Effect.Lower is not null) ? $"{Measure}, with 95% band" : Measure, Palette.Main),
        .. Bins.Any(bin => bin.Raw is not null) ? [("One-way", Palette.Contrast)] : Array.Empty<(string, string)>(),
        (Volume, Palette.Bars),
    ];

    public override void Draw(Drawing drawing)
    {
        var plot = drawing.Plot;
        var (from, to) = Limits();
        drawing.Exposure(Volume, [.. Bins.Select(bin => (Middle(bin), 0.8 * (Place(bin.To) - Place(bin.From)), bin.Size))]);
        drawing.Rule(Neutral);

        var path = Path();
        if (Levels.Any(level => level.Effect.Lower is not null))
        {
            // The base level has no interval, so the band closes there.
            Coordinates Edge((double Place, Mark Mark) point, double? end) =>
                new(point.Place, Math.Clamp(end ?? point.Mark.Value!.Value, from, to));
            var band = plot.Add.Polygon(
                [.. path.Select(point => Edge(point, point.Mark.Lower)), .. path.Select(point => Edge(point, point.Mark.Upper)).Reverse()]);
            band.FillColor = Drawing.Colour(Palette.Main).WithAlpha(0.16);
            band.LineWidth = 0;
        }

        var raw = Bins.Where(bin => bin.Raw >= from && bin.Raw <= to).Select(bin => new Coordinates(Middle(bin), bin.Raw!.Value)).ToList();
        plot.Add.ScatterPoints(raw, Drawing.Colour(Palette.Contrast).WithAlpha(0.8)).MarkerSize = 4.5f;
        var curve = path.ConvertAll(point => new Coordinates(point.Place, point.Mark.Value!.Value));
        plot.Add.ScatterLine(curve, Drawing.Colour(Palette.Main)).LineWidth = 2;

        drawing.ScaleAboveExposure(Measure, from, to);
        var (left, right) = Drawing.Range([Place(Bins[0].From), Place(Bins[^1].To)], 0.02);
        if (IsLogarithmic)
            drawing.ScaleInPowersOfTen(left, right);
        else
            drawing.Scale(plot.Axes.Bottom, "", left, right);
    }

    private double Place(double value) => IsLogarithmic ? Math.Log10(value) : value;

    private double Middle(Bin bin) => (Place(bin.From) + Place(bin.To)) / 2;

    private List<(double Place, Mark Mark)> Path()
    {
        if (!IsSteps)
            return [.. Levels.Select(level => (Place(level.Middle), level.Effect))];
        var ends = Levels.Skip(1).Select(level => level.Start).Append(Bins[^1].To);
        return [.. Levels.Zip(ends).SelectMany(step => new[] { step.First.Start, step.Second }.Select(x => (Place(x), step.First.Effect)))];
    }

    // A band that flares where the data ends runs off the chart rather than flatten the curve.
    private (double From, double To) Limits()
    {
        var total = Bins.Sum(bin => bin.Size);
        var raw = Bins.Where(bin => bin.Size >= SolidShare * total).Select(bin => bin.Raw);
        var values = Levels.Select(level => level.Effect.Value).Concat(raw).Append(Neutral).OfType<double>().ToList();
        var (least, most) = Drawing.Range(values, margin: 0.25);
        var ends = Levels.SelectMany(level => (double?[])[level.Effect.Lower, level.Effect.Upper]).OfType<double>();
        var all = values.Concat(ends.Select(end => Math.Clamp(end, least, most))).ToList();
        var (from, to) = Drawing.Range(all, 0.05);
        return (all.Exists(value => value < 0) ? from : Math.Max(0, from), to);
    }
}
