using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>How a model does on rows that it is fitted again without, as <c>rating validate</c> measures it.</summary>
/// <param name="Folds">0 for each of its rows that is held out.</param>
/// <param name="Family">What measures the deviance.</param>
/// <param name="Deviance">Null if it is not defined.</param>
/// <param name="Gini">Null if it is not defined.</param>
/// <param name="WhyNoDeviance">The reason, if there is none.</param>
internal sealed record HeldOutScore(int[] Folds, Family Family, double? Deviance, double? Gini, string? WhyNoDeviance)
{
    // The reference is asked for again at every change.
    private static readonly ConditionalWeakTable<ModelFit, HeldOutScore> Latest = [];

    /// <summary>The study's own split, or else a fifth of the policies. It is refused where a review would make none.</summary>
    public static Split SplitOf(Study study, LiveModel model)
    {
        if (study.HoldOut is { IsOff: true })
            throw new RefusalException("The study turns the test off, with 'hold_out'.");
        var policies = study.Scenarios[0].Policies;
        var table = model.Fit.Data.Table;
        var key = policies.KeyColumn is { } named && table.Has(named) ? named : null;
        var isOwnFile = model.Source.Data is not null;
        if (study.HoldOut is null && key is null && (isOwnFile || policies.Cover is null)
            && RatingCells.AreTooFewToHoldOut(table, isOwnFile ? model.Fit.Data.Rows.Weight : table[policies.Exposure].Numbers()))
            throw new RefusalException(RatingCells.WhyNotHeldOut);
        var asked = study.HoldOut ?? new();
        asked.RequireYears(policies, table);
        return asked.Years.Count > 0 ? asked.ToSplit(policies) : Split.Random(asked.Share, asked.Seed, key);
    }

    public static HeldOutScore Of(ModelFit fit, int[] folds, Family family)
    {
        if (Latest.TryGetValue(fit, out var known) && known.Family.Equals(family) && known.Folds.AsSpan().SequenceEqual(folds))
            return known;
        var test = new OutOfSample(fit.Spec with { Robust = null }, fit.Data, folds, family, fit);
        if (!test.Converged)
            throw new RefusalException("The fit without the held-out rows did not converge. Merge its thin levels, or drop a term.");
        var held = test.Overall;
        var score = new HeldOutScore(folds, family, held.Deviance, held.Gini, OutOfSample.WhyNoDeviance(held).FirstOrDefault()?.Message);
        Latest.AddOrUpdate(fit, score);
        return score;
    }
}
