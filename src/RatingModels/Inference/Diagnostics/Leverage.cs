using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>Finds xᵀ(XᵀWX)⁻¹x for every cell, from the covariances of the pairs of coefficients that cells have.</summary>
internal static class Leverage
{
    /// <summary>The variance of each cell's linear predictor, for a dispersion of 1. Times a working weight, it is a leverage.</summary>
    public static double[] PredictorVariances(Solution solution, Frame cells, Workers workers)
    {
        var errors = RowArrays.Make(solution.Layout.Size, slot => Math.Sqrt(solution.Variance(Contrast.Of(slot))));
        var terms = solution.Layout.Terms.Select(term => (
            Places: term.Place(cells.Levels) ?? new Codes(cells.Count, 1),
            Columns: term.HasCurves
                ? term.CurveColumns(cells.Values).Select(column => (Slot: term.FirstSlot + column.Shift, Values: (double[]?)column.Values))
                    .ToList()
                : [(term.FirstSlot, null)])).ToList();
        var variances = new double[cells.Count];
        var pairs = new LevelPairs(cells.Count, workers);
        foreach (var (first, second) in terms.SelectMany((_, index) => terms.Skip(index), ValueTuple.Create))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var (pairOf, firstRows) = pairs.Of(first.Places, second.Places);
            var times = first.Columns == second.Columns ? 1 : 2;
            foreach (var (a, b) in first.Columns.SelectMany(_ => second.Columns, ValueTuple.Create))
            {
                var covariances = Array.ConvertAll(firstRows, cell =>
                    times * Covariance(a.Slot + first.Places[cell], b.Slot + second.Places[cell]));
                Add(variances, pairOf, covariances, a.Values, b.Values);
            }
        }

        return variances;

        // From the variance of their sum, each in its own standard errors so that neither swamps the other.
        double Covariance(int a, int b) => a == b || errors[a] * errors[b] == 0
            ? errors[a] * errors[b]
            : (solution.Variance(new([(a, 1 / errors[a]), (b, 1 / errors[b])])) / 2 - 1) * errors[a] * errors[b];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] variances, Codes pairOf, double[] covariances, double[]? first, double[]? second)
    {
        var pairs = pairOf.Span;
        for (var cell = 0; cell < variances.Length; cell++)
            variances[cell] += covariances[pairs[cell]] * (first?[cell] ?? 1) * (second?[cell] ?? 1);
    }
}
