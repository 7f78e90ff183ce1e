namespace RatingModels;

/// <summary>
/// The points that some constraints allow: each entry within its bounds, some pairs in order, and every table's lowest entry at 0.
/// A table without bounds may be shifted at will, so it is not held to 0 here.
/// </summary>
internal sealed class PointsRegion
{
    private readonly Range[] tables;
    private readonly ILookup<int, int> above, below;

    private PointsRegion(Range[] tables, double[] lower, double[] upper, IReadOnlyList<(int Low, int High)> orders)
    {
        this.tables = tables;
        Lower = lower;
        Upper = upper;
        Orders = orders;
        above = orders.ToLookup(pair => pair.Low, pair => pair.High);
        below = orders.ToLookup(pair => pair.High, pair => pair.Low);
        Carry(Lower, +1);
        Carry(Upper, -1);
    }

    /// <summary>Each entry's least points, with what the orders imply. If any points are allowed, these are.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    public IReadOnlyList<(int Low, int High)> Orders { get; }

    public IEnumerable<Range> BoundedTables => tables.Where(table => double.IsFinite(Lower[table.Start]));

    public bool IsEmpty => Lower.Zip(Upper).Any(pair => pair.First > pair.Second) || BoundedTables.Any(table => Lower[table].Min() > 0);

    public static PointsRegion Of(Range[] tables, IReadOnlyList<PointsConstraint> constraints, int section)
    {
        var size = tables[^1].End.Value;
        var (lower, upper) = (RowArrays.Filled(size, double.NegativeInfinity), RowArrays.Filled(size, double.PositiveInfinity));
        foreach (var (_, entry, least, most) in constraints.SelectMany(rule => rule.Bounds).Where(bound => bound.Section == section))
            (lower[entry], upper[entry]) = (Math.Max(lower[entry], least), Math.Min(upper[entry], most));
        foreach (var table in tables.Where(table => upper[table].Any(double.IsFinite)))
            Array.ConvertAll(lower[table], least => Math.Max(0, least)).CopyTo(lower.AsSpan(table));
        return new(tables, lower, upper, [.. constraints.SelectMany(rule => rule.Orders)]);
    }

    /// <summary>The part of the region in which an entry is 0.</summary>
    public PointsRegion WithZero(int entry) =>
        new(tables, [.. Lower], [.. Upper.Select((most, other) => other == entry ? 0 : most)], Orders);

    /// <summary>Whether the points are allowed once each table is counted from 0.</summary>
    public bool Allows(double[] points)
    {
        const double Hair = 1e-10;
        var printed = ErrorVariance.FromZero(points, tables);
        return Orders.All(pair => printed[pair.Low] <= printed[pair.High] + Hair)
            && printed.Index().All(entry => entry.Item >= Lower[entry.Index] - Hair && entry.Item <= Upper[entry.Index] + Hair);
    }

    /// <summary>Points near the given ones that keep the bounds and orders.</summary>
    public double[] Enter(double[] points) =>
        Carry([.. points.Select((score, entry) => Math.Clamp(score, Lower[entry], Upper[entry]))], +1);

    /// <summary>An entry and all that must stand above it (+1) or below it (−1), as far as they pass a test.</summary>
    public List<int> Beyond(int entry, int direction, Func<int, bool> passes)
    {
        var (found, seen) = (new List<int> { entry }, new HashSet<int> { entry });
        for (var next = 0; next < found.Count; next++)
            found.AddRange((direction > 0 ? above : below)[found[next]].Where(other => passes(other) && seen.Add(other)));
        return found;
    }

    // Raises (+1) or lowers (−1) values until they are in order.
    private double[] Carry(double[] values, int direction)
    {
        var reached = new HashSet<int>();
        foreach (var entry in Enumerable.Range(0, values.Length).OrderByDescending(entry => direction * values[entry]).Where(reached.Add))
            Beyond(entry, direction, reached.Add).ForEach(other => values[other] = values[entry]);
        return values;
    }
}
