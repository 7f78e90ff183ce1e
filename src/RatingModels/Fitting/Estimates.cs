namespace RatingModels;

/// <summary>A solution's coefficients as reported: against the base asked for, with standard errors and intervals.</summary>
internal sealed class Estimates
{
    private readonly ModelSpec spec;
    private readonly Criterion criterion;
    private readonly Solution solution;
    private readonly Func<int, Contrast> definitionOf = Contrast.Of;
    private readonly double intervalWidth;

    public Estimates(ModelSpec spec, Criterion criterion, Solution solution, ModelData? data = null)
    {
        this.spec = spec;
        this.criterion = criterion;
        this.solution = solution;
        Dispersion = criterion.Dispersion(solution);
        Sandwich = spec.Robust is { } robust && data is not null ? new(robust, data, criterion, (NewtonSolution)solution) : null;
        ResidualDegrees = Sandwich?.ClusterCount is { } clusters ? clusters - 1
            : criterion.EstimatesDispersion ? criterion.DegreesOfFreedom(solution)
            : null;
        intervalWidth = Tails.Interval(ResidualDegrees);
        if (!spec.Base.IsMean)
            return;
        if (solution.Layout.MissingMargin() is { } margin)
        {
            throw new RefusalException($"Effects about the mean need the term {spec.Formula.NameOf(margin)} in the formula. "
                + "Add it, or choose another base.");
        }
        definitionOf = Rebasing.ToMean(solution.Layout, criterion.Observed, solution.WorkingWeights).Of;
    }

    /// <summary>NaN where it is estimated and nothing is left to estimate it from.</summary>
    public double Dispersion { get; }

    /// <summary>What gives the standard errors, if they are robust.</summary>
    public Sandwich? Sandwich { get; }

    /// <summary>The degrees of freedom of t and F tests: one less than any clusters, and else null where the dispersion is fixed.</summary>
    public long? ResidualDegrees { get; }

    /// <summary>A sum of the solution's coefficients as an estimate with its interval.</summary>
    public Coefficient Measure(string term, string? level, Contrast contrast)
    {
        if (contrast.Parts.Any(part => solution.Status[part.Slot] is CoefficientStatus.Separated or CoefficientStatus.NoClaims))
            return new Coefficient(term, level, CoefficientStatus.Separated);
        var estimate = contrast.Apply(solution.Coefficients);
        if (contrast.Parts.Count > 0 && contrast.Parts.All(part => solution.Layout.TermOf(part.Slot).Roughness is { IsAbsolute: true }))
            return Held(term, level, CoefficientStatus.Estimated, estimate);
        var error = Math.Sqrt(Sandwich?.Variance(contrast, Dispersion) ?? (Dispersion * solution.StatedVariance(contrast)));
        return Held(term, level, CoefficientStatus.Estimated, estimate) with
        {
            StandardError = error.Defined(),
            Lower = (estimate - intervalWidth * error).Defined(),
            Upper = (estimate + intervalWidth * error).Defined(),
            PValue = error > 0 ? Tails.OfChange(Math.Pow(estimate / error, 2), 1, ResidualDegrees).Defined() : null,
        };
    }

    /// <summary>Every slot, in reading order.</summary>
    public List<Coefficient> List()
    {
        var (_, exposure, actual) = solution.Matrix.Totals(criterion.Observed);
        return
        [
            .. from term in solution.Layout.Terms
               from slot in term.SlotsInReadingOrder()
               let level = Report(term.Name, term.Label(slot), slot)

               // An orthogonal polynomial's unit means nothing to a user; its relativities are in the table of curves.
               let isAbstract = term.Curves.Any(curve => !curve.Basis.HasRelativities)
               select level with { Exposure = exposure[slot], Actual = actual[slot], Relativity = isAbstract ? null : level.Relativity },
        ];
    }

    private Coefficient Report(string term, string? level, int slot) => solution.Status[slot] switch
    {
        CoefficientStatus.Estimated when solution.Layout.TermOf(slot) is { IsPenalised: true } penalised =>
            Measure(term, level, penalised.HasCollective ? Contrast.Of(slot) : definitionOf(slot)) with { PValue = null },
        CoefficientStatus.Collective => Held(term, level, CoefficientStatus.Collective, 0),
        CoefficientStatus.Estimated => Measure(term, level, definitionOf(slot)),
        CoefficientStatus.Base or CoefficientStatus.Fixed when spec.Base.IsMean => Measure(term, level, definitionOf(slot)),
        var status and (CoefficientStatus.Base or CoefficientStatus.Fixed) => Held(term, level, status, solution.Coefficients[slot]),
        CoefficientStatus.NoClaims => new Coefficient(term, level, CoefficientStatus.NoClaims)
        {
            Relativity = spec.Link.HasRelativities && !solution.Layout.TermOf(slot).HasCurves ? 0 : null,
        },
        var status => new Coefficient(term, level, status),
    };

    public Coefficient Held(string term, string? level, CoefficientStatus status, double estimate) =>
        new(term, level, status)
        {
            Estimate = estimate + 0.0,
            Relativity = spec.Link.HasRelativities ? Math.Exp(estimate).Defined() : null,
        };
}
