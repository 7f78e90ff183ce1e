using System.Buffers;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// A = LDLᵀ for a sparse or diagonal A, where L has ones on its diagonal. A level that adds nothing to those before it has 0 in D.
/// Vectors are by level, whatever the order of elimination.
/// </summary>
internal sealed class SparseCholesky
{
    // Up to this many levels, looking up every pair of them is quicker than solving.
    private const int FewLevels = 8;

    // From this many entries, a column takes long enough to be worth a chance to stop.
    private const int LongColumn = 256;

    private readonly SparsePattern pattern;
    private readonly JobRunner runner;
    private readonly double[] entries;
    private readonly Lazy<double[]> selectedInverse;

    /// <summary>Factors the leading block, skipping pivots up to <paramref name="relative"/> times their diagonal entry.</summary>
    public SparseCholesky(Gram gram, double relative)
    {
        pattern = gram.Pattern();
        runner = gram.Runner;
        entries = new double[pattern.Entries];
        Reciprocals = new double[gram.Diagonal.Length];
        Pivots = [.. gram.Diagonal];
        selectedInverse = new(Invert, LazyThreadSafetyMode.PublicationOnly);
        if (!pattern.IsDiagonal)
            Factor(gram, relative);
        for (var level = 0; level < Pivots.Length; level++)
            Reciprocals[level] = Triangular.Over(1, Pivots[level]);
    }

    /// <summary>D, by level. One that is not above 0 is skipped.</summary>
    public double[] Pivots { get; }

    /// <summary>D⁻¹, with 0 for a level that is skipped.</summary>
    public double[] Reciprocals { get; }

    /// <summary>B ← L⁻¹B, where B has a row for each level.</summary>
    public void Forward(Submatrix block)
    {
        if (!pattern.IsDiagonal && block.Columns > 0)
            Substitute(block, isForward: true);
    }

    /// <summary>B ← L⁻ᵀB.</summary>
    public void Backward(Submatrix block)
    {
        if (!pattern.IsDiagonal && block.Columns > 0)
            Substitute(block, isForward: false);
    }

    /// <summary>cᵀA⁻¹c, which is quick where the entries of c are neighbours.</summary>
    public double InverseForm(ReadOnlySpan<(int Level, double Weight)> parts)
    {
        if (parts.Length > FewLevels)
            return SolvedForm(parts);
        var form = 0.0;
        foreach (var first in parts)
        {
            var product = 0.0;
            foreach (var second in parts)
            {
                if (pattern.IsDiagonal)
                    product += first.Level == second.Level ? second.Weight * Reciprocals[first.Level] : 0;
                else if (pattern.Find(first.Level, second.Level) is >= 0 and var entry)
                    product += second.Weight * selectedInverse.Value[entry];
                else
                    return SolvedForm(parts);
            }
            form += first.Weight * product;
        }
        return Math.Max(0, form);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolvedForm(ReadOnlySpan<(int Level, double Weight)> parts)
    {
        var byStep = ArrayPool<double>.Shared.Rent(Pivots.Length);
        byStep.AsSpan(0, Pivots.Length).Clear();
        foreach (var (level, weight) in parts)
            byStep[pattern.Steps[level]] += weight;
        var form = 0.0;
        for (var step = 0; step < Pivots.Length; step++)
        {
            var value = byStep[step];
            if (value == 0)
                continue;
            form += value * value * Reciprocals[pattern.Levels[step]];
            var rows = pattern.Rows(step);
            var column = pattern.Column(entries, step);
            for (var place = 1; place < rows.Length; place++)
                byStep[rows[place]] -= value * column[place];
        }
        ArrayPool<double>.Shared.Return(byStep);
        return form;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(Submatrix block, bool isForward)
    {
        var levels = pattern.Levels;
        for (var done = 0; done < levels.Length; done++)
        {
            var step = isForward ? done : levels.Length - 1 - done;
            var own = block.Row(levels[step]);
            var rows = pattern.Rows(step);
            if (own.Length >= LongColumn)
                runner.Checkpoint();
            var column = pattern.Column(entries, step);
            for (var place = 1; place < rows.Length; place++)
            {
                var later = block.Row(levels[rows[place]]);
                Dense.AddMultiple(isForward ? later : own, isForward ? own : later, -column[place]);
            }
        }
    }

    // Each supernode's columns are summed densely, and then taken from each column that they reach, their own first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(Gram gram, double relative)
    {
        for (var level = 0; level < Pivots.Length; level++)
            entries[pattern.Start(pattern.Steps[level])] = gram.Diagonal[level];
        for (var pair = 0; pair < pattern.PairEntries.Length; pair++)
            entries[pattern.PairEntries[pair]] += gram.Couplings[pair];
        var scratch = new double[Pivots.Length];
        foreach (var (first, count) in pattern.Supernodes())
        {
            var rows = pattern.Rows(first);
            for (var place = 0; place < rows.Length; place++)
            {
                if (rows.Length >= LongColumn)
                    runner.Checkpoint();
                var update = scratch.AsSpan(0, rows.Length - place);
                update.Clear();
                for (var earlier = 0; earlier < Math.Min(place, count); earlier++)
                {
                    var source = pattern.Column(entries, first + earlier);
                    Dense.AddMultiple(update, source[(place - earlier)..], source[place - earlier] * source[0]);
                }
                var column = pattern.Column(entries, rows[place]);
                var columnRows = pattern.Rows(rows[place]);
                for (int from = 0, to = 0; from < update.Length; to++)
                {
                    if (columnRows[to] == rows[place + from])
                        column[to] -= update[from++];
                }
                if (place >= count)
                    continue;
                var level = pattern.Levels[first + place];
                Pivots[level] = column[0] = column[0] > relative * Math.Abs(gram.Diagonal[level]) ? column[0] : 0;
                Dense.Scale(column[1..], Triangular.Over(1, column[0]));
            }
        }
    }

    // The entries of Z = A⁻¹ where L has them need no others (Takahashi, Fagan and Chin, 1973). From the last column back,
    // with l the column of L below its diagonal: z = −Z l, and the diagonal is 1 / d − lᵀz.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Invert()
    {
        var inverse = new double[entries.Length];
        var supernodes = pattern.Supernodes();
        var widest = supernodes.Max(supernode => pattern.Rows(supernode.First).Length);
        var scratch = new double[widest * widest];
        supernodes.Reverse();
        foreach (var (first, count) in supernodes)
        {
            var rows = pattern.Rows(first);
            var front = new Submatrix(scratch, rows.Length, rows.Length, rows.Length);
            for (var place = rows.Length - 1; place >= 0; place--)
            {
                if (rows.Length >= LongColumn)
                    runner.Checkpoint();
                var line = front.Row(place)[place..];
                var column = pattern.Column(inverse, rows[place]);
                if (place < count)
                {
                    var below = pattern.Column(entries, rows[place])[1..];
                    for (var later = 0; later < below.Length; later++)
                        column[1 + later] = -Dense.Dot(below, front.Row(place + 1 + later)[(place + 1)..]);
                    column[0] = Reciprocals[pattern.Levels[rows[place]]] - Dense.Dot(below, column[1..]);
                }
                var columnRows = pattern.Rows(rows[place]);
                for (int from = 0, to = 0; to < line.Length; from++)
                {
                    if (columnRows[from] != rows[place + to])
                        continue;
                    front[place + to, place] = line[to] = column[from];
                    to++;
                }
            }
        }
        return inverse;
    }
}
