namespace RatingModels.IO;

public static partial class SqlExport
{
    /// <summary>The expression for a row's premium. It is NULL for a value that the tariff cannot price.</summary>
    public static string ToSql(this Tariff tariff, SqlDialect dialect) => tariff.ToSql(dialect, UnseenLevels.Refuse);

    /// <summary>The same, with a rule for the levels that the tariff does not have. A missing number still gives NULL.</summary>
    public static string ToSql(this Tariff tariff, SqlDialect dialect, UnseenLevels unseen) => tariff.ToSql(new Sql(dialect), unseen);

    /// <summary>The same for one table, whose own spelling of each column is used.</summary>
    internal static string ToSql(this Tariff tariff, Sql sql, UnseenLevels unseen)
    {
        var scope = new SqlScope(sql);
        var pricer = tariff.Pricer(unseen);
        var levels =
            tariff.Factors.ToDictionary(factor => factor, factor => scope.Level(factor.Placement, pricer.FallbackOf(factor)?.Level));
        return scope.Sql.Wrap(scope.Close(pricer.ToSql(levels, new SqlWriter(scope))));
    }

    private sealed class SqlWriter(SqlScope scope) : ISqlWriter
    {
        public string Number(Expression source) => scope.Number(source);

        public string Literal(double value) =>
            scope.Sql.Dialect == SqlDialect.Postgres ? scope.Sql.Double(Sql.Literal(value))
            : scope.Sql.IsClickhouse ? Sql.Literal(value)
            : Comparable(value);

        public string Comparable(double value) => scope.Sql.Comparable(value);

        public string At(string position, IEnumerable<double> values) =>
            scope.Sql.At(position, values.Index().Where(entry => !double.IsNaN(entry.Item)));

        public string Case(IEnumerable<(string When, string Then)> branches) => Sql.Case(branches);

        public string Sum(IEnumerable<string> parts) => scope.Bind(Sql.Sum(parts, "\n  + "));
    }
}
