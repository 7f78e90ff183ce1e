namespace RatingModels;

/// <summary>How far each observation lies from its fitted rate.</summary>
/// <param name="Pearson">Its Pearson residual.</param>
/// <param name="Deviance">Its share of the deviance; NaN where that is not defined.</param>
internal sealed record Misfit(double[] Pearson, double[] Deviance)
{
    public static Misfit Of(Family family, Frame frame, double[] means)
    {
        var (y, weight) = (frame.Response, frame.Weight);
        var precision = family.Measure(y, weight, means, block => block.Precision);
        var unit = family.Measure(y, weight, means, block => block.UnitDeviance);
        bool IsImpossible(int at) => family.Range == ResponseRange.Proportion && LikelihoodCriterion.IsAboveOne(y[at]);
        return new(
            RowArrays.Make(y.Length, at => y[at] == means[at] ? 0 : (y[at] - means[at]) * Math.Sqrt(weight[at] * precision[at])),
            RowArrays.Make(y.Length, at => y[at] == means[at] ? 0 : IsImpossible(at) ? double.NaN : weight[at] * unit[at]));
    }

    public static Misfit OfCells(ModelFit fit) =>
        fit.Criterion.IsLeastSquares ? Of(Family.Gaussian, fit.Criterion.Estimator.Frame, fit.Solution.Means)
        : fit.Family.ReducesToCells ? Of(fit.RowFamily, fit.Data.CellFrame, fit.CellRates)
        : Pool(fit.RowFamily, fit.Data.Rows, fit.Data.Cells.CellOf, fit.CellRates);

    // A sum of negative binomial rows is not one such row. A cell's deviance is what a rate of its own would save.
    private static Misfit Pool(Family family, Frame rows, Codes cellOf, double[] rates)
    {
        const double Nil = 1e-100;
        (double[] Mean, double[] Information) Weigh(double[] at)
        {
            var weights =
                Dense.Products(rows.Weight, family.Measure(rows.Response, rows.Weight, cellOf.Look(at), block => block.Precision));
            var sums = cellOf.Sum(rows.Response, weights);
            var totals = cellOf.Sum(weights);
            return (RowArrays.Make(sums.Length, cell => Math.Max(Nil, sums[cell] / totals[cell])), totals);
        }

        var (mean, information) = Weigh(rates);

        // The deviance is flat at its least, so five digits of the rate give ten of the deviance.
        var own = mean;
        for (var (round, isSettled) = (0, false); round < 100 && !isSettled; round++)
        {
            var before = own;
            own = Weigh(before).Mean;
            isSettled = own.Zip(before).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-5 * pair.First);
        }

        var fitted = cellOf.Sum(Of(family, rows, cellOf.Look(rates)).Deviance);
        var best = cellOf.Sum(Of(family, rows, cellOf.Look(own)).Deviance);
        return new(
            RowArrays.Make(rates.Length, cell => (mean[cell] - rates[cell]) * Math.Sqrt(information[cell])),
            RowArrays.Make(rates.Length, cell => fitted[cell] - best[cell]));
    }
}
