namespace RatingModels.Studies;

/// <summary>
/// A column's observed relativities in each year, with the other terms as fitted and each year's overall level taken out. It needs no
/// refit, so it serves any term, and a column that is not in the model.
/// </summary>
/// <param name="Levels">The groups of the column, with what each has in all the years together.</param>
/// <param name="Years">The latest years, each with its figure for every group; NaN where it has no rows.</param>
internal sealed record YearFigure(IReadOnlyList<LevelFigure> Levels, IReadOnlyList<(string Year, double[] Values)> Years)
{
    private const int MostYears = 8, MostLevels = 24;

    /// <summary>Why there are no years to compare, if that shows without reading them.</summary>
    public static string? WhyNone(Policies policies, ModelFit fit) =>
        !PastYears.AreNamed(policies)
            ? "This study has no years, so stability over time cannot be shown. If the data has them, name the 'year' or the dates of "
                + "'cover' under 'policies'."
        : fit.Data.Table.Has(policies.Year ?? "") || fit.Data.Table.Has(policies.Cover?.Start ?? "") ? null
        : "This model's own table has no years, so its stability over time cannot be shown.";

    public static YearFigure Of(Policies policies, ModelFit fit, string column)
    {
        var dates = PastYears.Of(policies, fit.Data.Table);
        var years = (fit.Data.Sample.Rows is { } rows ? dates.Select(rows, dates.Name) : dates).ToFactor(dates.Name);
        var effect = ColumnEffect.Of(fit, column);
        var groups = ColumnGroups.Of(effect, MostLevels);
        var count = groups.Levels.Count;
        var weight = fit.Data.Sample.Weight;
        var totals = groups.Codes.Sum(effect.Codes.Look(effect.Effects), weight);
        var outcomes = Outcome.By(fit, groups.Codes);
        var fitted = RowArrays.Make(count, group => totals[group] / outcomes[group].Exposure);
        var link = fit.Spec.Link;
        double[] Observed(Outcome[] year) =>
            RowArrays.Make(count, group => effect.Shown(fitted[group] + year[group].Residual(link) - Outcome.Total(year).Residual(link)));
        var byYear = Outcome.By(fit, RowLoops.Cross(years.Codes, years.Levels.Count, groups.Codes, count)).Chunk(count);
        return new(
            [
                .. groups.Levels.Select((label, group) =>
                    new LevelFigure(label, [new((double)group / count, (group + 1.0) / count)], outcomes[group])
                    {
                        Value = effect.Shown(fitted[group]),
                    }),
            ],
            [.. years.Levels.Zip(byYear.Select(Observed)).TakeLast(MostYears)]);
    }

    /// <summary>The review's own test of whether each term varies by year, which refits the model for each.</summary>
    public static Stability Test(Policies policies, ModelFit fit)
    {
        var years = PastYears.Of(policies, fit.Data.Table);
        return new(fit, years.Name, fit.Data.Table.With(years));
    }
}
