using System.Buffers;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// Factors XᵀWX = [A B; Bᵀ C] in place: first the leading block, A = LDLᵀ, then in order what is left of the rest, C − BᵀA⁻¹B = MMᵀ.
/// A parameter that adds nothing to those before it is skipped, and solves to 0.
/// </summary>
internal sealed class Cholesky
{
    private readonly int split;
    private readonly JobRunner runner;
    private readonly SparseCholesky leading;

    // L⁻¹B and M.
    private readonly Submatrix border, lower;

    private double[]? inverseRoot;
    private object? inverting;

    /// <summary>
    /// Factors a matrix, skipping pivots up to <paramref name="relative"/> times their diagonal entry,
    /// plus <paramref name="absolute"/> outside the leading block.
    /// </summary>
    public Cholesky(Gram gram, double relative = 1e-14, double absolute = 0)
    {
        split = gram.Diagonal.Length;
        runner = gram.Runner;
        border = gram.Rows[..split, ..];
        lower = gram.Rows[split.., ..];
        var tolerances = new double[lower.Rows];
        for (var i = 0; i < tolerances.Length; i++)
            tolerances[i] = relative * Math.Abs(lower[i, i]) + absolute;
        leading = new SparseCholesky(gram, relative);
        leading.Forward(border);
        if (IsBorderDense())
            MatrixProduct.SubtractSquare(lower, border.Transposed, leading.Reciprocals, runner);
        else
            EliminateByLevel();
        Triangular.Factor(lower, tolerances, runner);
        for (var parameter = 0; parameter < Count; parameter++)
        {
            if (!((parameter < split ? leading.Pivots[parameter] : lower[parameter - split, parameter - split]) > 0))
                Skipped.Add(parameter);
        }
    }

    /// <summary>The parameters that depend on others, or on which the matrix is not positive.</summary>
    public List<int> Skipped { get; } = [];

    private int Count => split + lower.Rows;

    /// <summary>The x for which XᵀWX x is the given vector.</summary>
    public double[] Solve(double[] vector)
    {
        var solution = vector.ToArray();
        var dense = solution.AsSpan(split);
        leading.Forward(LeadingPart(solution));
        for (var level = 0; level < split; level++)
            Dense.AddMultiple(dense, border.Row(level), -Triangular.Over(solution[level], leading.Pivots[level]));
        Triangular.Forward(lower, dense);
        Triangular.Backward(lower, dense);
        return Complete(solution);
    }

    /// <summary>cᵀ(XᵀWX)⁻¹c for a c with few entries. The first call costs about as much as factoring did, and the rest little.</summary>
    public double InverseForm(ReadOnlySpan<(int Parameter, double Weight)> entries)
    {
        runner.Checkpoint();
        var root = Shaped(Volatile.Read(ref inverseRoot) ?? LazyInitializer.EnsureInitialized(ref inverseRoot, ref inverting, InverseRoot));
        var scratch = ArrayPool<double>.Shared.Rent(root.Columns);
        var sum = scratch.AsSpan(0, root.Columns);
        sum.Clear();
        var levels = new (int Level, double Weight)[entries.Length];
        var count = 0;
        foreach (var (parameter, weight) in entries)
        {
            var zeros = Math.Max(0, parameter - split);
            Dense.AddMultiple(sum[zeros..], root.Row(parameter)[zeros..], weight);
            if (parameter < split)
                levels[count++] = (parameter, weight);
        }
        var form = Dense.Dot(sum, sum);
        ArrayPool<double>.Shared.Return(scratch);
        return form + leading.InverseForm(levels.AsSpan(0, count));
    }

    /// <summary>The change of parameters, 1 in a skipped one, that changes no fitted value.</summary>
    public double[] NullVector(int skipped)
    {
        var vector = new double[Count];
        vector[skipped] = 1;
        if (skipped < split)
        {
            leading.Backward(LeadingPart(vector));
            return vector;
        }
        var earlier = vector.AsSpan(split..skipped);
        Dense.AddMultiple(earlier, lower.Row(skipped - split), -1);
        Triangular.Backward(lower, earlier);
        return Complete(vector);
    }

    private Submatrix LeadingPart(double[] vector) => new(vector, split, 1, 1);

    private Submatrix Shaped(double[] values) => new(values, Count, lower.Rows, lower.Rows);

    // A product of matrices is about ten times as quick for each entry, but cannot pass over zeros.
    private bool IsBorderDense()
    {
        var entries = split * border.Columns;
        if ((long)entries * border.Columns < 1 << 18)
            return false;
        var filled = 0;
        foreach (var entry in border.Values.AsSpan(0, entries))
            filled += entry == 0 ? 0 : 1;
        return filled > entries / 10;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateByLevel()
    {
        for (var level = 0; level < split; level++)
        {
            runner.Checkpoint();
            var row = border.Row(level);
            var pivot = leading.Pivots[level];
            for (var i = 0; i < row.Length && pivot > 0; i++)
            {
                if (row[i] != 0)
                    Dense.AddMultiple(lower.Row(i)[..(i + 1)], row, -row[i] / pivot);
            }
        }
    }

    // With the dense part solved, and L⁻¹ of the right-hand side still in the leading part, solves for that too.
    private double[] Complete(double[] x)
    {
        for (var level = 0; level < split; level++)
            x[level] = Triangular.Over(x[level] - Dense.Dot(border.Row(level), x.AsSpan(split)), leading.Pivots[level]);
        leading.Backward(LeadingPart(x));
        return x;
    }

    // R = [−A⁻¹B; I] M⁻ᵀ, for which the inverse is RRᵀ, plus A⁻¹ in the leading block.
    private double[] InverseRoot()
    {
        var root = Shaped(new double[Count * lower.Rows]);
        for (var level = 0; level < split; level++)
            Dense.AddMultiple(root.Row(level), border.Row(level), -leading.Reciprocals[level]);
        leading.Backward(root[..split, ..]);
        Triangular.ForwardRows(lower, root[..split, ..], runner);
        Triangular.InvertTransposed(lower, root[split.., ..], runner);
        return root.Values;
    }
}
