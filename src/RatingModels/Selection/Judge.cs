namespace RatingModels;

/// <summary>Puts every model of a search on one scale: its information criterion, on the same observations.</summary>
internal sealed class Judge
{
    /// <summary>A smaller gain than this is rounding.</summary>
    public const double Slack = 1e-6;

    private readonly Criterion criterion;
    private readonly double penalty, dispersion;
    private readonly int otherParameters;

    // Where the dispersion is fixed, -2 log-likelihood is the deviance and this constant.
    private readonly double constant;

    public Judge(ModelSpec reference, Criterion criterion, InformationCriterion kind)
    {
        this.criterion = criterion;
        penalty = kind == InformationCriterion.Bic ? Math.Log(criterion.ReportedCount) : 2;
        var solution = criterion.Estimator.Estimate(reference.Formula.Terms, criterion.Start);
        dispersion = criterion.Dispersion(solution);
        if (!(dispersion > 0))
        {
            throw new RefusalException($"{reference.Formula} fits the data exactly, which leaves no dispersion to judge terms by. "
                + "Start from fewer terms, or name fewer candidates.");
        }

        HasLikelihood = reference.Method == Method.Irls && double.IsFinite(Misfit(solution));
        constant = HasLikelihood ? Misfit(solution) - solution.Deviance : criterion.WithinCells / dispersion;
        otherParameters = (criterion.EstimatesDispersion ? 1 : 0) + (reference.Family.NeedsShape ? 1 : 0);
        Heading = (HasLikelihood ? "" : "Q") + Names.Spell(kind).ToUpperInvariant();
    }

    public bool HasLikelihood { get; }

    /// <summary>AIC or BIC, with a Q before it where there is no likelihood.</summary>
    public string Heading { get; }

    public string Note => HasLikelihood
        ? Invariant($"A parameter costs {penalty:0.##}, and a lower {Heading} is better.")
        : $"With no likelihood, {Heading} is the {(criterion.IsLeastSquares ? "sum of squares" : "deviance")} over one dispersion, "
            + Invariant(
                $"{dispersion:G5} (of the starting model with every candidate main effect), plus {penalty:0.##} for each parameter.");

    public double Score(Solution solution) => HasLikelihood
        ? (criterion.EstimatesDispersion ? Misfit(solution) : solution.Deviance + constant)
            + penalty * (solution.EffectiveParameters + otherParameters)
        : solution.Deviance / dispersion + constant + penalty * solution.EffectiveParameters;

    private double Misfit(Solution solution) => criterion.Deviance(solution) is { } deviance
        ? -2 * criterion.LogLikelihood(deviance)
        : double.NaN;
}
