namespace RatingModels;

/// <summary>
/// The weights under which a Poisson fit solves the equations of linear credibility for a variance of the mean to the power p:
/// Σ x w γ^(1 − p) (y − μ) = 0, where γ is a row's rate without any credible factor and μ its rate with them.
/// The family's own score has μ^(1 − p) there, which favours the cheap levels and so sets the collective below their mean.
/// </summary>
internal sealed class MarginalWeights
{
    private readonly double[] logRates, move;
    private readonly double step;

    /// <summary>Takes γ from a solution, moving on from the weights that gave it.</summary>
    public MarginalWeights(NewtonSolution solution, Estimator estimator)
    {
        var found = LogRates(solution, estimator.Frame);
        var before = estimator.Marginal;
        var start = before?.logRates ?? found;
        move = RowArrays.Make(found.Length, row => found[row] - start[row]);

        // As in Fisher's scoring, an outlier on a curve can make the rounds overshoot. Shorter steps then settle them.
        var isSwinging = before is not null && move.Total(before.move) < -0.5 * before.move.Total(before.move);
        step = (before?.step ?? 1) / (isSwinging ? 2 : 1);
        logRates = RowArrays.Make(found.Length, row => start[row] + (step * move[row]));
        IsSettled = before is not null && Array.TrueForAll(move, change => Math.Abs(change) < 1e-8);

        var power = estimator.Family.MarginalPower!.Value;
        Precisions = Array.ConvertAll(logRates, logRate => Math.Exp((1 - power) * logRate));
        var counted = Dense.Products(solution.CountedWeights, Precisions);
        var variances = Array.ConvertAll(solution.Means, mean => Math.Pow(mean, power));
        Scale = solution.Means.Total(counted) / Dense.Products(variances, Precisions).Total(counted);
    }

    /// <summary>Each row's γ^(1 − p).</summary>
    public double[] Precisions { get; }

    /// <summary>
    /// A multiple of all the weights, which moves no estimate. It makes the information equal the score's variance under the family,
    /// so that standard errors and tests can use the family's dispersion.
    /// </summary>
    public double Scale { get; }

    public bool IsSettled { get; }

    public Frame Apply(Frame frame) =>
        frame with { Weight = RowArrays.Make(frame.Count, row => frame.Weight[row] * Precisions[row] * Scale) };

    private static double[] LogRates(NewtonSolution solution, Frame frame)
    {
        var credible = solution.Layout.Terms.Where(term => term.HasCollective)
            .Select(term => frame.Levels[term.Predictors[0]].Look(solution.Coefficients[term.FirstSlot..(term.FirstSlot + term.Size)]))
            .ToList();
        var mean = frame.MeanResponse;

        // A rate of nil would give its row a weight without limit.
        bool IsNil(int row) => solution.CountedWeights[row] == 0 || (frame.Response[row] == 0 && solution.Means[row] < 1e-9 * mean);
        var logRates = RowArrays.Make(frame.Count, row => Math.Log(solution.Means[row]));
        credible.ForEach(effects => Dense.AddMultiple(logRates, effects, -1));
        return RowArrays.Make(frame.Count, row => IsNil(row) ? Math.Log(mean) : logRates[row]);
    }
}
