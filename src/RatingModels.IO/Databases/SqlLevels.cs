namespace RatingModels.IO;

/// <summary>SQL for the position of a row's level among a factor's; NULL if it is unseen.</summary>
internal static class SqlLevels
{
    public static string Level(this Sql sql, FactorPredictor factor)
    {
        var (variable, known) = (Risks.Unmerged(factor.Variable), Risks.Labels(factor.Variable, [.. factor.Levels.Index()]));
        return variable is BandVariable band ? sql.OfBand(band.Source, band.Bands, known)
            : variable.Source is ColumnValue ? sql.OfText(variable.Column, known)
            : sql.OfNumber(variable.Source, known);
    }

    public static string Level(this Sql sql, TariffFactor factor)
    {
        var source = new Capped(
            new ColumnValue(factor.Name), factor.Lowest ?? double.NegativeInfinity, factor.Highest ?? double.PositiveInfinity);
        Expression number = factor.Lowest is null && factor.Highest is null ? source.Inner : source;
        var level = sql.OfText(factor.Name, factor.Answers);
        if (factor.TakesNumbers)
        {
            var ofNumber = factor.Bands is { } bands ? sql.OfBand(number, bands, factor.Answers) : sql.OfNumber(number, factor.Answers);
            level = Sql.Case([($"{sql.Number(factor.Name)} IS NULL", level)], ofNumber);
        }

        return factor.DefaultLevel is null
            ? level
            : $"COALESCE({level}, {Sql.Literal(Factor.Find(factor.Name, factor.Levels, factor.DefaultLevel))})";
    }

    private static string OfBand(this Sql sql, Expression source, Bands bands, IReadOnlyList<(int Level, string Label)> known) =>
        sql.At(sql.Band(sql.Value(source), bands), bands.Labels().Index()
            .Join(known, band => band.Item, level => level.Label, (band, level) => (band.Index, (double)level.Level)));

    // A logarithm may differ in its last bit from one engine to another.
    private static string OfNumber(this Sql sql, Expression source, IReadOnlyList<(int Level, string Label)> known) =>
        sql.Let(sql.Value(source), value => Sql.Case(
            from level in known
            let number = NumberText.Read(level.Label).WithPoint
            where double.IsFinite(number)
            select ($"abs({value} - {Sql.Literal(number)}) <= {Sql.Literal(1e-15 * Math.Abs(number))}", Sql.Literal(level.Level))));

    private static string OfText(this Sql sql, string column, IReadOnlyList<(int Level, string Label)> known)
    {
        string Among(string text, IEnumerable<(int Level, string Label)> levels) =>
            sql.LookUp(text, levels.DistinctBy(level => level.Label).Select(level => (sql.Label(level.Label), Sql.Literal(level.Level))));
        var blank = known.Where(level => level.Label == Factor.Missing).Select(level => (level.Level, ""));
        var exact = Among(sql.Trimmed(column), known.Concat(blank));
        var numbers = known.Where(level => NumberText.Read(level.Label).Kind is ValueKind.Unmarked or ValueKind.Point)
            .GroupBy(level => Sql.ShortestLabel(level.Label), level => level.Level)
            .Where(alike => alike.Distinct().Count() == 1).Select(alike => (alike.First(), alike.Key)).ToList();
        return numbers.Count == 0 ? exact : $"COALESCE({exact}, {Among(sql.Shortest(sql.Trimmed(column)), numbers)})";
    }
}
