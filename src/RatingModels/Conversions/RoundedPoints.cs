namespace RatingModels;

/// <summary>
/// The points of a manual that has one peril, of tables alone, and no fee: each table's relativities rounded to whole steps.
/// </summary>
internal sealed class RoundedPoints
{
    public RoundedPoints(RateManual manual, IReadOnlyList<PointsFactor> factors, double step)
    {
        var peril = manual.Perils[0];
        var byOwn = factors.ToDictionary(factor => factor.Own);
        var tables = new List<PointsTable>();
        var offset = 0.0;
        var lowest = 0.0;
        var highest = 0.0;

        // Tables of the same factors are multiplied together, and a factor's own goes into a two-way one, so that each is rounded once.
        var widestFirst = peril.Tables.OrderByDescending(table => table.Axes.Count).ToList();
        static bool Holds(RateTable holder, RateTable table) =>
            table.Axes.All(axis => holder.Axes.Any(other => other.Factor == axis.Factor));
        foreach (var parts in peril.Tables.GroupBy(table => widestFirst.First(holder => Holds(holder, table))))
        {
            PointsFactor[] sides = [.. parts.Key.Axes.Select(axis => byOwn[axis.Factor])];
            var exact = Array.ConvertAll(Relativities(sides, [.. parts]), relativity => Math.Log(relativity, step));
            var whole = Whole(exact, step);
            double[] errors = [.. whole.Zip(exact, (points, due) => points - due)];
            var mean = errors.Average();
            offset -= mean;
            lowest += errors.Min() - mean;
            highest += errors.Max() - mean;
            tables.Add(new([.. sides.Select(side => side.Factor)], whole));
        }

        var conversion = ConversionTable.Of(peril.BaseRate * Math.Pow(step, offset), step, manual.MoneyUnit,
            tables.Sum(table => table.Points.Max()), MinimumOf(manual));
        if (conversion.Premiums[0] == 0)
            throw new RefusalException("The cheapest risk would pay nothing, which points cannot charge. Give the manual a minimum.");
        Tariff = new([.. factors.Select(factor => factor.Factor)], [new(tables, conversion)]);
        LowestError = Math.Pow(step, lowest) - 1;
        HighestError = Math.Pow(step, highest) - 1;
    }

    public PointsTariff Tariff { get; }

    /// <summary>The bounds on points over manual, less 1, before either is rounded to money.</summary>
    public double LowestError { get; }

    public double HighestError { get; }

    /// <summary>The minimum as the manual charges it, which is rounded.</summary>
    public static double? MinimumOf(RateManual manual) =>
        Money.Units(manual.MinimumPremium ?? 0, manual.MoneyUnit) is > 0 and var units
            ? Math.Round(units * manual.MoneyUnit, Money.Decimals(manual.MoneyUnit))
            : null;

    private static double[] Relativities(PointsFactor[] sides, RateTable[] parts)
    {
        var width = sides.Length == 1 ? 1 : sides[1].OwnLevels.Count;
        return [.. PointsTable.LabelsOf(sides.Select(side => side.Factor)).Select((label, entry) =>
        {
            int LevelOf(Axis axis) => axis.Factor == sides[0].Own ? sides[0].OwnLevels[entry / width] : sides[1].OwnLevels[entry % width];
            var relativity = parts.Aggregate(1.0, (product, table) => product * table.At(LevelOf(table.Axes[0]), LevelOf(table.Axes[^1])));
            return relativity > 0 ? relativity : throw new RefusalException(
                $"The manual has {(relativity == 0 ? "a relativity of 0" : "no relativity")} for {label} of "
                + $"{PointsTable.NameOf(sides.Select(side => side.Factor))}, and points need one above 0. Give it one.");
        })];
    }

    // The fractions of a point lie on a circle. Cutting it at their widest gap leaves the least range of errors.
    private static int[] Whole(double[] exact, double step)
    {
        double[] fractions = [.. exact.Select(points => points - Math.Floor(points)).Order()];
        var (below, above) = fractions.Zip(fractions.Skip(1).Append(fractions[0] + 1)).MaxBy(gap => gap.Second - gap.First);
        var whole = Array.ConvertAll(exact, points => Math.Floor(points - ((below + above) / 2)));
        var least = whole.Min();
        return whole.Max() - least < ConversionTable.MostPoints / 20
            ? Array.ConvertAll(whole, points => (int)(points - least))
            : throw new RefusalException(
                Invariant($"A step of {step} needs {whole.Max() - least:N0} points in one table. Give a larger step."));
    }
}
