using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>Each row's slot in a table of one or two ways, which is its first code and so many times its second.</summary>
internal sealed record Coding(ushort[] First, ushort[] Second, int Stride, int Size)
{
    public static Coding Of(Codes codes, int size)
    {
        var slots = new ushort[codes.Length];
        for (var row = 0; row < slots.Length; row++)
            slots[row] = (ushort)codes[row];
        return new(slots, slots, 0, size);
    }

    public Coding By(Coding other) => new(First, other.First, Size, Size * other.Size);

    /// <summary>The sum for each slot of some values, each times its weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sum(double[] values, double[] weights)
    {
        var sums = new double[Size];
        for (var row = 0; row < values.Length; row++)
            sums[First[row] + (Stride * Second[row])] += values[row] * weights[row];
        return sums;
    }
}
