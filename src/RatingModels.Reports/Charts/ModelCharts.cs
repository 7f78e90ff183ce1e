namespace RatingModels.Reports;

/// <summary>The charts of fitted models.</summary>
internal static class ModelCharts
{
    /// <summary>A chart for each factor, interaction of factors and numeric curve.</summary>
    public static IEnumerable<Chart> Relativities(ModelFit fit)
    {
        LevelChart Of(string title, IReadOnlyList<Coefficient> levels) => Effects(fit, title, levels, new Series(
            FitTables.EffectHeading(fit.Spec.Link) + (levels.Any(level => level.Lower is not null) ? ", with 95% interval" : ""),
            levels.Select(level => TermCharts.MarkOf(fit, level)).ToList()));
        TermLayout Term(string name) => fit.Solution.Layout.Terms.First(term => term.Name == name);
        return
        [
            .. Factors(fit).Select(term => TermCharts.Of(fit, Term(term.Key)) ?? Of(term.Key, [.. term]).Legible()),
            .. fit.Curves.Select(curve => Of(curve.For is null ? curve.Column : $"{curve.Column}, {curve.For}", curve.Points) with
            {
                Places = curve.Values,
            }),
        ];
    }

    /// <summary>Each factor's effects by every method that could fit them.</summary>
    public static IEnumerable<Chart> Methods(MethodComparison comparison)
    {
        var fits = comparison.Methods.Select(score => score.Fit).OfType<ModelFit>().OrderBy(fit => fit != comparison.Reference).ToList();
        Series Line(ModelFit fit, string term) => new(
            Names.Spell(fit.Spec.Method).ToUpperInvariant(),
            fit.Coefficients.Where(level => level.Term == term).Select(level => Effect(fit, level)));
        return fits.Count < 2 ? []
            : Factors(fits[0]).Select(term =>
                Effects(fits[0], term.Key, [.. term], [.. fits.Select(fit => Line(fit, term.Key))]).Legible());
    }

    public static Chart Experience(ExperienceTable table, string volume) => Rates(
        $"Actual against expected, by {table.By[0]}",
        volume,
        [.. table.Groups.Select(group => (group.Levels[0], group.Exposure, group.ActualRate, group.ExpectedRate))]).Legible();

    public static Chart Lift(IReadOnlyList<LiftBand> bands, string volume) => Rates(
        "Lift", volume, [.. bands.Select(band => (Invariant($"{band.Number}"), band.Exposure, band.Actual, (double?)band.Expected))]);

    private static LevelChart Rates(
        string title, string volume, List<(string Level, double Size, double Actual, double? Expected)> groups) =>
        new(title, "Rate", groups.ConvertAll(group => group.Level), volume, groups.ConvertAll(group => group.Size),
        [
            new("Expected", groups.Select(group => group.Expected)), new("Actual", groups.Select(group => (double?)group.Actual)),
        ]);

    // The columns of a spline or polynomial have labels too, but mean nothing one by one.
    private static IEnumerable<IGrouping<string, Coefficient>> Factors(ModelFit fit) =>
        fit.Coefficients.GroupBy(level => level.Term)
            .IntersectBy(fit.Solution.Layout.Terms.Where(term => !term.HasCurves && term.Factors.Any())
                .Select(term => term.Name), term => term.Key);

    private static double? Effect(ModelFit fit, Coefficient level) => fit.Spec.Link.HasRelativities ? level.Relativity : level.Estimate;

    private static LevelChart Effects(ModelFit fit, string title, IReadOnlyList<Coefficient> levels, params Series[] series) =>
        new(title, FitTables.EffectHeading(fit.Spec.Link), [.. levels.Select(level => level.Level ?? "")],
            fit.Spec.Volume.Heading, [.. levels.Select(level => level.Exposure)], series)
        {
            Neutral = fit.Spec.Link.HasRelativities ? 1 : 0,
        };
}
