namespace RatingModels;

/// <summary>Bühlmann and Straub's moment estimates for a credible factor, on the rates adjusted for the rest of the model.</summary>
/// <param name="Within">The variance of an adjusted rate about its level's, for a unit of adjusted weight.</param>
/// <param name="Between">The variance of the levels' true relativities, as estimated: it can be negative.</param>
/// <param name="Weights">Each level's adjusted weight.</param>
internal sealed record VarianceParts(double Within, double Between, double[] Weights) : Strength
{
    /// <summary>The adjusted weight that earns a credibility of a half; infinite if the levels do not differ.</summary>
    public double Constant { get; } =
        Between > 0 ? Math.Max(Within / Between, 1e-9 * Weights.Total() / Weights.Length) : double.PositiveInfinity;

    /// <summary>The mean rate without the factor, under the adjusted weights.</summary>
    public double Rate { get; private init; }

    public override IReadOnlyList<double> ByPart => [Constant];

    public override Penalty? On(TermLayout term, Family family, Link link, double scale) =>
        Between > 0 ? new CrediblePenalty(term, scale * Constant, Rate, family, link) : null;

    // Measured by the credibility of a level of average weight, which stays finite as the variance between levels vanishes.
    public override bool Agrees(Strength? before)
    {
        var weight = Weights.Total() / Weights.Length;
        return Math.Abs((weight / (weight + Constant)) - (weight / (weight + (before as VarianceParts)?.Constant) ?? 0)) < 1e-9;
    }

    public static VarianceParts Of(TermLayout term, NewtonSolution solution, Estimator estimator, long observations)
    {
        var frame = estimator.Frame;
        var codes = frame.Levels[term.Predictors[0]];
        var rest = RowArrays.Make(frame.Count, row =>
            estimator.Link.Mean(estimator.Link.Predictor(solution.Means[row]) - solution.Coefficients[term.FirstSlot + codes[row]]));
        var (weight, miss) = Adjust(rest, solution.CountedWeights, estimator);
        var weights = codes.Sum(weight);
        var sums = codes.Sum(miss, weight);
        var means = RowArrays.Make(weights.Length, level => weights[level] > 0 ? sums[level] / weights[level] : 0);
        var levels = weights.Count(level => level > 0);
        var total = weights.Total();
        var degrees = observations - weights.Length;
        if (levels < 2 || (estimator.Family.EstimatesDispersion && degrees < 1))
        {
            throw new RefusalException($"{term.Term.Text} cannot be estimated, as " + (levels < 2
                ? "it needs two or more levels. Take it out of the formula."
                : "no level has two rows to show the variance within it. Give rows by policy or by year, or take it out of the formula."))
            { Column = term.Name };
        }

        var within = !estimator.Family.EstimatesDispersion ? 1 : RowArrays.Make(frame.Count, row => weight[row] == 0 ? 0
            : (weight[row] * Math.Pow(miss[row] - means[codes[row]], 2))
                + ((frame.WithinSquares?[row] ?? 0) / Variance(rest[row], row, estimator))).Total() / degrees;
        var overall = sums.Total() / total;
        var spread = Array.ConvertAll(means, mean => (mean - overall) * (mean - overall)).Total(weights);
        return new(within, (spread - ((levels - 1) * within)) / (total - (weights.Total(weights) / total)), weights)
        {
            Rate = rest.Total(weight) / total,
        };
    }

    // Working weights and residuals without the factor. Under the log link they are w γ^(2 − p) and y / γ − 1.
    private static (double[] Weight, double[] Miss) Adjust(double[] rest, double[] counted, Estimator estimator)
    {
        var (weight, miss) = (new double[rest.Length], new double[rest.Length]);
        for (var row = 0; row < rest.Length; row++)
        {
            var rate = rest[row];
            var slope = estimator.Link == Link.Logit ? rate * (1 - rate) : rate;
            if (counted[row] > 0 && slope > 0)
            {
                weight[row] = counted[row] * slope * slope / Variance(rate, row, estimator);
                miss[row] = (estimator.Frame.Response[row] - rate) / slope;
            }
        }

        return (weight, miss);
    }

    // Beside no other credible factor, the second is the rate to the family's power.
    private static double Variance(double rate, int row, Estimator estimator) =>
        estimator.Link == Link.Logit ? rate * (1 - rate) : rate / (estimator.Marginal?.Precisions[row] ?? 1);
}
