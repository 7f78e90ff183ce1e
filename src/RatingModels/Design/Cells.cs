using System.Numerics;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>The occupied cells of a table: the groups of rows that agree on every variable, in order of appearance.</summary>
internal sealed class Cells
{
    private const ulong Scrambler = 0x9E3779B97F4A7C15;
    private const int RowsInRound = 1 << 15;
    private readonly Codes[] coded;
    private readonly double[][] numeric;

    // Whether a row's key is its place in the grid; if the grid is too large for that, the key is a hash and a match is checked.
    private readonly bool isExact;

    private Cells(int rows, Codes[] coded, double[][] numeric, Workers workers)
    {
        var grid = coded.Aggregate(1.0, (size, codes) => size * codes.Range);
        this.coded = coded;
        this.numeric = numeric;
        isExact = numeric.Length == 0 && grid < 1e19;
        var numbering = new Numbering(this, rows, (int)Math.Min(rows, isExact ? grid : rows));

        // Only one thread can number the cells in order, so another makes the keys of the next rows meanwhile.
        var keys = new ulong[Math.Min(rows, RowsInRound)];
        var next = new ulong[Math.Min(rows - keys.Length, RowsInRound)];
        MakeKeys(keys, 0);
        for (var start = 0; start < rows; (keys, next) = (next, keys))
        {
            var from = start;
            start += Math.Min(RowsInRound, rows - from);
            workers.Run(
                small: start == rows,
                () => numbering.Add(keys.AsSpan(0, start - from), from),
                () => MakeKeys(next.AsSpan(0, Math.Min(RowsInRound, rows - start)), start));
        }

        Count = numbering.Count;
        CellOf = new Codes(numbering.CellOf, Count);
        FirstRows = Count == numbering.FirstRows.Length ? numbering.FirstRows : numbering.FirstRows[..Count];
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
            var source = codes.Span;
            for (var i = 0; i < keys.Length; i++)
                keys[i] = keys[i] * multiple + (uint)source[start + i];
        }

        // Adding 0 makes -0 the same as 0.
        foreach (var values in numeric)
        {
            for (var i = 0; i < keys.Length; i++)
                keys[i] = BitOperations.RotateLeft(keys[i] * Scrambler, 29) ^ BitConverter.DoubleToUInt64Bits(values[start + i] + 0.0);
        }
    }

    private bool AgreeInFull(int first, int second)
    {
        var agree = true;
        foreach (var codes in coded)
            agree &= codes[first] == codes[second];
        foreach (var values in numeric)
            agree &= values[first] == values[second];
        return agree;
    }

    /// <summary>Numbers keys in order of appearance.</summary>
    private sealed class Numbering
    {
        private const int RowsInBlock = 1024;
        private readonly Cells owner;

        // An entry holds a cell's number from 1, and in its spare bits part of the hash, which spares most looks at the cell's key.
        private readonly uint[] table;
        private readonly ulong[] cellKeys;

        public Numbering(Cells owner, int rows, int mostCells)
        {
            this.owner = owner;
            table = RowArrays.Zeros<uint>((int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(1 << 30, mostCells * 3L / 2 + 2)));
            cellKeys = GC.AllocateUninitializedArray<ulong>(mostCells + 1);
            CellOf = GC.AllocateUninitializedArray<int>(rows);
            FirstRows = GC.AllocateUninitializedArray<int>(mostCells);
        }

        public int[] CellOf { get; }

        public int[] FirstRows { get; }

        public int Count { get; private set; }

        public void Add(ReadOnlySpan<ulong> keys, int start)
        {
            for (var done = 0; done < keys.Length; done += RowsInBlock)
                AddBlock(keys.Slice(done, Math.Min(RowsInBlock, keys.Length - done)), start + done);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Hash(ulong key) => (key ^ (key >> 32)) * Scrambler;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddBlock(ReadOnlySpan<ulong> keys, int start)
        {
            var entries = table;
            var cellOf = CellOf.AsSpan(start, keys.Length);
            var shift = 64 - BitOperations.Log2((uint)entries.Length);
            var cellMask = BitOperations.RoundUpToPowerOf2((uint)cellKeys.Length) - 1;

            // With no branch between them these reads overlap, so the search does not wait for memory. It overwrites what they find.
            for (var i = 0; i < keys.Length; i++)
                cellOf[i] = (int)cellKeys[entries[(int)(Hash(keys[i]) >> shift)] & cellMask];
            for (var i = 0; i < keys.Length; i++)
            {
                var hash = Hash(keys[i]);
                var tag = (uint)hash & ~cellMask;
                var at = (int)(hash >> shift);
                while (entries[at] != 0 && ((entries[at] & ~cellMask) != tag || !Holds((int)(entries[at] & cellMask), keys[i], start + i)))
                    at = (at + 1) & (entries.Length - 1);
                if (entries[at] == 0)
                {
                    FirstRows[Count++] = start + i;
                    cellKeys[Count] = keys[i];
                    entries[at] = tag | (uint)Count;
                }

                cellOf[i] = (int)(entries[at] & cellMask) - 1;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Holds(int number, ulong key, int row) =>
            cellKeys[number] == key && (owner.isExact || owner.AgreeInFull(FirstRows[number - 1], row));
    }
}
