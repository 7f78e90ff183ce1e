namespace RatingModels;

/// <summary>
/// Estimates what a fit takes as given: a negative binomial's θ or a Tweedie power, and the strength of each penalty.
/// It takes turns between those and the coefficients, to which they are nearly orthogonal, so that a few rounds settle both.
/// </summary>
internal static class Tuning
{
    private const int FewestRounds = 50;

    public static Criterion Settle(Criterion criterion, Formula formula)
    {
        var needsShape = criterion.Estimator.Family.NeedsShape;
        var estimator = criterion.Estimator with { Family = needsShape ? criterion.Estimator.Family.Pilot : criterion.Estimator.Family };
        var rounds = formula.IsPenalised ? estimator.MaxIterations : FewestRounds;
        var solution = default(NewtonSolution);
        var iterations = 0;
        var isSettled = false;
        for (var round = 0; round < rounds && !isSettled; round++)
        {
            // 1. The coefficients. In the first round a credible factor's levels are all at the collective.
            solution = (NewtonSolution)estimator.Estimate(formula.Terms, solution);
            iterations += solution.Iterations;
            var before = estimator;

            // 2. The shape, by maximum likelihood. One that has settled is not stirred while the strengths still have to.
            var family = needsShape ? BestShape(estimator, solution) : estimator.Family;
            var isShapeSettled = AreClose(family, estimator.Family);
            if (!isShapeSettled || !formula.IsPenalised)
                estimator = estimator with { Family = family };

            // 3. The strengths.
            estimator = WithStrengths(estimator, solution, criterion.ReportedCount);
            isSettled = isShapeSettled && estimator.Marginal?.IsSettled != false
                && estimator.Strengths.All(term => term.Value.Agrees(before.Strengths.GetValueOrDefault(term.Key)));
        }
        IEnumerable<Warning> cautions = needsShape && estimator.Family.ShapeCaution is { } caution ? [new("shape-at-limit", caution)] : [];
        return criterion with
        {
            Estimator = estimator,
            Start = solution,
            Iterations = iterations,
            Settled = isSettled,
            Warnings = [.. criterion.Warnings, .. cautions, .. CredibleModel.Warnings(estimator, solution!.Layout)],
        };
    }

    // Near a power of 2 even the tiny rate that stands for nil has a deviance, so those rows are given no weight.
    private static Family BestShape(Estimator estimator, NewtonSolution solution) =>
        estimator.Family.WithBestShape(estimator.Frame.Response, solution.CountedWeights, solution.Means);

    private static bool AreClose(Family after, Family before) =>
        Math.Abs((after.Theta / before.Theta) - 1 ?? 0) < 1e-8 && Math.Abs(after.Power - before.Power ?? 0) <= 1e-6;

    private static Estimator WithStrengths(Estimator estimator, NewtonSolution solution, long observations)
    {
        var terms = solution.Layout.Terms.Where(term => term.IsPenalised).ToList();
        if (terms.Exists(term => term.HasCollective) && estimator.Family.MarginalPower is not null)
            estimator = estimator with { Marginal = new(solution, estimator) };
        Strength Estimate(TermLayout term) => VarianceParts.Of(term, solution, estimator, observations);
        return estimator with { Strengths = terms.ToDictionary(term => term.Term, Estimate) };
    }
}
