namespace RatingModels;

/// <summary>Estimates how far each credible factor is shrunk, taking turns between the coefficients and the variances.</summary>
internal static class CredibilitySearch
{
    /// <summary>Refuses a model in which a credible factor would have no meaning.</summary>
    public static void Check(ModelSpec spec)
    {
        foreach (var variable in spec.Formula.Variables.OfType<CredibleVariable>())
        {
            var isKnown = spec.Family is BinomialFamily ? spec.Link == Link.Logit
                : spec.Family is PoissonFamily or GammaFamily or TweedieFamily && spec.Link == Link.Log;
            var problem = spec.Method != Method.Irls ? $"cannot be fitted by {Names.Spell(spec.Method)}. Use irls."
                : !isKnown ? $"is not for the {spec.Family} family with the {spec.Link} link. "
                    + "Use poisson, gamma or tweedie with the log link, or binomial with the logit."
                : !spec.Formula.HasIntercept ? "needs the intercept, which is the collective's rate. Take out the 0 or -1."
                : spec.Base.IsMean ? "is stated against the collective, so effects cannot be about the mean. Choose another base."
                : variable.Groups is not null ? "gives a number of rating groups, which is for points. In a model give the column alone."
                : null;
            if (problem is not null)
                throw new RefusalException($"{variable.Text} {problem}") { Column = variable.Column };
        }
    }

    /// <summary>Starts with every level at the collective. A Tweedie power that is not given is estimated in the same rounds.</summary>
    public static Criterion Settle(Criterion criterion, Formula formula)
    {
        var needsShape = criterion.Estimator.Family.NeedsShape;
        var estimator = criterion.Estimator with { Family = needsShape ? criterion.Estimator.Family.Pilot : criterion.Estimator.Family };
        var (solution, iterations, settled) = (default(NewtonSolution), 0, false);
        for (var round = 0; round < estimator.MaxIterations && !settled; round++)
        {
            solution = (NewtonSolution)estimator.Estimate(formula.Terms, solution);
            iterations += solution.Iterations;
            var before = estimator;
            if (needsShape && estimator.Family.WithBestShape(estimator.Frame.Response, solution.CountedWeights, solution.Means) is var best
                && Math.Abs(best.Power!.Value - estimator.Family.Power!.Value) > 1e-6)
            {
                estimator = estimator with { Family = best };
            }

            var isSameFamily = before == estimator;
            if (MarginalWeights.AreNeeded(estimator.Family))
                estimator = estimator with { Marginal = new(solution, estimator) };
            var parts = solution.Layout.Terms.Where(term => term.IsCredible)
                .ToDictionary(term => term.Predictors[0], term => VarianceParts.Of(term, solution, estimator, criterion.ReportedCount));
            settled = isSameFamily && estimator.Marginal?.IsSettled != false
                && parts.All(pair => Agree(pair.Value, before.Variances?[pair.Key]));
            estimator = estimator with { Variances = parts };
        }

        IEnumerable<Warning> cautions = needsShape && estimator.Family.ShapeCaution is { } caution ? [new("shape-at-limit", caution)] : [];
        return criterion with
        {
            Estimator = estimator,
            Start = solution,
            Iterations = iterations,
            Settled = settled,
            Warnings = [.. criterion.Warnings, .. cautions,
                .. estimator.Variances!.Where(pair => pair.Value.Between <= 0).Select(NoVariance)],
        };
    }

    // Measured by the credibility of a level of average weight, which stays finite as the variance between levels vanishes.
    private static bool Agree(VarianceParts now, VarianceParts? before)
    {
        var weight = now.Weights.Total() / now.Weights.Length;
        return Math.Abs((weight / (weight + now.Constant)) - (weight / (weight + before?.Constant) ?? 0)) < 1e-9;
    }

    private static Warning NoVariance(KeyValuePair<Predictor, VarianceParts> factor) => new(
        "negative-variance",
        Invariant($"The variance between the levels of '{factor.Key.Name}' is estimated at {factor.Value.Between:G3}: they differ no more ")
        + "than chance would make them. Every Z is 0, and every level is priced at the collective. The term can be taken out.");
}
