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

    /// <summary>If the reported observations are groups that stand for rows, the sums of those rows.</summary>
    public CellSums? Sums { get; init; }

    /// <summary>For a likelihood, the data from which strengths can be chosen again.</summary>
    public ModelData? Data { get; init; }

    /// <summary>The rows that the reported observations stand for, if some of them are sums.</summary>
    public long? SummedRows { get; init; }

    public long ReportedCount => Sums?.Account.Used.Rows ?? SummedRows ?? Reported.Count;

    /// <summary>Whether a deviance means something by itself; its changes always do.</summary>
    public bool HasDeviance { get; init; } = true;

    /// <summary>Whether the deviance is a weighted sum of squares of transformed rates.</summary>
    public bool IsLeastSquares { get; init; }

    public ProductWeights? ProductWeights { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>For a criterion that was itself found by iteration, the last solution on the way.</summary>
    public Solution? Start { get; init; }

    /// <summary>Whether that iteration came to rest.</summary>
    public bool Settled { get; init; } = true;

    /// <summary>The steps that it took.</summary>
    public int? Iterations { get; init; }

    public bool EstimatesDispersion => Estimator.Family.EstimatesDispersion;

    public static Criterion For(ModelSpec spec, ModelData data)
    {
        PenalisedModel.Check(spec);
        if (spec.BackTransform == BackTransform.Empirical && (!spec.Method.IsLeastSquares() || !spec.Family.IsForCounts))
        {
            throw new RefusalException("The empirical back-transform undoes the half claim that least squares adds to counts, "
                + "and this fit adds none. Leave it out.");
        }
        return spec.Method.IsLeastSquares() ? LeastSquaresCriterion.For(spec, data)
            : spec.Method == Method.MinChiSquare ? OfChiSquare(spec, data)
            : LikelihoodCriterion.For(spec, data);
    }

    /// <summary>A criterion of plain least squares on a frame's own response and weights.</summary>
    public static Criterion OfSquares(Estimator estimator) =>
        new(estimator, estimator.Frame, OnCells: true, estimator.Frame) { IsLeastSquares = true };

    /// <summary>An estimator with the base levels and limits of a specification.</summary>
    public static Estimator EstimatorFor(ModelSpec spec, ModelData data, Frame observed, bool needsClaims)
    {
        var constraints = ModelConstraints.Of(spec, observed);
        var family = spec.Family.ForRows(spec.Volume.IsExposure);
        return new Estimator(observed, family, spec.Link, spec.Base.Choose(observed, constraints, needsClaims, data.Workers), data.Workers)
        {
            MaxIterations = spec.MaxIterations,
            Constraints = constraints,
        };
    }

    public double? Deviance(Solution solution) => Stated(solution.Deviance);

    public long DegreesOfFreedom(Solution solution) => ReportedCount - solution.Rank;

    /// <summary>The log-likelihood of the reported observations under a fit with this deviance; NaN if there is none.</summary>
    public double LogLikelihood(double deviance) =>
        Sums?.LogLikelihood(deviance) ?? Estimator.Family.LogLikelihood(Reported.Response, Reported.Weight, deviance);

    /// <summary>1, or else Pearson's estimate, which is 0 for an exact fit and NaN without residual degrees of freedom.</summary>
    public double Dispersion(Solution solution) => EstimatesDispersion ? PearsonRatio(solution) : 1;

    public DevianceRow TestChange(string term, int degrees, double change, Solution judge, double? knownDispersion = null)
    {
        var (f, chance) = Test(degrees, change, judge, knownDispersion);
        return new(term, degrees, change, f, chance);
    }

    /// <summary>Tests a fall in deviance: by F where the judge estimates the dispersion, otherwise by chi-square.</summary>
    /// <remarks>An exact fit leaves nothing to test against.</remarks>
    public (double? F, double? PValue) Test(double degrees, double change, Solution judge, double? knownDispersion)
    {
        var dispersion = knownDispersion ?? Dispersion(judge);
        if (dispersion == 0)
            return (null, null);
        var scaled = change / dispersion;
        var residualDegrees = EstimatesDispersion ? DegreesOfFreedom(judge) : default(long?);
        var f = EstimatesDispersion ? (scaled / degrees).Defined() : null;
        return (f, Tails.OfChange(scaled, degrees, residualDegrees).Defined());
    }

    /// <summary>The same, with the strengths of a formula's terms chosen for those terms alone.</summary>
    public Criterion TunedFor(Formula formula)
    {
        if (!formula.Terms.Any(term => term.HasRoughness))
            return this;

        // Folds keep like risks together, and other variables must not tell those apart.
        var rows = Reported with
        {
            Levels = Reported.Levels.Where(pair => formula.Variables.Contains(pair.Key.Variable)).ToDictionary(),
            Values = Reported.Values.Where(pair => formula.Variables.Contains(pair.Key.Variable)).ToDictionary(),
        };
        return Tuning.Settle(AbsoluteTuning.Settle(this with { Reported = rows }, formula, Data!) with { Reported = Reported }, formula);
    }

    public double PearsonRatio(Solution solution)
    {
        var degrees = ReportedCount - solution.EffectiveParameters;
        return !(degrees > 0) ? double.NaN
            : FitsExactly(solution) ? 0
            : (Estimator.Family.DevianceIsPearson ? solution.Deviance : solution.Pearson()) / degrees;
    }

    /// <summary>Whether a solution's residuals are nothing but rounding.</summary>
    public bool FitsExactly(Solution solution)
    {
        var frame = Estimator.Family.DevianceIsPearson ? Estimator.Frame with { WithinSquares = null } : Estimator.Frame;
        var means = solution.Means;
        return frame.IsMatchedBy(at => means[at]);
    }

    /// <summary>The deviance with no terms. Without an offset, a likelihood's best single rate is the mean.</summary>
    public double? NullDeviance(Formula formula)
    {
        var (frame, family) = (Estimator.Frame, Estimator.Family);
        if (!formula.HasIntercept || frame.Offset is not null || !family.ReducesToCells)
            return Deviance(Estimator.Estimate(formula.HasIntercept ? [Term.Intercept] : []));
        var mean = frame.MeanResponse;
        return Stated(family.Sum(
            frame.Response,
            frame.Weight,
            (_, means) => Dense.Fill(means, mean),
            (_, block) => Dense.Dot(block.UnitDeviance, block.Weight),
            Estimator.Workers));
    }

    private static Criterion OfChiSquare(ModelSpec spec, ModelData data)
    {
        if (spec.Family.ChiSquare is not { } family)
        {
            throw new RefusalException($"min-chi-square is for counts, not for the {spec.Family} family. "
                + "Use poisson, or quasi-poisson for amounts; or else irls.");
        }
        var cells = data.CellFrame;
        var estimator = EstimatorFor(spec, data, cells, spec.Link.IsUnitless) with { Family = family };
        return new Criterion(estimator, cells, OnCells: true, cells);
    }

    private double? Stated(double deviance) => HasDeviance ? Math.Max(0, deviance + WithinCells) : null;
}
