namespace RatingModels;

/// <summary>What a method minimises, on which observations, and how its deviances are to be read.</summary>
/// <param name="Estimator">Fits any terms under this criterion.</param>
/// <param name="Observed">The rates and exposures of the estimator's observations, before any transformation.</param>
/// <param name="OnCells">Whether those observations are cells rather than rows.</param>
/// <param name="Reported">The observations that the deviance and its degrees of freedom are stated on.</param>
internal sealed record Criterion(Estimator Estimator, Frame Observed, bool OnCells, Frame Reported)
{
    /// <summary>The deviance of the reported rows about their cells' means, which no model changes.</summary>
    public double WithinCells { get; init; }

    /// <summary>Whether a deviance means something by itself; its changes always do.</summary>
    public bool HasDeviance { get; init; } = true;

    /// <summary>Whether the deviance is a weighted sum of squares of transformed rates.</summary>
    public bool IsLeastSquares { get; init; }

    public ProductWeights? ProductWeights { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public bool EstimatesDispersion => Estimator.Family.EstimatesDispersion;

    public static Criterion For(ModelSpec spec, ModelData data)
    {
        if (spec.BackTransform == BackTransform.Empirical && (spec.Method == Method.Irls || !spec.Family.IsForCounts))
            throw new RefusalException("The empirical back-transform undoes the half claim that least squares adds to counts, and this fit adds none. Leave it out.");
        return spec.Method == Method.Irls ? LikelihoodCriterion.For(spec, data) : LeastSquaresCriterion.For(spec, data);
    }

    /// <summary>A criterion of plain least squares on a frame's own response and weights.</summary>
    public static Criterion OfSquares(Estimator estimator) => new(estimator, estimator.Frame, OnCells: true, estimator.Frame) { IsLeastSquares = true };

    /// <summary>An estimator with the base levels and limits of a specification.</summary>
    public static Estimator EstimatorFor(ModelSpec spec, ModelData data, Frame observed, bool needsClaims) =>
        new(observed, spec.Family, spec.Link, spec.Base.Choose(observed, needsClaims), data.Workers) { MostIterations = spec.MaxIterations };

    public double? Deviance(Solution solution) => HasDeviance ? Math.Max(0, solution.Deviance + WithinCells) : null;

    public long DegreesOfFreedom(Solution solution) => Reported.Count - solution.Rank;

    /// <summary>1, or else Pearson's estimate, which is NaN without residual degrees of freedom.</summary>
    public double Dispersion(Solution solution) => EstimatesDispersion ? PearsonRatio(solution) : 1;

    public double PearsonRatio(Solution solution) => DegreesOfFreedom(solution) > 0 ? solution.Pearson() / DegreesOfFreedom(solution) : double.NaN;

    public Solution EstimateNull(Formula formula) => Estimator.Estimate(formula.HasIntercept ? [Term.Intercept] : []);
}
