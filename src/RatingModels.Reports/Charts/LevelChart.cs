using ScottPlot;

namespace RatingModels.Reports;

/// <summary>A figure at one level, with its interval if it has one.</summary>
internal readonly record struct Mark(double? Value, double? Lower = null, double? Upper = null);

/// <summary>A figure at every level of a chart.</summary>
internal sealed record Series(string Name, IReadOnlyList<Mark> Marks)
{
    public Series(string name, IEnumerable<double?> values)
        : this(name, values.Select(value => new Mark(value)).ToList())
    {
    }
}

/// <summary>Figures by level, over bars of the exposure that they rest on.</summary>
internal sealed record LevelChart(
    string Title, string Measure, IReadOnlyList<string> Levels, string Volume, IReadOnlyList<double> Sizes, IReadOnlyList<Series> Series)
    : Chart(Title)
{
    public const int MostLevels = 40;

    /// <summary>The value that means no effect.</summary>
    public double? Neutral { get; init; }

    /// <summary>Values that the scale takes in whatever the figures, so that a small difference looks small.</summary>
    public IReadOnlyList<double> Spans { get; init; } = [];

    /// <summary>Where each level stands on a numeric axis; otherwise they are evenly spaced.</summary>
    public IReadOnlyList<double>? Places { get; init; }

    public bool InPercent { get; init; }

    public override bool IsWide => Places is null && Levels.Count > 7 && !Drawing.FitsHalf(Levels);

    public override IEnumerable<(string Name, string Colour)> Key =>
        [.. Series.Select((series, index) => (series.Name, ColourOf(index))), (Volume, Palette.Bars)];

    // A line between names would suggest an order that they do not have.
    private bool IsOrdered => Places is not null || Note is null
        && Levels.All(level => level == Factor.Missing || level.TrimStart('<', '>', '=', '[', '(', '-', '+') is [>= '0' and <= '9', ..]);

    /// <summary>The chart with no more levels than can be read: those with the tallest bars.</summary>
    public LevelChart Legible()
    {
        if (Levels.Count <= MostLevels)
            return this;
        int[] kept = [.. Enumerable.Range(0, Levels.Count).OrderByDescending(level => Sizes[level]).Take(MostLevels).Order()];
        List<T> Keep<T>(IReadOnlyList<T> all) => [.. kept.Select(level => all[level])];
        return this with
        {
            Levels = Keep(Levels),
            Sizes = Keep(Sizes),
            Series = [.. Series.Select(series => series with { Marks = Keep(series.Marks) })],
            Note = Invariant($"The {MostLevels} largest of {Levels.Count:N0} levels, with ")
                + $"{CellFormat.Percent(0).Show(Keep(Sizes).Sum() / Sizes.Sum())} of the {Volume.ToLowerInvariant()}. "
                + "The table has them all.",
        };
    }

    public override void Draw(Drawing drawing)
    {
        var plot = drawing.Plot;
        double[] places = [.. Places ?? Enumerable.Range(0, Levels.Count).Select(level => (double)level)];
        var gap = places.Zip(places.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
        drawing.Exposure(Volume, [.. places.Select((place, level) => (place, 0.72 * gap, Sizes[level]))]);
        if (Neutral is { } neutral)
            drawing.Rule(neutral);

        var (from, to) = Limits();
        foreach (var (index, series) in Series.Index().Reverse())
            Draw(plot, series, places, index, (from, to));
        drawing.ScaleAboveExposure(Measure, from, to, InPercent);
        if (Places is null)
            drawing.NameLevels(Levels);
        else
            drawing.Scale(plot.Axes.Bottom, "", Drawing.Range(places, 0.05).From, Drawing.Range(places, 0.05).To);
    }

    private static string ColourOf(int series) => Palette.Lines[series % Palette.Lines.Count];

    // A thin level's interval runs off the chart rather than flatten every other level.
    private (double From, double To) Limits()
    {
        var marks = Series.SelectMany(series => series.Marks).ToList();
        var values = marks.Select(mark => mark.Value).Append(Neutral).OfType<double>().Concat(Spans).ToList();
        var (least, most) = Drawing.Range(values, margin: 2);
        var ends = marks.SelectMany(mark => (double?[])[mark.Lower, mark.Upper]).OfType<double>();
        var all = values.Concat(ends.Select(end => Math.Clamp(end, least, most))).ToList();
        var (from, to) = Drawing.Range(all);
        return (all.Exists(value => value < 0) ? from : Math.Max(0, from), to);
    }

    private void Draw(Plot plot, Series series, double[] places, int index, (double From, double To) limits)
    {
        var colour = Drawing.Colour(ColourOf(index));
        var known = places.Zip(series.Marks).Where(pair => double.IsFinite(pair.Second.Value ?? double.NaN)).ToList();
        foreach (var (place, mark) in known)
        {
            if (mark is not { Lower: { } lower, Upper: { } upper })
                continue;
            var interval = plot.Add.Line(place, Math.Max(lower, limits.From), place, Math.Min(upper, limits.To));
            interval.LineWidth = 3;
            interval.LineColor = colour.WithAlpha(0.4);
        }

        var line = plot.Add.Scatter(known.ConvertAll(pair => new Coordinates(pair.First, pair.Second.Value!.Value)), colour);
        line.LineWidth = IsOrdered ? 1.5f : 0;
        line.MarkerSize = index == 0 ? 6.5f : 11;
        line.MarkerShape = index == 0 ? MarkerShape.FilledCircle : MarkerShape.OpenCircle;
        line.MarkerLineWidth = index == 0 ? 0 : 1.5f;
    }
}
