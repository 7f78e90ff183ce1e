using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace RatingModels.Tests;

/// <summary>
/// The textbook fit: Fisher scoring by QR on a whole design matrix. It shares no code with the library, so the tests take it as
/// their oracle and the benchmarks as their yardstick.
/// </summary>
internal sealed record DenseIrls(DenseFamily Family, DenseLink Link)
{
    /// <summary>It stops when no row's predictor moves by more than this.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>Fits rates or averages with their weights. A column that earlier ones span is left out.</summary>
    public DenseFit Fit(IEnumerable<DenseColumn> design, double[] response, double[] weight, double[]? offset = null)
    {
        var columns = Independent(design);
        var x = Matrix<double>.Build.DenseOfColumnArrays(columns.Select(column => column.Values));
        var shift = Vector<double>.Build.Dense(offset ?? new double[response.Length]);
        var overall = response.Zip(weight, (y, w) => y * w).Sum() / weight.Sum();
        var predictor = Vector<double>.Build.Dense(response.Length, Link.Predictor(overall));
        for (var iteration = 1; iteration <= 500; iteration++)
        {
            var (mean, slope) = (predictor.Map(Link.Mean, Zeros.Include), predictor.Map(Link.Slope, Zeros.Include));
            var root = mean.MapIndexed((row, m) => Math.Abs(slope[row]) * Math.Sqrt(weight[row] / Family.Variance(m)), Zeros.Include);
            var working = predictor - shift + (Vector<double>.Build.Dense(response) - mean).PointwiseDivide(slope);
            var qr = x.MapIndexed((row, _, value) => root[row] * value).QR(QRMethod.Thin);
            var estimates = qr.Solve(working.PointwiseMultiply(root));
            var next = x * estimates + shift;
            if ((next - predictor).AbsoluteMaximum() <= Tolerance)
                return Summarise(columns, estimates, qr.R, [.. next.Select(Link.Mean)], response, weight);
            predictor = next;
        }

        throw new InvalidOperationException("The dense fit did not converge.");
    }

    private DenseFit Summarise(
        List<DenseColumn> columns, Vector<double> estimates, Matrix<double> r, double[] means, double[] response, double[] weight)
    {
        double Sum(Func<double, double, double> unit) => means.Select((mean, row) => weight[row] * unit(response[row], mean)).Sum();
        var pearson = Sum((y, mean) => (y - mean) * (y - mean) / Family.Variance(mean));
        var dispersion = Family.EstimatesDispersion ? pearson / (means.Length - columns.Count) : 1;
        var errors = r.Inverse().RowNorms(2) * Math.Sqrt(dispersion);
        return new DenseFit(columns, [.. estimates], [.. errors], means, Sum(Family.UnitDeviance), dispersion);
    }

    // Gram-Schmidt in the order given.
    private static List<DenseColumn> Independent(IEnumerable<DenseColumn> design)
    {
        var (kept, basis) = (new List<DenseColumn>(), new List<Vector<double>>());
        foreach (var column in design)
        {
            var whole = Vector<double>.Build.Dense(column.Values);
            var rest = basis.Aggregate(whole, (left, unit) => left - unit * unit.DotProduct(left));
            if (rest.L2Norm() <= 1e-8 * whole.L2Norm())
                continue;
            kept.Add(column);
            basis.Add(rest.Normalize(2));
        }

        return kept;
    }
}

/// <summary>A dense fit. Its estimates and standard errors are those of the columns that it kept, whose count is the rank.</summary>
internal sealed record DenseFit(
    IReadOnlyList<DenseColumn> Columns, double[] Estimates, double[] StandardErrors, double[] Means, double Deviance, double Dispersion);

/// <summary>A variance function of the mean, and the deviance of a response from its mean.</summary>
internal sealed record DenseFamily(Func<double, double> Variance, Func<double, double, double> UnitDeviance, bool EstimatesDispersion)
{
    public static DenseFamily Poisson { get; } = new(m => m, (y, m) => 2 * (LogRatio(y, m) - y + m), false);

    public static DenseFamily Binomial { get; } = new(m => m * (1 - m), (y, m) => 2 * (LogRatio(y, m) + LogRatio(1 - y, 1 - m)), false);

    public static DenseFamily Gamma { get; } = new(m => m * m, (y, m) => 2 * (y / m - 1 - Math.Log(y / m)), true);

    public static DenseFamily Gaussian { get; } = new(_ => 1, (y, m) => (y - m) * (y - m), true);

    private static double LogRatio(double y, double mean) => y == 0 ? 0 : y * Math.Log(y / mean);
}

/// <summary>A link, its inverse, and the slope of its inverse.</summary>
internal sealed record DenseLink(Func<double, double> Predictor, Func<double, double> Mean, Func<double, double> Slope)
{
    public static DenseLink Log { get; } = new(Math.Log, Math.Exp, Math.Exp);

    public static DenseLink Logit { get; } = new(m => Math.Log(m / (1 - m)), x => 1 / (1 + Math.Exp(-x)), x => 0.5 / (1 + Math.Cosh(x)));

    public static DenseLink Identity { get; } = new(m => m, x => x, _ => 1);
}

/// <summary>A column of a design matrix. A term is an array of them.</summary>
internal sealed record DenseColumn(string Term, string? Level, double[] Values)
{
    public static DenseColumn[] Intercept(int rows) => Line("(intercept)", [.. Enumerable.Repeat(1.0, rows)]);

    public static DenseColumn[] Line(string name, double[] values) => [new(name, null, values)];

    /// <summary>An indicator of each level but the base, in ordinal order. The base is the first unless one is named.</summary>
    public static DenseColumn[] Factor(string name, string[] labels, string? baseLevel = null)
    {
        var levels = labels.Distinct().Order(StringComparer.Ordinal).ToList();
        levels.Remove(baseLevel ?? levels[0]);
        return [.. levels.Select(level => new DenseColumn(name, level, Array.ConvertAll(labels, label => label == level ? 1.0 : 0)))];
    }

    /// <summary>The products of two terms' columns, the first varying fastest as in R.</summary>
    public static DenseColumn[] Cross(DenseColumn[] first, DenseColumn[] second) =>
    [
        .. from right in second
           from left in first
           let level = left.Level is null || right.Level is null ? left.Level ?? right.Level : $"{left.Level}:{right.Level}"
           select new DenseColumn($"{left.Term}:{right.Term}", level, [.. left.Values.Zip(right.Values, (a, b) => a * b)]),
    ];
}
