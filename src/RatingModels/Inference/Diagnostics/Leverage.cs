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
        var reused = new int[cells.Count];
        foreach (var (first, second) in terms.SelectMany((_, index) => terms.Skip(index), ValueTuple.Create))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var (pairOf, examples) = Pairs(first.Places, second.Places, reused, workers);
            var times = first.Columns == second.Columns ? 1 : 2;
            foreach (var (a, b) in first.Columns.SelectMany(_ => second.Columns, ValueTuple.Create))
            {
                var covariances = Array.ConvertAll(examples, cell =>
                    cell < 0 ? 0 : times * Covariance(a.Slot + first.Places[cell], b.Slot + second.Places[cell]));
                Add(variances, pairOf, covariances, a.Values, b.Values);
            }
        }

        return variances;

        // From the variance of their sum, each in its own standard errors so that neither swamps the other.
        double Covariance(int a, int b) => a == b || errors[a] * errors[b] == 0
            ? errors[a] * errors[b]
            : (solution.Variance(new([(a, 1 / errors[a]), (b, 1 / errors[b])])) / 2 - 1) * errors[a] * errors[b];
    }

    // Each cell's pair of places, and a cell that has each pair, or -1. A small grid numbers the pairs with no search and no new array.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Codes PairOf, int[] Examples) Pairs(Codes first, Codes second, int[] reused, Workers workers)
    {
        if ((long)first.Range * second.Range > reused.Length)
        {
            var pairs = Cells.Of(reused.Length, [first, second], [], workers);
            return (pairs.CellOf, pairs.FirstRows);
        }

        var examples = new int[first.Range * second.Range];
        Array.Fill(examples, -1);
        for (var cell = 0; cell < reused.Length; cell++)
        {
            reused[cell] = first[cell] * second.Range + second[cell];
            examples[reused[cell]] = cell;
        }

        return (new(reused, examples.Length), examples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(double[] variances, Codes pairOf, double[] covariances, double[]? first, double[]? second)
    {
        for (var cell = 0; cell < variances.Length; cell++)
            variances[cell] += covariances[pairOf[cell]] * (first?[cell] ?? 1) * (second?[cell] ?? 1);
    }
}
