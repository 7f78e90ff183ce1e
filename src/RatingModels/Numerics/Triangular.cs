using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>
/// Dense lower triangles L. Large ones are halved, so that nearly all the work is a <see cref="MatrixProduct"/>.
/// A 0 on the diagonal marks a column that is skipped, and solves to 0.
/// </summary>
internal static class Triangular
{
    private const int Smallest = 40, RowsInJob = 96;

    /// <summary>Replaces the lower triangle of a symmetric matrix by the L of LLᵀ, skipping each pivot up to its tolerance.</summary>
    public static void Factor(Submatrix matrix, ReadOnlySpan<double> tolerances, JobRunner runner)
    {
        if (matrix.Rows <= Smallest)
        {
            FactorByRows(matrix, tolerances);
            return;
        }
        var half = Half(matrix.Rows);
        Factor(matrix[..half, ..half], tolerances, runner);
        ForwardRows(matrix[..half, ..half], matrix[half.., ..half], runner);
        MatrixProduct.SubtractSquare(matrix[half.., half..], matrix[half.., ..half], [], runner);
        Factor(matrix[half.., half..], tolerances[half..], runner);
    }

    /// <summary>x ← L⁻¹x, with as much of L as x is long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(Submatrix lower, Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
            x[i] = Over(x[i] - Dense.Dot(x[..i], lower.Row(i)), lower[i, i]);
    }

    /// <summary>x ← L⁻ᵀx, with as much of L as x is long.</summary>
    public static void Backward(Submatrix lower, Span<double> x)
    {
        for (var i = x.Length - 1; i >= 0; i--)
        {
            x[i] = Over(x[i], lower[i, i]);
            Dense.AddMultiple(x[..i], lower.Row(i), -x[i]);
        }
    }

    /// <summary>x ← L⁻¹x for each row x.</summary>
    public static void ForwardRows(Submatrix lower, Submatrix rows, JobRunner runner) =>
        InJobs(rows, runner, (_, some) => ForwardRows(lower, some));

    /// <summary>Writes L⁻ᵀ over a square of zeros.</summary>
    public static void InvertTransposed(Submatrix lower, Submatrix zeros, JobRunner runner) => InJobs(zeros, runner, (first, some) =>
    {
        for (var row = 0; row < some.Rows; row++)
            some[row, first + row] = 1;
        ForwardRows(lower[first.., first..], some[.., first..]);
    });

    public static double Over(double value, double pivot) => pivot > 0 ? value / pivot : 0;

    // A multiple of 8 leaves no ragged tiles.
    private static int Half(int size) => (size + 8) / 16 * 8;

    private static void InJobs(Submatrix rows, JobRunner runner, Action<int, Submatrix> work) => runner(
        (rows.Rows + RowsInJob - 1) / RowsInJob,
        job => work(job * RowsInJob, rows[(job * RowsInJob)..Math.Min(rows.Rows, (job + 1) * RowsInJob), ..]),
        small: (long)rows.Rows * rows.Columns * rows.Columns / 2 < MatrixProduct.SmallWork);

    private static void FactorByRows(Submatrix matrix, ReadOnlySpan<double> tolerances)
    {
        for (var i = 0; i < matrix.Rows; i++)
        {
            var row = matrix.Row(i);
            Forward(matrix, row[..i]);
            var pivot = row[i] - Dense.Dot(row[..i], row);
            row[i] = pivot > tolerances[i] ? Math.Sqrt(pivot) : 0;
        }
    }

    private static void ForwardRows(Submatrix lower, Submatrix rows)
    {
        if (lower.Rows <= Smallest)
        {
            ForwardByColumns(lower, rows);
            return;
        }
        var half = Half(lower.Rows);
        ForwardRows(lower[..half, ..half], rows[.., ..half]);
        MatrixProduct.Subtract(rows[.., half..], rows[.., ..half], lower[half.., ..half]);
        ForwardRows(lower[half.., half..], rows[.., half..]);
    }

    // Taking a column at a time, no sum waits for the one before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardByColumns(Submatrix lower, Submatrix rows)
    {
        for (var i = 0; i < lower.Rows; i++)
        {
            var known = lower.Row(i)[..i];
            var pivot = lower[i, i];
            for (var row = 0; row < rows.Rows; row++)
            {
                var x = rows.Row(row);
                x[i] = Over(x[i] - Dense.Dot(known, x), pivot);
            }
        }
    }
}
