namespace RatingModels.IO;

/// <summary>SQL for the position of a row's level among a factor's; NULL if it has none.</summary>
internal static class SqlLevels
{
    /// <summary>An unseen level takes the position <paramref name="fallback"/>, if there is one.</summary>
    public static string Level(this SqlScope scope, Placement factor, int? fallback)
    {
        var source = factor.Rule.Source;
        if (!factor.Rule.TakesNumbers)
            return scope.OrNull(scope.OfLabel(source.Column, factor.Matcher, fallback));
        var ofNumber = factor.Rule.Bands is { } bands
            ? scope.OfBand(factor.Rule, bands, factor.Matcher, fallback)
            : scope.OfNumber(source, factor.Matcher, fallback);

        // Other text may be a number in a spelling that the engine cannot read, so it takes no fallback.
        var labels = factor.Answers.Where(answer => factor.IsQuestion && !NumberText.Read(answer.Label).IsNumber).ToList();
        return scope.OrNull(
            labels.Count == 0 ? ofNumber : $"COALESCE({ofNumber}, {scope.OfLabel(source.Column, new(labels), fallback: null)})");
    }

    private static string OrNull(this SqlScope scope, string level) =>
        scope.Bind($"{(scope.Sql.IsClickhouse ? "nullIf" : "NULLIF")}({level}, {Sql.Literal(SqlLabels.NoPrice)})");

    private static string OfBand(this SqlScope scope, LevelRule rule, Bands bands, LevelMatcher matcher, int? fallback)
    {
        var value = scope.Number(rule.Source);
        var levels = Array.ConvertAll(rule.BandLabels()!, label =>
            Sql.Literal(matcher.Find(label) is not LevelMatcher.Unseen and var level ? level : fallback ?? SqlLabels.NoPrice));

        // A learnt edge may be the very logarithm of a value, whose last bits differ from one engine to another.
        string Edge(double edge) => scope.Sql.Comparable(rule.Source.HasLogarithm ? edge - (1e-14 * Math.Abs(edge)) : edge);
        var branches = bands.Written
            .Select((edge, band) => ($"{value} {(bands.Closes(band) ? "<=" : "<")} {Edge(edge)}", levels[band]))
            .Append(($"{value} >= {Edge(bands.Written[^1])}", levels[bands.Edges.Count]));
        return Sql.Case(rule.TakesBlanks ? branches.Prepend((scope.IsBlank(rule.Source.Column), levels[^1])) : branches);
    }

    private static string IsBlank(this SqlScope scope, string column) =>
        $"upper({scope.Bind(scope.Sql.Plain(column))}) IN ({string.Join(", ", Blanks.Spellings.Select(scope.Sql.Label))})";

    private static string OfNumber(this SqlScope scope, Expression source, LevelMatcher matcher, int? fallback)
    {
        var value = scope.Number(source);

        // A logarithm may differ in its last bit from one engine to another.
        string Equal(double number) => source.HasLogarithm
            ? $"abs({value} - {scope.Sql.Comparable(number)}) <= {scope.Sql.Comparable(1e-15 * Math.Abs(number))}"
            : $"{value} = {scope.Sql.Comparable(number)}";
        var numbers = matcher.ByText.Keys.Select(label => NumberText.Read(label).WithPoint).Where(double.IsFinite).Distinct();
        return Sql.Case(numbers
            .Select(number => (Equal(number), Sql.Literal(matcher.Find(Invariant($"{number}")))))
            .Append(($"{value} IS NOT NULL", Sql.Literal(fallback ?? SqlLabels.NoPrice))));
    }
}
