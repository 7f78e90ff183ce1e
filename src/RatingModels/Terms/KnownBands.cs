namespace RatingModels;

/// <summary>Keeps a term from reading more of a condensed column than its bands, as one row's value stands there for all.</summary>
internal static class KnownBands
{
    /// <summary>The numbers in its column at which a rule's levels change; null if it may tell any two apart.</summary>
    public static IReadOnlyList<double>? EdgesInColumn(this LevelRule rule) => rule.Source.HasLogarithm ? null : rule.Bands?.Edges;

    /// <summary>The variable, or for a bare column of which only the bands are known, those bands.</summary>
    public static Variable AsKnownIn(this Variable variable, Dataset data) =>
        variable is { IsPlain: true, Source: ColumnValue } && data.Condensation?.EdgesOf(variable.Column) is { } edges
            && variable.NeedsNumbers(data)
            ? new BandVariable(variable.Source, new Bands(edges))
            : variable;

    public static void RequireKnownIn(this Variable variable, Dataset data) => variable.Rule.RequireKnownIn(data, variable.Text);

    /// <summary>Refuses a rule that would cut a band in two. <paramref name="need"/> is what the refusal calls it.</summary>
    public static void RequireKnownIn(this LevelRule rule, Dataset data, string need)
    {
        if (data.Condensation?.EdgesOf(rule.Source.Column) is { } edges && rule.EdgesInColumn()?.All(edges.Contains) != true)
            data.RequireSingleRows(need);
    }
}
