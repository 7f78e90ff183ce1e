using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>
/// XᵀWX, held as a leading block, that block against the other parameters, and the lower triangle of those.
/// The rows of data make the leading block diagonal; a penalty may couple its levels, so read it by <see cref="ForEach"/>.
/// </summary>
internal sealed class Gram(int diagonalCount, int denseCount, JobRunner? runner = null)
{
    private readonly double[] rows = new double[(diagonalCount + denseCount) * denseCount];
    private readonly List<(int First, int Second)> pairs = [];
    private readonly List<double> couplings = [];

    /// <summary>The diagonal of the leading block.</summary>
    public double[] Diagonal { get; } = new double[diagonalCount];

    /// <summary>What has been added off that diagonal, for each of the pairs of the <see cref="Pattern"/>.</summary>
    public ReadOnlySpan<double> Couplings => CollectionsMarshal.AsSpan(couplings);

    /// <summary>Each parameter against those outside the leading block; for one of those, only as far as itself.</summary>
    public Submatrix Rows => new(rows, Count, denseCount, denseCount);

    public int DenseCount => denseCount;

    public int Count => Diagonal.Length + denseCount;

    /// <summary>Runs the jobs of factoring it.</summary>
    public JobRunner Runner => runner ?? InTurn;

    /// <summary>Shared by matrices that are likely to couple the same levels, so that their order is found once.</summary>
    public StrongBox<SparsePattern?> LastPattern { get; init; } = new();

    public Gram Copy()
    {
        var copy = new Gram(Diagonal.Length, denseCount, runner) { LastPattern = LastPattern };
        Diagonal.CopyTo(copy.Diagonal, 0);
        rows.CopyTo(copy.rows, 0);
        copy.pairs.AddRange(pairs);
        copy.couplings.AddRange(couplings);
        return copy;
    }

    /// <summary>Adds to an entry and its mirror image. Only one thread at a time may couple levels of the leading block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int second, double value)
    {
        var (low, high) = (Math.Min(first, second), Math.Max(first, second));
        var split = Diagonal.Length;
        if (low >= split)
            rows[high * denseCount + low - split] += value;
        else if (high >= split)
            rows[low * denseCount + high - split] += value;
        else if (low == high)
            Diagonal[low] += value;
        else
            Couple(low, high, value);
    }

    /// <summary>Visits each entry that is not 0, once for it and its mirror image, including those that couple leading levels.</summary>
    public void ForEach(Action<int, int, double> visit)
    {
        foreach (var ((first, second), value) in pairs.Zip(couplings)
            .AggregateBy(pair => pair.First, 0.0, (sum, pair) => sum + pair.Second))
            visit(first, second, value);
        var split = Diagonal.Length;
        for (var parameter = 0; parameter < Count; parameter++)
        {
            if (parameter < split && Diagonal[parameter] != 0)
                visit(parameter, parameter, Diagonal[parameter]);
            var row = Rows.Row(parameter)[..(parameter < split ? denseCount : parameter - split + 1)];
            for (var column = 0; column < row.Length; column++)
            {
                if (row[column] != 0)
                    visit(parameter, split + column, row[column]);
            }
        }
    }

    /// <summary>Where the factor of the leading block has entries.</summary>
    public SparsePattern Pattern()
    {
        var coupled = CollectionsMarshal.AsSpan(pairs);
        return LastPattern.Value is { } last && last.IsFor(coupled) ? last : LastPattern.Value = new(Diagonal.Length, coupled, Runner);
    }

    private static void InTurn(int jobs, Action<int> job, bool small)
    {
        for (var index = 0; index < jobs; index++)
            job(index);
    }

    private void Couple(int low, int high, double value)
    {
        pairs.Add((low, high));
        couplings.Add(value);
    }
}
