namespace RatingModels;

/// <summary>Estimates a negative binomial's θ or a Tweedie power by maximum likelihood.</summary>
internal static class ShapeSearch
{
    private const int MostRounds = 50;

    /// <summary>Takes turns between the coefficients and the shape. The two are orthogonal, so a few rounds settle both.</summary>
    public static Criterion Settle(Criterion criterion, Formula formula)
    {
        var (estimator, rows) = (criterion.Estimator with { Family = criterion.Estimator.Family.Pilot }, criterion.Observed);
        var (solution, iterations) = (default(Solution), 0);
        for (var round = 0; round < MostRounds; round++)
        {
            solution = estimator.Estimate(formula.Terms, solution);
            iterations += solution.Iterations;

            // Near a power of 2 even the tiny rate that stands for nil has a deviance, so those rows are given no weight.
            var weights = (solution as NewtonSolution)?.CountedWeights ?? rows.Weight;
            var (before, after) = (estimator.Family, estimator.Family.WithBestShape(rows.Response, weights, solution.Means));
            estimator = estimator with { Family = after };
            if (Math.Abs(after.Theta / before.Theta - 1 ?? (after.Power - before.Power) / 100 ?? 0) < 1e-8)
            {
                Warning[] warnings = after.ShapeCaution is { } caution ? [new("shape-at-limit", caution)] : [];
                return criterion with { Estimator = estimator, Start = solution, Iterations = iterations, Warnings = warnings };
            }
        }

        return criterion with { Estimator = estimator, Start = solution, Iterations = iterations, Settled = false };
    }
}
