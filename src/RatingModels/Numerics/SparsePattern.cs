using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>
/// Where the Cholesky factor of a sparse matrix has entries, when its levels are eliminated in an order that keeps them few.
/// Rows and columns are numbered by their step in that order. A column's entries ascend from its diagonal.
/// </summary>
internal sealed class SparsePattern
{
    private const int MostEntries = 20_000_000;

    private readonly (int First, int Second)[] pairs;
    private readonly int[] starts, rows;

    /// <summary>Plans for a matrix with entries at some pairs of levels, which may repeat, and on its diagonal.</summary>
    public SparsePattern(int count, ReadOnlySpan<(int First, int Second)> pairs, JobRunner? runner = null)
    {
        this.pairs = pairs.ToArray();
        Levels = [.. Enumerable.Range(0, count)];
        Steps = [.. Levels];
        starts = [.. Enumerable.Range(0, count + 1)];
        rows = pairs.IsEmpty ? Levels : Eliminate(runner);
        PairEntries = new int[pairs.Length];
        for (var pair = 0; pair < pairs.Length; pair++)
            PairEntries[pair] = Find(pairs[pair].First, pairs[pair].Second);
    }

    /// <summary>The level that each step eliminates.</summary>
    public int[] Levels { get; }

    /// <summary>The step of each level.</summary>
    public int[] Steps { get; }

    /// <summary>The entry of each of the pairs.</summary>
    public int[] PairEntries { get; }

    public int Entries => rows.Length;

    public bool IsDiagonal => pairs.Length == 0;

    public bool IsFor(ReadOnlySpan<(int First, int Second)> others) =>
        MemoryMarshal.AsBytes(others).SequenceEqual(MemoryMarshal.AsBytes(pairs.AsSpan()));

    /// <summary>The entry of a column's diagonal.</summary>
    public int Start(int step) => starts[step];

    public ReadOnlySpan<int> Rows(int step) => rows.AsSpan(starts[step], starts[step + 1] - starts[step]);

    /// <summary>A column's part of the entries.</summary>
    public Span<double> Column(double[] entries, int step) => entries.AsSpan(starts[step], starts[step + 1] - starts[step]);

    /// <summary>The entry of two levels; negative if there is none.</summary>
    public int Find(int first, int second)
    {
        var column = Math.Min(Steps[first], Steps[second]);
        var place = Rows(column).BinarySearch(Math.Max(Steps[first], Steps[second]));
        return place < 0 ? place : starts[column] + place;
    }

    /// <summary>The runs of columns that share their rows, and so can be worked on as one dense block.</summary>
    public List<(int First, int Count)> Supernodes()
    {
        List<(int First, int Count)> runs = [];
        for (int step = 0, first = 0; step < Levels.Length; step++)
        {
            if (Rows(step) is [_, var parent, ..] column && parent == step + 1 && Rows(parent).Length == column.Length - 1)
                continue;
            runs.Add((first, step + 1 - first));
            first = step + 1;
        }
        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Eliminate(JobRunner? runner)
    {
        var graph = new MinimumDegree(Levels.Length, pairs.Distinct());
        var columns = new int[Levels.Length][];
        for (var step = 0; step < Levels.Length; step++)
        {
            runner?.Checkpoint();
            (Levels[step], columns[step]) = graph.Next();
            Steps[Levels[step]] = step;
            starts[step + 1] = starts[step] + 1 + columns[step].Length;
            if (starts[step + 1] > MostEntries)
            {
                throw new RefusalException(
                    Invariant($"The {Levels.Length:N0} levels of the largest term have too many far-flung neighbours to be fitted: ")
                    + Invariant($"they would take more than {MostEntries:N0} numbers. Pair only places that adjoin, or use fewer places."));
            }
        }
        var all = new int[starts[^1]];
        for (var step = 0; step < Levels.Length; step++)
        {
            var column = all.AsSpan(starts[step]..starts[step + 1]);
            column[0] = step;
            for (var place = 1; place < column.Length; place++)
                column[place] = Steps[columns[step][place - 1]];
            column.Sort();
        }
        return all;
    }
}
