using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>The inner loops of the kernel. They skip bounds checks: a strip's codes are below its size by construction.</summary>
internal static class CrossTables
{
    private const int Copies = 4;
    private static readonly double[] Ones = RowArrays.Filled(Block.Capacity, 1);

    /// <summary>Adds each row's weight times its values to the table, at its code. Null codes are all 0, and null numbers all 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillHistogram(Span<double> table, int rows, ushort[]? codes, double[]? weights, double[]? first, double[]? second)
    {
        // Neighbouring rows often share a code. Giving each of four its own copy of the table spares them waiting for one another.
        var isLong = codes is not null && rows >= 16 * Copies * table.Length;
        var copies = isLong ? new double[Copies * table.Length] : null;
        Span<double> products = stackalloc double[Block.Capacity];
        for (var start = 0; start < rows; start += Block.Capacity)
        {
            // The last multiplication is made as the rows are added, while they wait for memory anyway.
            var part = Products(start, rows, weights, second is null ? null : first, null, products);
            var values = (second ?? first) is { } last ? last.AsSpan(start, part.Length) : Ones.AsSpan(0, part.Length);
            if (codes is null)
                table[0] += Dense.Dot(part, values);
            else
                Histogram(copies ?? table, isLong ? table.Length : 0, part, values, codes.AsSpan(start, part.Length));
        }

        for (var copy = 0; isLong && copy < Copies; copy++)
            Dense.AddMultiple(table, copies.AsSpan(copy * table.Length), 1);
    }

    /// <summary>Adds each row's weight times its two values to the table, at its pair of codes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillCrossTable(Span<double> table, int rows, double[]? weights, Strip down, Strip across)
    {
        if (down.Codes is null || across.Codes is null)
        {
            FillHistogram(table, rows, down.Codes ?? across.Codes, weights, down.Values, across.Values);
            return;
        }

        Span<double> products = stackalloc double[Block.Capacity];
        for (var start = 0; start < rows; start += Block.Capacity)
        {
            var part = Products(start, rows, weights, down.Values, across.Values, products);
            Cross(table, across.Size, part, down.Codes.AsSpan(start, part.Length), across.Codes.AsSpan(start, part.Length));
        }
    }

    /// <summary>Adds to each row's sum the effect of its code, times its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddEffects(Span<double> sums, double[] effects, Strip strip, int start)
    {
        ref var effect = ref MemoryMarshal.GetArrayDataReference(effects);
        var codes = strip.Codes is null ? [] : strip.Codes.AsSpan(start, sums.Length);
        var values = strip.Values is null ? [] : strip.Values.AsSpan(start, sums.Length);
        if (codes.IsEmpty && !values.IsEmpty)
        {
            Dense.AddMultiple(sums, values, effect);
        }
        else if (values.IsEmpty && !codes.IsEmpty)
        {
            for (var i = 0; i < sums.Length; i++)
                sums[i] += Unsafe.Add(ref effect, (nuint)codes[i]);
        }
        else
        {
            for (var i = 0; i < sums.Length; i++)
                sums[i] += codes.IsEmpty ? effect : Unsafe.Add(ref effect, (nuint)codes[i]) * values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Products(
        int start, int rows, double[]? weights, double[]? first, double[]? second, Span<double> scratch)
    {
        var length = Math.Min(Block.Capacity, rows - start);
        ReadOnlySpan<double> part = weights is null ? Ones.AsSpan(0, length) : weights.AsSpan(start, length);
        var once = first is null ? part : Dense.Multiply(part, first.AsSpan(start), scratch);
        return second is null ? once : Dense.Multiply(once, second.AsSpan(start), scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Histogram(
        Span<double> tables, int apart, ReadOnlySpan<double> weights, ReadOnlySpan<double> values, ReadOnlySpan<ushort> codes)
    {
        ref var first = ref MemoryMarshal.GetReference(tables);
        ref var second = ref Unsafe.Add(ref first, apart);
        ref var third = ref Unsafe.Add(ref second, apart);
        ref var fourth = ref Unsafe.Add(ref third, apart);
        ref var code = ref MemoryMarshal.GetReference(codes);
        ref var weight = ref MemoryMarshal.GetReference(weights);
        ref var value = ref MemoryMarshal.GetReference(values);
        var (i, length) = ((nuint)0, (nuint)weights.Length);
        for (; i + Copies <= length; i += Copies)
        {
            Unsafe.Add(ref first, (nuint)Unsafe.Add(ref code, i)) += Unsafe.Add(ref weight, i) * Unsafe.Add(ref value, i);
            Unsafe.Add(ref second, (nuint)Unsafe.Add(ref code, i + 1)) += Unsafe.Add(ref weight, i + 1) * Unsafe.Add(ref value, i + 1);
            Unsafe.Add(ref third, (nuint)Unsafe.Add(ref code, i + 2)) += Unsafe.Add(ref weight, i + 2) * Unsafe.Add(ref value, i + 2);
            Unsafe.Add(ref fourth, (nuint)Unsafe.Add(ref code, i + 3)) += Unsafe.Add(ref weight, i + 3) * Unsafe.Add(ref value, i + 3);
        }

        for (; i < length; i++)
            Unsafe.Add(ref first, (nuint)Unsafe.Add(ref code, i)) += Unsafe.Add(ref weight, i) * Unsafe.Add(ref value, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Cross(
        Span<double> table, int columns, ReadOnlySpan<double> weights, ReadOnlySpan<ushort> rowCodes, ReadOnlySpan<ushort> columnCodes)
    {
        ref var cell = ref MemoryMarshal.GetReference(table);
        ref var row = ref MemoryMarshal.GetReference(rowCodes);
        ref var column = ref MemoryMarshal.GetReference(columnCodes);
        ref var weight = ref MemoryMarshal.GetReference(weights);
        for (nuint i = 0, length = (nuint)weights.Length, width = (nuint)columns; i < length; i++)
            Unsafe.Add(ref cell, Unsafe.Add(ref row, i) * width + Unsafe.Add(ref column, i)) += Unsafe.Add(ref weight, i);
    }
}
