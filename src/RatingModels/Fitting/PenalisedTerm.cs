namespace RatingModels;

/// <summary>A <c>smooth</c>, <c>fuse</c>, <c>lasso</c> or <c>spatial</c> term as fitted.</summary>
public sealed class PenalisedTerm
{
    private const string EstimatedNote = "Strengths that were chosen from the data are then taken as known. So intervals are a little "
        + "narrow, and tests and AIC a little kind to the term: judge it on held-out data.";

    private const string AbsoluteNote = "A fused or lasso term has no standard errors, and those of other terms take its groups as given.";

    internal PenalisedTerm(ModelFit fit, TermLayout term)
    {
        Term = term.Name;
        Levels = term.Size;
        Strengths = fit.Criterion.Estimator.Strengths[term.Term].ByPart;
        IsAbsolute = term.Roughness!.IsAbsolute;
        IsChosen = term.Roughness.Strengths is null;
        EffectiveDegreesOfFreedom = ((NewtonSolution)fit.Solution).EffectiveDegrees(term);
    }

    /// <summary>The term's name among the coefficients.</summary>
    public string Term { get; }

    /// <summary>What each part of its penalty is multiplied by before it is added to the deviance.</summary>
    public IReadOnlyList<double> Strengths { get; }

    /// <summary>Whether the strengths were chosen from the data, and not given.</summary>
    public bool IsChosen { get; }

    /// <summary>How many free parameters its levels are worth.</summary>
    public double EffectiveDegreesOfFreedom { get; }

    private int Levels { get; }

    private bool IsAbsolute { get; }

    internal static ResultTable[] ToTables(IReadOnlyList<PenalisedTerm> terms) => terms.Count == 0 ? [] :
    [
        new("penalties", "Penalised terms",
            [
                new("Term"), new("Levels", CellFormat.Count), new("Effective df", CellFormat.Fixed(1)),
                new("Strength", CellFormat.Significant(3)), new(""),
            ],
            terms.Select(ResultCell[] (term) =>
            [
                term.Term, term.Levels, term.EffectiveDegreesOfFreedom,
                term.Strengths is [var only] ? only : string.Join("; ", term.Strengths.Select(CellFormat.Significant(3).Show)),
                term.IsChosen ? "chosen" : "given",
            ]))
        {
            Notes =
            [
                "The deviance leaves the penalties out.",
                .. terms.Any(term => term.IsChosen) ? [EstimatedNote] : Array.Empty<string>(),
                .. terms.Any(term => term.IsAbsolute) ? [AbsoluteNote] : Array.Empty<string>(),
            ],
        },
    ];
}
