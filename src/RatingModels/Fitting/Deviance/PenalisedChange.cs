namespace RatingModels;

/// <summary>What a term adds to a model in which some terms have a strength.</summary>
/// <param name="Term">The term.</param>
/// <param name="Smaller">The model without it.</param>
/// <param name="Larger">The model with it.</param>
internal sealed record PenalisedChange(Term Term, Solution Smaller, Solution Larger)
{
    public const string Note = "Degrees of freedom are effective ones. A p-value tests the fall in the deviance with its penalties, "
        + "and is approximate: it takes the strengths as known, so it is kind to a term whose strength was chosen.";

    /// <summary>The model without the term, at the strengths of the larger.</summary>
    public Solution Held { get; init; } = Smaller;

    public static bool AppliesTo(Solution solution) => solution.Layout.Terms.Any(term => term.Term.HasRoughness);

    public DevianceRow ToRow(string name, Criterion criterion, Solution judge, double? knownDispersion = null)
    {
        var degrees = Math.Max(0, Larger.UnroundedRank - Smaller.UnroundedRank);
        var row = new DevianceRow(name, (int)Math.Round(degrees), Math.Max(0, Smaller.Deviance - Larger.Deviance), null, null)
        {
            EffectiveDegreesOfFreedom = degrees,
        };
        if (Term.IsPenalised && !Term.HasRoughness)
            return row;
        var (f, chance) = criterion.Test(TestedDegrees, Math.Max(0, Held.Penalised - Larger.Penalised), judge, knownDispersion);
        return row with { F = f, PValue = chance };
    }

    // If the term has no effect, the penalised deviance falls by its own degrees of freedom on average, where the deviance alone falls
    // by more. A term that is all but flat counts as 1, since any fall at all would be rare for a chi-square on none.
    private double TestedDegrees => Term.IsPenalised
        ? Math.Max(1, ((NewtonSolution)Larger).EffectiveDegrees(Larger.Layout.Find(Term)!))
        : Larger.FreeRank - Held.FreeRank;
}
