namespace RatingModels.IO;

/// <summary>Writes models and tariffs as SQL expressions over a table's columns, so that a database can price its own rows.</summary>
public static class SqlExport
{
    /// <summary>
    /// The expression for a row's rate. It is NULL for an unseen level or a missing number, but an unseen level of a credible
    /// factor takes the collective.
    /// </summary>
    public static string ToSql(this RatingModel model, SqlDialect dialect)
    {
        var sql = new Sql(dialect);
        var terms = model.Layout.Terms.Select(term => Effect(sql, term, model.Effects.Coefficients));
        return sql.Wrap(sql.Mean(model.Link, sql.Double(Sql.Sum(terms.Concat(model.Formula.Offsets.Select(sql.Value)), "\n  + "))));
    }

    /// <summary>The expression for a row's premium. It is NULL for a value that the tariff cannot price.</summary>
    public static string ToSql(this Tariff tariff, SqlDialect dialect)
    {
        var sql = new Sql(dialect);
        var premiums = tariff.Sections.Select(section =>
            sql.At(Sql.Sum(section.Tables.Select(table => Points(sql, table)), "\n  + "), section.Conversion.Premiums.Index())).ToList();
        return sql.Wrap(tariff.SeparatedBy is { } factor
            ? Sql.Case(premiums.Select((premium, level) => (Invariant($"{sql.Level(factor)} = {level}"), premium)))
            : premiums[0]);
    }

    private static string Points(Sql sql, PointsTable table) => sql.At(
        table.Factors.Skip(1).Aggregate(
            sql.Level(table.Factors[0]), (entry, factor) => Invariant($"({entry} * {factor.Levels.Count} + {sql.Level(factor)})")),
        table.Points.Select((points, entry) => (entry, (double)points)));

    private static string Effect(Sql sql, TermLayout term, double[] coefficients)
    {
        var place = Sql.Sum(term.Factors.Select(factor => Invariant($"{sql.Level(factor)} * {term.Stride(factor)}")));
        var places = term.Slots.Where(slot => term.Curves.All(curve => term.Index(slot, curve) == 0)).ToList();
        var columns = term.Slots.Where(slot => term.Factors.All(factor => term.Index(slot, factor) == 0));
        var effect = Sql.Sum(columns.Select(column => string.Join(" * ", term.Curves
            .Select(curve => sql.Function(curve, term.Index(column, curve)))
            .Prepend(term.Factors.Any()
                ? sql.At(place, places.Select(slot => (slot - term.FirstSlot, coefficients[slot + column - term.FirstSlot])))
                : Sql.Literal(coefficients[column])))));
        return term.IsCredible ? $"COALESCE({effect}, 0.0)" : effect;
    }
}
