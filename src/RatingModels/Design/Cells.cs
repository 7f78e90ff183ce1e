using System.Numerics;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>The occupied cells of a table: the groups of rows that agree on every variable, in order of appearance.</summary>
internal sealed class Cells
{
    private const ulong Scrambler = 0x9E3779B97F4A7C15;
    private readonly Codes[] coded;
    private readonly double[][] numeric;

    // Whether a row's key is its place in the grid; if the grid is too large for that, the key is a hash and a match is checked.
    private readonly bool isExact;

    private Cells(int rows, Codes[] coded, double[][] numeric, Workers workers)
    {
        var grid = coded.Aggregate(1.0, (size, codes) => size * codes.Range);
        (this.coded, this.numeric, isExact) = (coded, numeric, numeric.Length == 0 && grid < 1e19);
        var keys = GC.AllocateUninitializedArray<ulong>(rows);
        RowChunks.Each(rows, workers, (start, end) => MakeKeys(keys.AsSpan(start..end), start));
        var cellOf = GC.AllocateUninitializedArray<int>(rows);
        var firstRows = GC.AllocateUninitializedArray<int>((int)Math.Min(rows, isExact ? grid : rows));
        Count = Number(keys, cellOf, firstRows);
        (CellOf, FirstRows) = (new Codes(cellOf, Count), Count == firstRows.Length ? firstRows : firstRows[..Count]);
    }

    /// <summary>The cell of each row.</summary>
    public Codes CellOf { get; }

    /// <summary>The first row of each cell.</summary>
    public int[] FirstRows { get; }

    public int Count { get; }

    /// <summary>The cells of one or more factors.</summary>
    public static Cells Of(IReadOnlyList<Factor> factors) => Of(factors[0].Codes.Length, factors.Select(factor => factor.Codes), []);

    /// <summary>The cells of the first so many rows of some coded and some numeric variables. The grid itself is never made.</summary>
    public static Cells Of(int rows, IEnumerable<Codes> coded, IEnumerable<double[]> numeric, Workers? workers = null) =>
        new(rows, [.. coded], [.. numeric], workers ?? Workers.Single);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeKeys(Span<ulong> keys, int start)
    {
        keys.Clear();
        foreach (var codes in coded)
        {
            var multiple = isExact ? (ulong)codes.Range : Scrambler;
            for (var i = 0; i < keys.Length; i++)
                keys[i] = keys[i] * multiple + (ulong)codes[start + i];
        }

        // Adding 0 makes -0 the same as 0.
        foreach (var values in numeric)
        {
            for (var i = 0; i < keys.Length; i++)
                keys[i] = BitOperations.RotateLeft(keys[i] * Scrambler, 29) ^ BitConverter.DoubleToUInt64Bits(values[start + i] + 0.0);
        }
    }

    // An entry of the table holds a cell's first row, and in its spare bits part of the hash, which spares most looks at that row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Number(ulong[] keys, int[] cellOf, int[] firstRows)
    {
        var table = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Min(1 << 30, firstRows.Length * 3L / 2 + 2))];
        var (shift, count) = (64 - BitOperations.Log2((uint)table.Length), 0);
        var rowMask = BitOperations.RoundUpToPowerOf2((uint)keys.Length + 1) - 1;
        for (var row = 0; row < keys.Length; row++)
        {
            var hash = (keys[row] ^ (keys[row] >> 32)) * Scrambler;
            var (at, tag) = ((int)(hash >> shift), (uint)hash & ~rowMask);
            while (table[at] != 0 && ((table[at] & ~rowMask) != tag || !Agree(keys, (int)(table[at] & rowMask) - 1, row)))
                at = (at + 1) & (table.Length - 1);
            if (table[at] == 0)
                (table[at], firstRows[count], cellOf[row]) = (tag | (uint)(row + 1), row, count++);
            else
                cellOf[row] = cellOf[(table[at] & rowMask) - 1];
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Agree(ulong[] keys, int first, int second) => keys[first] == keys[second] && (isExact || AgreeInFull(first, second));

    private bool AgreeInFull(int first, int second)
    {
        var agree = true;
        foreach (var codes in coded)
            agree &= codes[first] == codes[second];
        foreach (var values in numeric)
            agree &= values[first] == values[second];
        return agree;
    }
}
