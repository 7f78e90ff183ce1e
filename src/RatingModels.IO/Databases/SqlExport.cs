namespace RatingModels.IO;

/// <summary>Writes models and tariffs as SQL expressions over a table's columns, so that a database can price its own rows.</summary>
public static partial class SqlExport
{
    /// <summary>
    /// The expression for a row's rate. It is NULL for an unseen level or a missing number, but an unseen level of a credible
    /// factor takes the collective.
    /// </summary>
    public static string ToSql(this RatingModel model, SqlDialect dialect)
    {
        var scope = new SqlScope(new(dialect));
        var terms = model.Layout.Terms.Select(term => Effect(scope, term, model.Effects.Coefficients));
        var predictor = scope.Sql.Double(Sql.Sum(terms.Concat(model.Formula.Offsets.Select(scope.Number)), "\n  + "));
        var rate = scope.Mean(model.Link, predictor);
        return scope.Sql.Wrap(scope.Close(model.Offset is { } offset ? $"{rate} * ({Rates(scope, (ManualOffset)offset)})" : rate));
    }

    private static string Rates(SqlScope scope, ManualOffset offset)
    {
        var pricer = offset.Manual.Pricer(UnseenLevels.Refuse);
        var levels =
            offset.Factors.ToDictionary(factor => factor, factor => scope.Level(factor.Placement, pricer.FallbackOf(factor)?.Level));
        return new ManualSql(levels, new SqlWriter(scope)).Rates(offset.Perils);
    }

    // Each coefficient is made a double, since DuckDB would add the literals as decimals, which overflow.
    private static string Effect(SqlScope scope, TermLayout term, double[] coefficients)
    {
        string Level(Placement factor) => scope.Level(factor, factor.Default?.Level);
        var place = Sql.Sum(term.Factors.Select(factor => Invariant($"{Level(factor.Placement)} * {term.Stride(factor)}")));
        var places = term.Slots.Where(slot => term.Curves.All(curve => term.Index(slot, curve) == 0)).Select(slot => slot - term.FirstSlot);
        var columns = term.Slots.Where(slot => term.Factors.All(factor => term.Index(slot, factor) == 0));
        (int, double)[] collective = term.HasCollective ? [(term.Size, 0)] : [];
        return Sql.Sum(columns.Select(column => string.Join(" * ", term.Curves
            .Select(curve => scope.Function(curve, term.Index(column, curve)))
            .Prepend(scope.Sql.Double(term.Factors.Any()
                ? scope.Sql.At(place, places.Select(at => (at, coefficients[column + at])).Concat(collective))
                : Sql.Literal(coefficients[column]))))));
    }
}
