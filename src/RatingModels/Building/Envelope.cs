using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// The shape of a symmetric matrix whose rows each start near the diagonal, which its Cholesky factor shares (George and Liu, 1981).
/// A matrix of this shape is an array of its rows, end to end.
/// </summary>
internal sealed class Envelope
{
    private readonly int[] positionOf, firsts, starts;

    /// <summary>
    /// The shape that holds c cᵀ for each contrast: in the slots' own order, or in Cuthill and McKee's if that is smaller.
    /// </summary>
    public Envelope(int size, IReadOnlyList<Contrast> contrasts)
    {
        int[][] orders = [[.. Enumerable.Range(0, size)], ByDistance(size, contrasts)];
        positionOf = orders.MinBy(order => Firsts(order, contrasts).Select((first, row) => (long)row - first).Sum())!;
        firsts = Firsts(positionOf, contrasts);
        starts = new int[size + 1];
        for (var row = 0; row < size; row++)
            starts[row + 1] = checked(starts[row] + row - firsts[row] + 1);
    }

    public int Length => starts[^1];

    /// <summary>Where the entry for two slots is kept.</summary>
    public int IndexOf(int slot, int other) =>
        starts[Math.Max(positionOf[slot], positionOf[other]) + 1] - 1 - Math.Abs(positionOf[slot] - positionOf[other]);

    /// <summary>Factors a matrix in place, and returns the log of its determinant, which is NaN unless it is positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Factor(double[] matrix)
    {
        var logDeterminant = 0.0;
        for (var row = 0; row < firsts.Length; row++)
        {
            var own = Row(matrix, row);
            for (var column = firsts[row]; column < row; column++)
            {
                var other = Row(matrix, column);
                var at = column - firsts[row];
                var shared = Math.Min(at, other.Length - 1);
                own[at] = (own[at] - Dense.Dot(own[(at - shared)..at], other[^(shared + 1)..])) / other[^1];
            }
            var pivot = own[^1] - Dense.Dot(own[..^1], own);
            own[^1] = Math.Sqrt(pivot);
            logDeterminant += pivot > 0 ? Math.Log(pivot) : double.NaN;
        }
        return logDeterminant;
    }

    /// <summary>The x for which the factored matrix times x is the given vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] factor, double[] vector)
    {
        var x = new double[vector.Length];
        for (var slot = 0; slot < x.Length; slot++)
            x[positionOf[slot]] = vector[slot];
        for (var row = 0; row < x.Length; row++)
            x[row] = (x[row] - Dense.Dot(x.AsSpan(firsts[row]..row), Row(factor, row))) / factor[starts[row + 1] - 1];
        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] /= factor[starts[row + 1] - 1];
            Dense.AddMultiple(x.AsSpan(firsts[row]..row), Row(factor, row), -x[row]);
        }
        return x.Select(positionOf);
    }

    private static int[] Firsts(int[] positionOf, IReadOnlyList<Contrast> contrasts)
    {
        int[] firsts = [.. Enumerable.Range(0, positionOf.Length)];
        foreach (var contrast in contrasts)
        {
            var first = contrast.Parts.Min(part => positionOf[part.Slot]);
            foreach (var (slot, _) in contrast.Parts)
                firsts[positionOf[slot]] = Math.Min(firsts[positionOf[slot]], first);
        }
        return firsts;
    }

    // Each slot's position in a walk outwards from a far corner, backwards.
    private static int[] ByDistance(int size, IReadOnlyList<Contrast> contrasts)
    {
        var neighbours = (from contrast in contrasts from one in contrast.Parts from other in contrast.Parts select (one, other))
            .ToLookup(pair => pair.one.Slot, pair => pair.other.Slot);
        List<int> Walk(int start)
        {
            List<int> walk = [start];
            HashSet<int> seen = [start];
            for (var at = 0; at < walk.Count; at++)
                walk.AddRange(neighbours[walk[at]].Where(seen.Add));
            return walk;
        }

        var positionOf = new int[size];
        foreach (var (step, slot) in Walk(Walk(0)[^1]).Union(Enumerable.Range(0, size)).Index())
            positionOf[slot] = size - 1 - step;
        return positionOf;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(starts[row], starts[row + 1] - starts[row]);
}
