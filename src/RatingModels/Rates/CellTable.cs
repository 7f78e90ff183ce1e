using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>A table of one factor or two, or a curve, laid over the cells of the business. The last factor changes fastest.</summary>
internal sealed class CellTable
{
    // Each cell's place: its entry in a table, or its number among those that the business has on a curve.
    private readonly Codes places;
    private readonly CurveShares? curve;

    public CellTable(IReadOnlyList<TariffFactor> factors, Codes entries)
    {
        Factors = factors;
        Levels = [.. factors.Select(factor => factor.Levels)];
        places = entries;
    }

    public CellTable(TariffFactor factor, double[] points, CurveNumbers numbers)
    {
        Factors = [factor];
        Levels = [[.. points.Select(point => Invariant($"at {point}"))]];
        Points = points;
        places = numbers.Places;
        curve = new(points, numbers.Values);
    }

    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>The labels of each factor's levels.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Levels { get; }

    /// <summary>The points of a curve; null for a table.</summary>
    public double[]? Points { get; }

    public string Name => PointsTable.NameOf(Factors);

    public int Size => Points?.Length ?? places.Range;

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
            return Enumerable.Range(0, places.Length).All(cell =>
                other.LevelOf(other.places[cell], side) is var level && (seen[places[cell]] ??= level) == level);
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
        for (var cell = 0; cell < places.Length && blocks > 1; cell++)
        {
            var own = Root(places[cell]);
            var others = Root(Size + other.places[cell]);
            parents[Math.Max(own, others)] = Math.Min(own, others);
            blocks -= own == others ? 0 : 1;
        }

        return blocks == 1;
    }

    /// <summary>Multiplies each cell's amount by its relativity.</summary>
    public void Multiply(double[] amounts, double[] relativities)
    {
        if (!Array.TrueForAll(relativities, relativity => relativity == 1))
            places.Multiply(amounts, ByPlace(relativities));
    }

    /// <summary>Takes each cell's amount from one set of relativities, none of which is 0, to another.</summary>
    public void Move(double[] amounts, double[] from, double[] to) => places.Multiply(amounts, Ratios(ByPlace(to), ByPlace(from)));

    /// <summary>The total of the cells that stand at each entry of a table, or at each number on a curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SumByPlace(double[] amounts)
    {
        // Neighbouring cells often share a place. Giving each of four its own sum spares them waiting for one another.
        const int Copies = 4, LeastCellsInSum = 16;
        if (amounts.Length / (Copies * LeastCellsInSum) < places.Range)
            return places.Sum(amounts);
        var parts = new double[Copies * places.Range];
        var source = places.Span;
        for (var cell = 0; cell < amounts.Length; cell++)
            parts[Copies * source[cell] + cell % Copies] += amounts[cell];
        var sums = new double[places.Range];
        for (var part = 0; part < parts.Length; part++)
            sums[part / Copies] += parts[part];
        return sums;
    }

    /// <summary>Each entry's total. A cell between two points of a curve is shared between them.</summary>
    public double[] Sum(double[] amounts) => curve is null ? SumByPlace(amounts) : curve.Share(SumByPlace(amounts));

    /// <summary>The relativities that bring each entry the income wanted of it, and how much each entry counts.</summary>
    /// <param name="income">What each cell brings.</param>
    /// <param name="carried">This table's relativities in that income, none of which is 0.</param>
    /// <param name="wanted">What is wanted, as <see cref="SumByPlace"/> gives it.</param>
    /// <param name="start">The relativities so far.</param>
    public (double[] Relativities, double[] Weights) Balance(double[] income, double[] carried, double[] wanted, double[] start)
    {
        var rest = Ratios(SumByPlace(income), ByPlace(carried));
        return curve is null
            ? (RowArrays.Make(Size, entry => rest[entry] > 0 ? wanted[entry] / rest[entry] : start[entry]), rest)
            : curve.Balance(rest, wanted, start);
    }

    private static double[] Ratios(double[] above, double[] under) => RowArrays.Make(above.Length, at => above[at] / under[at]);

    private double[] ByPlace(double[] relativities) => curve?.ByPlace(relativities) ?? relativities;

    private int Stride(int side) => side == Levels.Count - 1 ? 1 : Levels[1].Count;
}
