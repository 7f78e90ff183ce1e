using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>XᵀWX, held as a diagonal block, that block against the other parameters, and the lower triangle of those.</summary>
internal sealed class Gram(int diagonalCount, int denseCount)
{
    private readonly double[] rows = new double[(diagonalCount + denseCount) * denseCount];

    public double[] Diagonal { get; } = new double[diagonalCount];

    public int DenseCount => denseCount;

    public int Count => Diagonal.Length + denseCount;

    /// <summary>A parameter against those outside the diagonal block; for one of those, only as far as itself.</summary>
    public Span<double> Row(int parameter) => rows.AsSpan(parameter * denseCount, denseCount);

    public Gram Copy()
    {
        var copy = new Gram(Diagonal.Length, denseCount);
        Diagonal.CopyTo(copy.Diagonal, 0);
        rows.CopyTo(copy.rows, 0);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int second, double value)
    {
        var (low, high, split) = (Math.Min(first, second), Math.Max(first, second), Diagonal.Length);
        if (high < split)
            Diagonal[low] += low == high ? value : OffDiagonal();
        else if (low < split)
            rows[low * denseCount + high - split] += value;
        else
            rows[high * denseCount + low - split] += value;
    }

    private static double OffDiagonal() => throw new InvalidOperationException("The leading block of XᵀWX must be diagonal.");
}
