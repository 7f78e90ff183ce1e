namespace RatingModels.IO;

/// <summary>SQL for the position of a row's level among a factor's; NULL if it has none.</summary>
internal static class SqlLevels
{
    /// <summary>An unseen level of a credible factor takes the position after the last.</summary>
    public static string Level(this SqlScope scope, FactorPredictor factor)
    {
        var (variable, matcher) = (Risks.Unmerged(factor.Variable), Risks.MatcherOf(factor));
        return scope.OrNull(variable is BandVariable band ? scope.OfBand(band.Source, band.Bands, matcher, fallback: null)
            : variable.Source is ColumnValue ? scope.OfLabel(variable.Column, matcher, factor.HasCollective ? factor.Width : null)
            : scope.OfNumber(variable.Source, matcher, fallback: null));
    }

    public static string Level(this SqlScope scope, TariffFactor factor, int? fallback)
    {
        if (!factor.TakesNumbers)
            return scope.OrNull(scope.OfLabel(factor.Name, factor.Matcher, fallback));
        var ofNumber = factor.Bands is { } bands
            ? scope.OfBand(factor.Source, bands, factor.Matcher, fallback)
            : scope.OfNumber(factor.Source, factor.Matcher, fallback);

        // Other text may be a number in a spelling that the engine cannot read, so it takes no fallback.
        var labels = factor.Answers.Where(answer => !NumberText.Read(answer.Label).IsNumber).ToList();
        return scope.OrNull(
            labels.Count == 0 ? ofNumber : $"COALESCE({ofNumber}, {scope.OfLabel(factor.Name, new(labels), fallback: null)})");
    }

    private static string OrNull(this SqlScope scope, string level) =>
        scope.Bind($"{(scope.Sql.IsClickhouse ? "nullIf" : "NULLIF")}({level}, {Sql.Literal(SqlLabels.NoPrice)})");

    private static string OfBand(this SqlScope scope, Expression source, Bands bands, LevelMatcher matcher, int? fallback)
    {
        var value = scope.Number(source);
        var levels = Array.ConvertAll(bands.Labels(), label =>
            Sql.Literal(matcher.Find(label) is not LevelMatcher.Unseen and var level ? level : fallback ?? SqlLabels.NoPrice));
        return Sql.Case(bands.Edges
            .Select((edge, band) => ($"{value} < {scope.Sql.Comparable(edge)}", levels[band]))
            .Append(($"{value} >= {scope.Sql.Comparable(bands.Edges[^1])}", levels[^1])));
    }

    private static string OfNumber(this SqlScope scope, Expression source, LevelMatcher matcher, int? fallback)
    {
        var value = scope.Number(source);

        // A logarithm may differ in its last bit from one engine to another.
        string Equal(double number) => HasLogarithm(source)
            ? $"abs({value} - {scope.Sql.Comparable(number)}) <= {scope.Sql.Comparable(1e-15 * Math.Abs(number))}"
            : $"{value} = {scope.Sql.Comparable(number)}";
        var numbers = matcher.ByText.Keys.Select(label => NumberText.Read(label).WithPoint).Where(double.IsFinite).Distinct();
        return Sql.Case(numbers
            .Select(number => (Equal(number), Sql.Literal(matcher.Find(Invariant($"{number}")))))
            .Append(($"{value} IS NOT NULL", Sql.Literal(fallback ?? SqlLabels.NoPrice))));
    }

    private static bool HasLogarithm(Expression source) => source is Logarithm || (source is Capped cap && HasLogarithm(cap.Inner));
}
