namespace RatingModels;

/// <summary>A table of one factor or two, or a curve, laid over the cells of the business. The last factor changes fastest.</summary>
internal sealed class CellTable
{
    private const int CurveRounds = 200;

    // Each cell's entry and, on a curve, how far it stands towards the next.
    private readonly Codes entries;
    private readonly double[]? onward;

    public CellTable(IReadOnlyList<TariffFactor> factors, Codes entries)
    {
        Factors = factors;
        Levels = [.. factors.Select(factor => factor.Levels)];
        this.entries = entries;
    }

    public CellTable(TariffFactor factor, double[] points, double[] values)
    {
        Factors = [factor];
        Levels = [[.. points.Select(point => Invariant($"at {point}"))]];
        Points = points;
        int Below(double value) => Math.Min(points.Length - 2, Array.BinarySearch(points, value) is var at && at < 0 ? ~at - 1 : at);
        var below = Array.ConvertAll(values, Below);
        entries = Codes.Of(below, points.Length);
        onward =
            RowArrays.Make(values.Length, cell => (values[cell] - points[below[cell]]) / (points[below[cell] + 1] - points[below[cell]]));
    }

    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>The labels of each factor's levels.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Levels { get; }

    /// <summary>The points of a curve; null for a table.</summary>
    public double[]? Points { get; }

    public string Name => PointsTable.NameOf(Factors);

    public int Size => entries.Range;

    public IReadOnlyList<string> Labels => field ??= [.. Enumerable.Range(0, Size).Select(entry => string.Join(':', LabelsOf(entry)))];

    public string[] LabelsOf(int entry) => [.. Levels.Select((levels, side) => levels[LevelOf(entry, side)])];

    public int LevelOf(int entry, int side) => entry / Stride(side) % Levels[side].Count;

    /// <summary>The entry that differs from another only in its level of one factor.</summary>
    public int With(int entry, int side, int level) => entry + (level - LevelOf(entry, side)) * Stride(side);

    /// <summary>Which of its factors has a name; negative if none.</summary>
    public int SideOf(string factor) => Factors.Select(each => Names.Key(each.Name)).ToList().IndexOf(Names.Key(factor));

    /// <summary>The entries in the order of one factor's levels, for each level of the other. The missing level stands apart.</summary>
    public IEnumerable<int[]> Lines(int side) =>
        from start in Enumerable.Range(0, Size)
        where LevelOf(start, side) == 0
        select Levels[side].Index().Where(level => level.Item != Factor.Missing).Select(level => With(start, side, level.Index)).ToArray();

    /// <summary>
    /// Whether a risk's entry here tells its level of some factor of another table, whose relativities this could then undo.
    /// </summary>
    public bool Settles(CellTable other) => Points is null && other.Points is null && Enumerable.Range(0, other.Factors.Count).Any(side =>
    {
        var levels = other.entries.Map([.. Enumerable.Range(0, other.Size).Select(entry => other.LevelOf(entry, side))], other.Size);
        return other.Levels[side].Count > 1 && Cells.Of(entries.Length, [entries, levels], []).Count == Size;
    });

    /// <summary>A cell's relativity.</summary>
    public double At(double[] relativities, int cell)
    {
        var entry = entries[cell];
        return onward is null ? relativities[entry] : relativities[entry] + (relativities[entry + 1] - relativities[entry]) * onward[cell];
    }

    /// <summary>Each entry's total. A cell between two points of a curve is shared between them.</summary>
    public double[] Sum(double[] amounts)
    {
        if (onward is null)
            return entries.Sum(amounts);
        var sums = new double[Size];
        for (var cell = 0; cell < amounts.Length; cell++)
        {
            sums[entries[cell]] += amounts[cell] * (1 - onward[cell]);
            sums[entries[cell] + 1] += amounts[cell] * onward[cell];
        }

        return sums;
    }

    /// <summary>The relativities that bring each entry its wanted income, given what each cell would bring at a relativity of 1.</summary>
    public double[] Balance(double[] rest, double[] wanted, double[] start)
    {
        var totals = Sum(rest);
        if (onward is null)
            return RowArrays.Make(Size, entry => totals[entry] > 0 ? wanted[entry] / totals[entry] : start[entry]);

        // Neighbouring points share cells. Scaling each by its shortfall solves their equations, and keeps them above 0.
        var shared = entries.Sum(RowArrays.Make(rest.Length, cell => rest[cell] * onward[cell] * (1 - onward[cell])));
        var values = start;
        for (var round = 0; round < CurveRounds; round++)
        {
            var last = values;
            double Income(int point) => totals[point] * last[point]
                + (point > 0 ? shared[point - 1] * (last[point - 1] - last[point]) : 0)
                + (point < Size - 1 ? shared[point] * (last[point + 1] - last[point]) : 0);
            values =
                RowArrays.Make(Size, point => Income(point) is > 0 and var income ? last[point] * wanted[point] / income : last[point]);
        }

        return values;
    }

    private int Stride(int side) => side == Levels.Count - 1 ? 1 : Levels[1].Count;
}
