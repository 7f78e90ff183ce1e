using System.Runtime.InteropServices;

namespace RatingModels;

/// <summary>
/// The log-likelihood of rows that are seen once, before their dispersion is known. A row's share depends on the dispersion only through
/// a smooth function of the log of its size, so rows are kept as narrow bins of that log, each with its count, mean and variance.
/// </summary>
internal sealed class RowLikelihood(Family family)
{
    // The error for a row is of the order of the cube of a bin's width.
    private const double BinsPerUnit = 4096;
    private readonly Dictionary<int, (long Rows, double Sum, double Squares)> bins = [];
    private double known;
    private long rows;

    public void Add(double[] response, double[] weight)
    {
        rows += response.Length;
        known += family.StartLikelihood(response, weight, AddSize);
    }

    /// <summary>As <see cref="Family.LogLikelihood"/> would give for all the rows.</summary>
    public double At(double deviance) => family.FinishLikelihood(known, rows, Sizes(), deviance);

    private void AddSize(double logSize)
    {
        var edge = Math.Floor(logSize * BinsPerUnit);
        var rest = logSize - edge / BinsPerUnit;
        ref var bin = ref CollectionsMarshal.GetValueRefOrAddDefault(bins, (int)edge, out _);
        bin = (bin.Rows + 1, bin.Sum + rest, bin.Squares + rest * rest);
    }

    // Half of a bin's rows at a standard deviation each side of its mean have its first two moments.
    private IEnumerable<(double LogSize, double Rows)> Sizes()
    {
        foreach (var (edge, (count, sum, squares)) in bins)
        {
            var mean = edge / BinsPerUnit + sum / count;
            var spread = Math.Sqrt(Math.Max(0, (squares - sum * sum / count) / count));
            yield return (mean - spread, count / 2.0);
            yield return (mean + spread, count / 2.0);
        }
    }
}
