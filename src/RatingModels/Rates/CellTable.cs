using System.Runtime.CompilerServices;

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

    /// <summary>Whether a risk's entry here tells its level of a factor of another table, whose relativities this could undo.</summary>
    public bool Settles(CellTable other)
    {
        bool Tells(int side)
        {
            var seen = new int?[Size];
            return Enumerable.Range(0, entries.Length).All(cell =>
                other.LevelOf(other.entries[cell], side) is var level && (seen[entries[cell]] ??= level) == level);
        }

        return Points is null && other.Points is null && other.Levels.Index().Any(side => side.Item.Count > 1 && Tells(side.Index));
    }

    /// <summary>
    /// Whether the business links every entry of the two tables. If it falls into blocks that share none, either table could carry the
    /// difference between the blocks.
    /// </summary>
    public bool IsLinkedTo(CellTable other)
    {
        if (Points is not null || other.Points is not null)
            return true;
        int[] parents = [.. Enumerable.Range(0, Size + other.Size)];
        int Root(int entry) => parents[entry] == entry ? entry : parents[entry] = Root(parents[entry]);
        var blocks = parents.Length;
        for (var cell = 0; cell < entries.Length && blocks > 1; cell++)
        {
            var own = Root(entries[cell]);
            var others = Root(Size + other.entries[cell]);
            parents[Math.Max(own, others)] = Math.Min(own, others);
            blocks -= own == others ? 0 : 1;
        }

        return blocks == 1;
    }

    /// <summary>Multiplies each cell's amount by its relativity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] amounts, double[] relativities)
    {
        for (var cell = 0; cell < amounts.Length; cell++)
            amounts[cell] *= At(relativities, cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Divide(double[] amounts, double[] relativities)
    {
        for (var cell = 0; cell < amounts.Length; cell++)
            amounts[cell] /= At(relativities, cell);
    }

    /// <summary>Each entry's total. A cell between two points of a curve is shared between them.</summary>
    public double[] Sum(double[] amounts)
    {
        if (onward is null)
            return entries.Sum(amounts);
        var sums = entries.Sum(amounts);
        foreach (var (entry, passed) in entries.Sum(amounts, onward).Index().SkipLast(1))
        {
            sums[entry] -= passed;
            sums[entry + 1] += passed;
        }

        return sums;
    }

    /// <summary>
    /// The relativities that bring each entry the income wanted of its cells, given what each cell would bring at a relativity of 1;
    /// and how much each entry counts.
    /// </summary>
    public (double[] Relativities, double[] Weights) Balance(double[] rest, double[] wanted, double[] start)
    {
        if (onward is not null)
            return BalanceCurve(rest, wanted, start, onward);
        var totals = entries.Sum(rest);
        var due = entries.Sum(wanted);
        return (RowArrays.Make(Size, entry => totals[entry] > 0 ? due[entry] / totals[entry] : start[entry]), totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(double[] relativities, int cell)
    {
        var entry = entries[cell];
        return onward is null ? relativities[entry] : relativities[entry] + (relativities[entry + 1] - relativities[entry]) * onward[cell];
    }

    // A step of Poisson scoring, whose equations link neighbouring points. Scaling each by its shortfall solves them above 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Relativities, double[] Weights) BalanceCurve(double[] rest, double[] wanted, double[] start, double[] shares)
    {
        var totals = new double[Size];
        var shared = new double[Size];
        var due = new double[Size];
        for (var cell = 0; cell < rest.Length; cell++)
        {
            var entry = entries[cell];
            var share = shares[cell];
            var weight = At(start, cell) is > 0 and var relativity ? 1 / relativity : 0;
            totals[entry] += weight * rest[cell] * (1 - share);
            totals[entry + 1] += weight * rest[cell] * share;
            shared[entry] += weight * rest[cell] * share * (1 - share);
            due[entry] += weight * wanted[cell] * (1 - share);
            due[entry + 1] += weight * wanted[cell] * share;
        }

        double[] values = [.. start];
        for (var round = 0; round < CurveRounds; round++)
        {
            for (var point = 0; point < Size; point++)
            {
                var income = totals[point] * values[point]
                    + (point > 0 ? shared[point - 1] * (values[point - 1] - values[point]) : 0)
                    + (point < Size - 1 ? shared[point] * (values[point + 1] - values[point]) : 0);
                values[point] *= income > 0 ? due[point] / income : 1;
            }
        }

        return (values, Dense.Products(totals, start));
    }

    private int Stride(int side) => side == Levels.Count - 1 ? 1 : Levels[1].Count;
}
