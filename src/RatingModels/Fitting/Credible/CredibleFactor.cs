namespace RatingModels;

/// <summary>One level of a credible factor.</summary>
/// <param name="Effect">Its shrunk effect against the collective. The interval allows for the shrinking, and there is no p-value.</param>
/// <param name="Weight">Its weight adjusted for the rest of the model; under Poisson, the claims expected of it at the collective.</param>
/// <param name="Z">The credibility of its own experience: the weight over the weight plus k.</param>
public sealed record CredibleLevel(Coefficient Effect, double Weight, double Z);

/// <summary>A <c>credible(x)</c> term as fitted: how much its levels differ, and how far each one's experience is believed.</summary>
public sealed class CredibleFactor
{
    internal CredibleFactor(ModelFit fit, TermLayout term)
    {
        var parts = (VarianceParts)fit.Criterion.Estimator.Strengths[term.Term];
        Name = term.Name;
        WithinVariance = parts.Within;
        BetweenVariance = parts.Between;
        K = parts.Constant.Defined();
        DegreesOfFreedom = ((NewtonSolution)fit.Solution).EffectiveDegrees(term);
        Levels =
        [
            .. parts.Weights.Select((weight, level) =>
                new CredibleLevel(fit.Coefficients[term.FirstSlot + level], weight, weight / (weight + parts.Constant))),
        ];
    }

    /// <summary>The term's name among the coefficients.</summary>
    public string Name { get; }

    /// <summary>The variance within a level for a unit of adjusted weight; 1 where the family fixes the dispersion.</summary>
    public double WithinVariance { get; }

    /// <summary>The variance of the levels' true relativities, or of their log odds. If it is not above 0, every Z is 0.</summary>
    public double BetweenVariance { get; }

    /// <summary>The first variance over the second, which is the adjusted weight at which Z is a half; null if every Z is 0.</summary>
    public double? K { get; }

    /// <summary>How many free parameters the shrunk levels are worth: their part of the trace of the hat matrix.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>Every level, in order.</summary>
    public IReadOnlyList<CredibleLevel> Levels { get; }

    internal static ResultTable[] ToTables(ModelFit fit)
    {
        var factors = fit.CredibleFactors;
        var ratio = CellFormat.Fixed(4);
        var levels = factors.SelectMany(factor => factor.Levels).ToList();
        static double? Ratio(double? effect) => effect is { } value ? Math.Exp(value) : null;
        return factors.Count == 0 ? [] :
        [
            new("credible-factors", "Credible factors",
                [
                    new("Term"), new("Levels", CellFormat.Count), new("Variance within", CellFormat.Significant(4)),
                    new("Variance between", CellFormat.Significant(4)), new("k", CellFormat.Significant(4)),
                    new("Effective df", CellFormat.Fixed(1)),
                ],
                factors.Select(one =>
                    new ResultCell[] { one.Name, one.Levels.Count, one.WithinVariance, one.BetweenVariance, one.K, one.DegreesOfFreedom }))
            { Notes = ["The model's parameters, AIC and BIC count the effective degrees of freedom, rounded."] },
            new("credible-levels", "Credible levels, against the collective",
                [
                    new("Term"), new("Level"),
                    new(fit.Spec.Volume.Heading, FitTables.TotalFormat(levels.Select(one => one.Effect.Exposure))),
                    new("Actual", FitTables.TotalFormat(levels.Select(one => one.Effect.Actual))), new("Z", CellFormat.Fixed(3)),
                    new(FitTables.EffectHeading(fit.Spec.Link), ratio), new("95% from", ratio), new("95% to", ratio),
                ],
                from level in levels
                let one = level.Effect
                select new ResultCell[]
                { one.Term, one.Level, one.Exposure, one.Actual, level.Z, one.Relativity, Ratio(one.Lower), Ratio(one.Upper) })
            { Notes = ["Z is the weight given to a level's own experience. A level that is not listed is priced at the collective, 1."] },
        ];
    }
}
