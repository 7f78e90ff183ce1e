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
        var scope = new SqlScope(new(dialect));
        var terms = model.Layout.Terms.Select(term => Effect(scope, term, model.Effects.Coefficients));
        var predictor = scope.Sql.Double(Sql.Sum(terms.Concat(model.Formula.Offsets.Select(scope.Number)), "\n  + "));
        return scope.Sql.Wrap(scope.Close(scope.Mean(model.Link, predictor)));
    }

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

    // Each coefficient is made a double, since DuckDB would add the literals as decimals, which overflow.
    private static string Effect(SqlScope scope, TermLayout term, double[] coefficients)
    {
        var place = Sql.Sum(term.Factors.Select(factor => Invariant($"{scope.Level(factor)} * {term.Stride(factor)}")));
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
