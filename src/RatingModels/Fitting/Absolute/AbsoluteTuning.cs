namespace RatingModels;

/// <summary>
/// Settles the strengths of absolute penalties before anything else is estimated, so that one that is chosen and the same one given
/// lead to the same model.
/// </summary>
internal static class AbsoluteTuning
{
    public static Criterion Settle(Criterion criterion, Formula formula, ModelData data)
    {
        if (!formula.Variables.OfType<AbsoluteVariable>().Any())
            return criterion;
        var estimator = criterion.Estimator;
        var layout = new Layout(formula.Terms, estimator.Frame.Predictors);
        var terms = layout.Terms.Where(term => term.Roughness is { IsAbsolute: true }).ToList();
        var strengths = terms.ToDictionary(term => term.Term, term => term.Roughness!.Strengths?[0] ?? 0);
        var open = terms.FindAll(term => term.Roughness!.Strengths is null);
        var twin = open.Count > 0 || terms.Exists(term => SquaredTwin.Orders(term, estimator))
            ? new SquaredTwin(criterion, formula, terms)
            : null;
        if (open.Count > 0)
        {
            var rows = new FoldedFrame(criterion.Reported, TuningFolds.Deal(criterion.Reported, open, data));
            var stage = Invariant($"Choosing the strength of {Names.List(open.Select(term => term.Name))} in {rows.Count} folds");
            estimator.Workers.Report(stage);
            var folds = Enumerable.Range(0, rows.Count).Select(fold => new TuningFold(rows, fold, criterion, formula, twin!));
            strengths = new StrengthPath([.. folds], open, estimator.Workers.Within(stage)).Choose(strengths);
        }
        var orders = twin?.Orders() ?? [];
        var settled = strengths.ToDictionary(term => term.Key, Strength (term) =>
            new AbsoluteStrength(term.Value, orders.GetValueOrDefault(term.Key)));
        return criterion with { Estimator = estimator with { Strengths = settled } };
    }
}
