using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>
/// C ← C − A Bᵀ, in tiles that stay in registers over panels that stay in cache (Goto and van de Geijn, 2008).
/// One thread makes each entry, in an order that depends on the sizes alone.
/// </summary>
internal static class MatrixProduct
{
    /// <summary>Below this many multiplications, threads cost more than they save.</summary>
    public const long SmallWork = 1 << 23;

    private const int TileHeight = 4, PanelWidth = 96, PanelDepth = 192;

    private static int TileWidth => 2 * Vector<double>.Count;

    public static void Subtract(Submatrix target, Submatrix left, Submatrix right)
    {
        for (var first = 0; first < target.Columns; first += PanelWidth)
        {
            var columns = first..Math.Min(target.Columns, first + PanelWidth);
            SubtractPanels(target[.., columns], left, right[columns, ..], []);
        }
    }

    /// <summary>C ← C − A D Aᵀ, for a diagonal D or none. Only the lower triangle of C is right afterwards.</summary>
    public static void SubtractSquare(Submatrix target, Submatrix factor, double[] diagonal, JobRunner runner) =>
        runner((target.Columns + PanelWidth - 1) / PanelWidth, panel =>
        {
            var first = panel * PanelWidth;
            var columns = first..Math.Min(target.Columns, first + PanelWidth);
            SubtractPanels(target[first.., columns], factor[first.., ..], factor[columns, ..], diagonal);
        }, small: (long)target.Rows * target.Rows * factor.Columns / 2 < SmallWork);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanels(Submatrix target, Submatrix left, Submatrix right, double[] diagonal)
    {
        var packed = ArrayPool<double>.Shared.Rent(PanelWidth * PanelDepth);
        for (var first = 0; first < left.Columns; first += PanelDepth)
        {
            var depth = first..Math.Min(left.Columns, first + PanelDepth);
            Pack(right[.., depth], diagonal.Length == 0 ? [] : diagonal.AsSpan(depth), packed);
            var part = left[.., depth];
            for (var row = 0; row < target.Rows; row += TileHeight)
            {
                for (var column = 0; column < target.Columns; column += TileWidth)
                {
                    var strip = packed.AsSpan(column * part.Columns, TileWidth * part.Columns);
                    if (Vector.IsHardwareAccelerated)
                        SubtractTile(target, row, column, part, ref strip[0]);
                    else
                        SubtractPlainTile(target, row, column, part, strip);
                }
            }
        }
        ArrayPool<double>.Shared.Return(packed);
    }

    // Lays Bᵀ out in strips as wide as a tile, in the order in which they are read. The last is filled out by repeating a row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(Submatrix right, ReadOnlySpan<double> diagonal, double[] packed)
    {
        for (var row = 0; row < (right.Rows + TileWidth - 1) / TileWidth * TileWidth; row++)
        {
            ref var source = ref right[Math.Min(row, right.Rows - 1), 0];
            var start = (row / TileWidth * TileWidth * right.Columns) + (row % TileWidth);
            for (var step = 0; step < right.Columns; step++)
                packed[start + (step * TileWidth)] = Unsafe.Add(ref source, step * right.Across) * (diagonal.IsEmpty ? 1 : diagonal[step]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void SubtractTile(in Submatrix target, int row, int column, in Submatrix left, ref double strip)
    {
        // At the foot of the matrix the last row stands in for those that are missing.
        var last = left.Rows - 1;
        ref var first = ref left[row, 0];
        ref var second = ref left[Math.Min(row + 1, last), 0];
        ref var third = ref left[Math.Min(row + 2, last), 0];
        ref var fourth = ref left[Math.Min(row + 3, last), 0];
        Vector<double> firstLow = default, secondLow = default, thirdLow = default, fourthLow = default;
        Vector<double> firstHigh = default, secondHigh = default, thirdHigh = default, fourthHigh = default;
        for (nint at = 0, across = left.Across, end = across * left.Columns; at < end; at += across)
        {
            var low = Vector.LoadUnsafe(ref strip);
            var high = Vector.LoadUnsafe(ref strip, (nuint)Vector<double>.Count);
            strip = ref Unsafe.Add(ref strip, TileWidth);
            Accumulate(ref firstLow, ref firstHigh, Unsafe.Add(ref first, at), low, high);
            Accumulate(ref secondLow, ref secondHigh, Unsafe.Add(ref second, at), low, high);
            Accumulate(ref thirdLow, ref thirdHigh, Unsafe.Add(ref third, at), low, high);
            Accumulate(ref fourthLow, ref fourthHigh, Unsafe.Add(ref fourth, at), low, high);
        }
        Span<Vector<double>> sums = [firstLow, firstHigh, secondLow, secondHigh, thirdLow, thirdHigh, fourthLow, fourthHigh];
        for (var line = 0; line < TileHeight && row + line <= last; line++)
        {
            var entries = target.Row(row + line)[column..];
            var tile = MemoryMarshal.Cast<double, Vector<double>>(entries);
            if (tile.Length >= 2)
            {
                tile[0] -= sums[2 * line];
                tile[1] -= sums[(2 * line) + 1];
                continue;
            }
            var numbers = MemoryMarshal.Cast<Vector<double>, double>(sums[(2 * line)..]);
            for (var index = 0; index < entries.Length; index++)
                entries[index] -= numbers[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref Vector<double> lowSum, ref Vector<double> highSum, double multiple, Vector<double> low, Vector<double> high)
    {
        var multiples = new Vector<double>(multiple);
        lowSum = Vector.MultiplyAddEstimate(multiples, low, lowSum);
        highSum = Vector.MultiplyAddEstimate(multiples, high, highSum);
    }

    // Emulated vectors are slower than this.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPlainTile(in Submatrix target, int top, int first, in Submatrix left, ReadOnlySpan<double> strip)
    {
        for (var row = top; row < Math.Min(target.Rows, top + TileHeight); row++)
        {
            for (var column = first; column < Math.Min(target.Columns, first + TileWidth); column++)
            {
                var sum = 0.0;
                for (var step = 0; step < left.Columns; step++)
                    sum += left[row, step] * strip[(step * TileWidth) + column - first];
                target[row, column] -= sum;
            }
        }
    }
}
