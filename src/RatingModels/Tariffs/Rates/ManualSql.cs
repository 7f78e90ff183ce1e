namespace RatingModels;

/// <summary>Writes a manual's arithmetic as SQL, given the expressions for a row's levels.</summary>
internal sealed class ManualSql(IReadOnlyDictionary<TariffFactor, string> levels, ISqlWriter sql)
{
    public string Premium(RateManual manual, IEnumerable<Peril> perils)
    {
        var amount = sql.Sum([.. perils.Select(Product), sql.Literal(manual.Fee)]);
        if (manual.MinimumPremium is { } minimum && sql.Literal(minimum) is var least)
            amount = sql.Case([($"{amount} < {least}", least), ($"{amount} >= {least}", amount)]);

        // Dividing whole numbers gives the double that is nearest to the decimal, which multiplying by 0.01 may not.
        var scale = Math.Pow(10, Money.Decimals(manual.MoneyUnit));
        var units = $"floor({amount} / {sql.Literal(manual.MoneyUnit)} * {sql.Literal(Money.Nudge)} + 0.5)";
        return $"{units} * {sql.Literal(Math.Round(manual.MoneyUnit * scale))} / {sql.Literal(scale)}";
    }

    /// <summary>The perils together, with no fee, minimum or rounding.</summary>
    public string Rates(IEnumerable<Peril> perils) => sql.Sum(perils.Select(Product));

    // The base rate comes first, so that the product is in floating point, whatever type the engine gives the tables' numbers.
    private string Product(Peril peril) =>
        string.Join("\n  * ", [sql.Literal(peril.BaseRate), .. peril.Tables.Select(Relativity), .. peril.Curves.Select(Relativity)]);

    private string Relativity(RateTable table)
    {
        var first = table.Axes[0];
        if (table.Axes is not [_, var second])
            return sql.At(levels[first.Factor], Enumerable.Range(0, first.Entries.Count).Select(level => table.At(level, 0)));
        string Entry(Axis axis) => axis.Entries.SequenceEqual(Enumerable.Range(0, axis.Entries.Count))
            ? levels[axis.Factor]
            : sql.At(levels[axis.Factor], axis.Entries.Select(entry => entry == Axis.Gap ? double.NaN : entry));
        return sql.At(Invariant($"({Entry(first)} * {second.Labels.Count} + {Entry(second)})"), table.Values);
    }

    private string Relativity(RateCurve curve)
    {
        var number = sql.Number(curve.Factor.Source);
        var knots = Array.ConvertAll(curve.Knots, sql.Comparable);
        var values = Array.ConvertAll(curve.Values, sql.Literal);
        if (curve.IsPerUnit)
            return sql.Case([($"{number} >= 0", $"{values[0]} * {number} / {knots[0]}")]);

        // Weighing the two points loses no digits where a curve falls almost to 0.
        return sql.Case(Enumerable.Range(0, knots.Length - 1).Select(left => (
            $"{number} >= {knots[left]} AND {number} <= {knots[left + 1]}",
            $"({values[left]} * ({knots[left + 1]} - {number}) + {values[left + 1]} * ({number} - {knots[left]}))"
                + $" / ({knots[left + 1]} - {knots[left]})")));
    }
}
