using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// Factors XᵀWX in place and in order, eliminating the diagonal block first.
/// A parameter that adds nothing to those before it is skipped, and solves to 0.
/// </summary>
internal sealed class Cholesky
{
    private readonly Gram gram;
    private readonly int split;

    /// <summary>
    /// Factors a matrix, skipping pivots up to <paramref name="relative"/> times their diagonal entry plus <paramref name="absolute"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cholesky(Gram gram, double relative = 1e-14, double absolute = 0)
    {
        (this.gram, split) = (gram, gram.Diagonal.Length);
        var tolerances = new double[gram.DenseCount];
        for (var i = 0; i < tolerances.Length; i++)
            tolerances[i] = relative * Math.Abs(Lower(i)[i]) + absolute;
        for (var level = 0; level < split; level++)
            Eliminate(level);
        for (var i = 0; i < tolerances.Length; i++)
        {
            var row = Lower(i);
            Forward(row[..i]);
            var pivot = row[i] - Dense.Dot(row[..i], row);
            row[i] = pivot > tolerances[i] ? Math.Sqrt(pivot) : 0;
            if (row[i] == 0)
                Skipped.Add(split + i);
        }
    }

    /// <summary>The parameters that depend on others, or on which the matrix is not positive.</summary>
    public List<int> Skipped { get; } = [];

    /// <summary>The x for which XᵀWX x is the given vector.</summary>
    public double[] Solve(double[] vector)
    {
        var solution = vector.ToArray();
        var dense = solution.AsSpan(split);
        for (var level = 0; level < split; level++)
            Dense.AddMultiple(dense, gram.Row(level), -Over(vector[level], gram.Diagonal[level]));
        Forward(dense);
        Backward(dense);
        return Complete(solution);
    }

    /// <summary>cᵀ(XᵀWX)⁻¹c for a c with few entries.</summary>
    public double InverseForm(IEnumerable<(int Parameter, double Weight)> entries)
    {
        var (dense, form) = (new double[gram.DenseCount], 0.0);
        foreach (var (parameter, weight) in entries.AggregateBy(entry => entry.Parameter, 0.0, (sum, entry) => sum + entry.Weight))
        {
            if (parameter >= split)
            {
                dense[parameter - split] += weight;
                continue;
            }

            form += Over(weight * weight, gram.Diagonal[parameter]);
            Dense.AddMultiple(dense, gram.Row(parameter), -Over(weight, gram.Diagonal[parameter]));
        }

        Forward(dense);
        return form + Dense.Dot(dense, dense);
    }

    /// <summary>The change of parameters, 1 in a skipped one, that changes no fitted value.</summary>
    public double[] NullVector(int skipped)
    {
        var vector = new double[gram.Count];
        vector[skipped] = 1;
        if (skipped < split)
            return vector;
        var earlier = vector.AsSpan(split..skipped);
        Dense.AddMultiple(earlier, Lower(skipped - split), -1);
        Backward(earlier);
        return Complete(vector);
    }

    private static double Over(double value, double pivot) => pivot > 0 ? value / pivot : 0;

    private Span<double> Lower(int i) => gram.Row(split + i)[..(i + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int level)
    {
        if (!(gram.Diagonal[level] > 0))
        {
            Skipped.Add(level);
            return;
        }

        var row = gram.Row(level);
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] != 0)
                Dense.AddMultiple(Lower(i), row, -row[i] / gram.Diagonal[level]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
            x[i] = Over(x[i] - Dense.Dot(x[..i], Lower(i)), Lower(i)[i]);
    }

    private void Backward(Span<double> x)
    {
        for (var i = x.Length - 1; i >= 0; i--)
        {
            x[i] = Over(x[i], Lower(i)[i]);
            Dense.AddMultiple(x[..i], Lower(i), -x[i]);
        }
    }

    // With the dense part solved and the right-hand side still in the diagonal part, solves for that too.
    private double[] Complete(double[] x)
    {
        for (var level = 0; level < split; level++)
            x[level] = Over(x[level] - Dense.Dot(gram.Row(level), x.AsSpan(split)), gram.Diagonal[level]);
        return x;
    }
}
