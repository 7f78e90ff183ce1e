namespace RatingModels.IO;

public static partial class SqlExport
{
    /// <summary>The expression for a row's premium. It is NULL for a value that the tariff cannot price.</summary>
    public static string ToSql(this Tariff tariff, SqlDialect dialect) => tariff.ToSql(dialect, UnseenLevels.Refuse);

    /// <summary>The same, with a rule for the levels that the tariff does not have. A missing number still gives NULL.</summary>
    public static string ToSql(this Tariff tariff, SqlDialect dialect, UnseenLevels unseen)
    {
        var scope = new SqlScope(new(dialect));
        var fallbacks = tariff.Fallbacks(unseen);
        var levels = tariff.Factors.ToDictionary(factor => factor, factor => scope.Level(factor, fallbacks[factor]?.Level));
        var premiums = fallbacks.Sections.Select(section => Premium(scope, section, levels)).ToList();
        return scope.Sql.Wrap(scope.Close(tariff.SeparatedBy is { } separator
            ? Sql.Case(premiums.Select((premium, level) => (Invariant($"{levels[separator]} = {level}"), premium)))
            : premiums[0]));
    }

    private static string Premium(SqlScope scope, TariffSection section, Dictionary<TariffFactor, string> levels)
    {
        string Points(PointsTable table) => scope.Sql.At(
            table.Factors.Skip(1).Aggregate(
                levels[table.Factors[0]], (entry, factor) => Invariant($"({entry} * {table.SizeOf(factor)} + {levels[factor]})")),
            table.Points.Select((points, entry) => (entry, (double)points)));
        return scope.Sql.At(scope.Bind(Sql.Sum(section.Tables.Select(Points), "\n  + ")), section.Conversion.Premiums.Index());
    }
}
