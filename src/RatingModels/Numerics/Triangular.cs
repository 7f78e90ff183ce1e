using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
            var done = Vector.IsHardwareAccelerated && rows.Rows > Smallest ? ForwardInLanes(lower, rows) : 0;
            for (var row = done; row < rows.Rows; row++)
                Forward(lower, rows.Row(row));
            return;
        }
        var half = Half(lower.Rows);
        ForwardRows(lower[..half, ..half], rows[.., ..half]);
        MatrixProduct.Subtract(rows[.., half..], rows[.., ..half], lower[half.., ..half]);
        ForwardRows(lower[half.., half..], rows[.., half..]);
    }

    // Solves rows side by side, one in each lane of two vectors, while there are enough. Returns how many it has solved.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ForwardInLanes(Submatrix lower, Submatrix rows)
    {
        var lanes = 2 * Vector<double>.Count;
        Span<Vector<double>> vectors = stackalloc Vector<double>[2 * Smallest];
        var numbers = MemoryMarshal.Cast<Vector<double>, double>(vectors);
        var done = 0;
        for (; done + lanes <= rows.Rows; done += lanes)
        {
            for (var lane = 0; lane < lanes; lane++)
            {
                var x = rows.Row(done + lane);
                for (var i = 0; i < x.Length; i++)
                    numbers[(i * lanes) + lane] = x[i];
            }
            for (var i = 0; i < lower.Rows; i++)
            {
                var known = lower.Row(i)[..i];
                var (low, high) = (vectors[2 * i], vectors[(2 * i) + 1]);
                for (var k = 0; k < known.Length; k++)
                {
                    low -= vectors[2 * k] * known[k];
                    high -= vectors[(2 * k) + 1] * known[k];
                }
                var pivot = lower[i, i];
                vectors[2 * i] = pivot > 0 ? low / pivot : default;
                vectors[(2 * i) + 1] = pivot > 0 ? high / pivot : default;
            }
            for (var lane = 0; lane < lanes; lane++)
            {
                var x = rows.Row(done + lane);
                for (var i = 0; i < x.Length; i++)
                    x[i] = numbers[(i * lanes) + lane];
            }
        }
        return done;
    }
}
