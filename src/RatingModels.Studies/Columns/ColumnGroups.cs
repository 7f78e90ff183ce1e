namespace RatingModels.Studies;

/// <summary>Cuts a column into few enough groups to be set against another.</summary>
internal static class ColumnGroups
{
    public const string Others = "(the rest)";

    /// <summary>The model's own levels if they are few; else bands of about equal size, or the largest levels and the rest.</summary>
    public static Factor Of(ColumnEffect effect, int most, FactorPredictor? preferred = null)
    {
        var data = effect.Fit.Data;
        var column = effect.Terms.Column;
        var own = preferred ?? effect.Terms.Factor;
        if (own is not null && (own.Width <= most || !effect.Terms.IsOnScale))
            return Largest(new(column, own.Levels, data.Rows.Levels[own]), data.Sample.Weight, most);
        var table = data.Table.Keep([column]);
        var source = new ColumnValue(column);
        var factor = new Grouping(data.Sample.Rows is { } rows ? table.Select(rows) : table, data.Sample.Weight)
            .Read(effect.Terms.IsOnScale ? new PlainVariable(source) : new FactorVariable(source));
        return Largest(factor, data.Sample.Weight, most);
    }

    // A level without rows is left out.
    private static Factor Largest(Factor factor, double[] weight, int most)
    {
        var sizes = factor.Codes.Sum(weight);
        var used = Enumerable.Range(0, factor.Levels.Count).Where(level => sizes[level] > 0).ToList();
        var kept = used.Count <= most ? used : [.. used.OrderByDescending(level => sizes[level]).Take(most - 1).Order()];
        List<string> labels =
            [.. kept.Select(level => factor.Levels[level]), .. kept.Count < used.Count ? [Others] : Array.Empty<string>()];
        int[] position =
            [.. Enumerable.Range(0, factor.Levels.Count).Select(level => kept.IndexOf(level) is >= 0 and var at ? at : most - 1)];
        return new(factor.Name, labels, factor.Codes.Map(position, labels.Count));
    }
}
