using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>The inner loops of the kernel. They skip bounds checks: a strip's codes are below its size by construction.</summary>
internal static class CrossTables
{
    private static readonly double[] Ones = RowArrays.Filled(Block.Capacity, 1);

    /// <summary>Adds to <paramref name="table"/>, at each row's pair of codes, its weight times its values. Null codes are all 0, and null numbers all 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Span<double> table, int rows, double[]? weights, ushort[]? rowCodes, ushort[]? columnCodes, int columns, double[]? firstValues, double[]? secondValues)
    {
        Span<double> products = stackalloc double[Block.Capacity];
        for (var start = 0; start < rows; start += Block.Capacity)
        {
            scoped ReadOnlySpan<double> part = (weights ?? Ones).AsSpan(weights is null ? 0 : start, Math.Min(Block.Capacity, rows - start));
            if (firstValues is not null)
                part = Dense.Multiply(part, firstValues.AsSpan(start), products);
            if (secondValues is not null)
                part = Dense.Multiply(part, secondValues.AsSpan(start), products);
            if (rowCodes is not null && columnCodes is not null)
                Cross(table, part, rowCodes.AsSpan(start, part.Length), columnCodes.AsSpan(start, part.Length), columns);
            else if ((rowCodes ?? columnCodes) is { } codes)
                Histogram(table, part, codes.AsSpan(start, part.Length));
            else
                table[0] += Dense.Sum(part);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Histogram(Span<double> table, ReadOnlySpan<double> weights, ReadOnlySpan<ushort> codes)
    {
        ref var cell = ref MemoryMarshal.GetReference(table);
        ref var code = ref MemoryMarshal.GetReference(codes);
        for (var i = 0; i < weights.Length; i++)
            Unsafe.Add(ref cell, (nuint)Unsafe.Add(ref code, i)) += weights[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Cross(Span<double> table, ReadOnlySpan<double> weights, ReadOnlySpan<ushort> rowCodes, ReadOnlySpan<ushort> columnCodes, int columns)
    {
        ref var cell = ref MemoryMarshal.GetReference(table);
        ref var row = ref MemoryMarshal.GetReference(rowCodes);
        ref var column = ref MemoryMarshal.GetReference(columnCodes);
        for (var i = 0; i < weights.Length; i++)
            Unsafe.Add(ref cell, Unsafe.Add(ref row, i) * (nuint)columns + Unsafe.Add(ref column, i)) += weights[i];
    }
}
