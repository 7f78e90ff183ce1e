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
        var layout = new Layout(formula.Terms, criterion.Estimator.Frame.Predictors);
        var estimator = Pilot(criterion.Estimator, layout);
        if (!needsShape && !layout.Terms.Any(term => term.HasCollective || Reml.Chooses(term)))
            return criterion with { Estimator = estimator with { Constraints = criterion.Estimator.Constraints } };
        var rounds = formula.IsPenalised ? estimator.MaxIterations : FewestRounds;
        var stage = formula.IsPenalised ? "Choosing strengths" : "Estimating the family's shape";
        var early = PerformanceIteration.Run(criterion with { Estimator = estimator }, layout);
        estimator = early?.Estimator ?? estimator;
        var solution = (NewtonSolution?)early?.Start;
        var iterations = early?.Iterations ?? 0;
        var isSettled = !needsShape && early is { Settled: true };
        for (var round = 0; round < rounds && !isSettled; round++)
        {
            estimator.Workers.Report(Invariant($"{stage}, round {round + 1}"));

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
            estimator = WithStrengths(criterion with { Estimator = estimator }, solution);
            isSettled = isShapeSettled && estimator.Marginal?.IsSettled != false
                && estimator.Strengths.All(term => term.Value.Agrees(before.Strengths.GetValueOrDefault(term.Key)));
        }
        IEnumerable<Warning> cautions = needsShape && estimator.Family.ShapeCaution is { } caution ? [new("shape-at-limit", caution)] : [];
        return criterion with
        {
            Estimator = estimator with { Constraints = criterion.Estimator.Constraints },
            Start = solution,
            Iterations = iterations,
            Settled = isSettled,
            Warnings = [.. criterion.Warnings, .. cautions, .. CredibleModel.Warnings(estimator, layout)],
        };
    }

    /// <summary>A penalised term is left out of order until its strengths are known, as its ties would change with them.</summary>
    public static Estimator WithoutPenalisedOrders(Estimator estimator)
    {
        var directions = estimator.Constraints.Directions.Where(factor => !factor.Key.IsPenalised).ToDictionary();
        return estimator with { Constraints = estimator.Constraints with { Directions = directions } };
    }

    // Where the search starts. Absolute strengths are known by now.
    private static Estimator Pilot(Estimator estimator, Layout layout)
    {
        var pilot =
            WithoutPenalisedOrders(estimator) with { Family = estimator.Family.NeedsShape ? estimator.Family.Pilot : estimator.Family };
        var strengths = estimator.Strengths.Where(term => term.Value is AbsoluteStrength).ToDictionary();
        foreach (var term in layout.Terms.Where(term => term.Roughness is { IsAbsolute: false }))
            strengths[term.Term] = Reml.Start(term, pilot);
        return pilot with { Strengths = strengths };
    }

    // Near a power of 2 even the tiny rate that stands for nil has a deviance, so those rows are given no weight.
    private static Family BestShape(Estimator estimator, NewtonSolution solution) =>
        estimator.Family.WithBestShape(estimator.Frame.Response, solution.CountedWeights, solution.Means);

    private static bool AreClose(Family after, Family before) =>
        Math.Abs((after.Theta / before.Theta) - 1 ?? 0) < 1e-8 && Math.Abs(after.Power - before.Power ?? 0) <= 1e-6;

    private static Estimator WithStrengths(Criterion criterion, NewtonSolution solution)
    {
        var estimator = criterion.Estimator;
        var strengths = estimator.Strengths.ToDictionary();
        if (solution.Layout.Terms.Any(Reml.Chooses))
        {
            foreach (var (term, strength) in Reml.Update(solution, estimator, criterion.Dispersion(solution)))
                strengths[term] = strength;
        }
        var credible = solution.Layout.Terms.Where(term => term.HasCollective).ToList();
        if (credible.Count > 0 && estimator.Family.MarginalPower is not null)
            estimator = estimator with { Marginal = new(solution, estimator) };
        foreach (var term in credible)
            strengths[term.Term] = VarianceParts.Of(term, solution, estimator, criterion.ReportedCount);
        return estimator with { Strengths = strengths };
    }
}
