namespace RatingModels;

/// <summary>One fold of the search for absolute strengths. Each fit starts from the last.</summary>
internal sealed class TuningFold
{
    private readonly IReadOnlyList<Term> terms;
    private readonly Estimator estimator;
    private readonly Dictionary<Term, ValueList<int>> orders;
    private readonly Objective heldOut;

    // A strength is set against a sum over the rows, so it shrinks with them.
    private readonly double share;
    private NewtonSolution? latest;
    private Objective? scored;

    public TuningFold(FoldedFrame rows, int fold, Criterion criterion, Formula formula, SquaredTwin twin)
    {
        var learning = rows.Learning(fold).Frame;
        if (criterion.OnCells)
            learning = learning.Collapse(TuningFolds.Risks(learning), criterion.Estimator.Workers);
        terms = formula.Terms;
        estimator = twin.Estimator with { Frame = learning, Marginal = null };
        orders = twin.Orders(learning);
        share = learning.Weight.Total() / criterion.Reported.Weight.Total();
        var held = rows.HeldOut(fold).Frame;
        var matrix = new ModelMatrix(new(terms, held.Predictors), held, isFree: _ => false, estimator.Workers);
        heldOut = new(matrix, held, estimator.Family, estimator.Link, estimator.Workers);
    }

    /// <summary>The held-out deviance; infinite if a rate is out of the family's range.</summary>
    public double Deviance(Dictionary<Term, double> strengths)
    {
        var fit = Fit(strengths);
        var coefficients = fit.Coefficients;
        var scaled =
            RowArrays.Make(coefficients.Length, slot => coefficients[slot] / heldOut.Matrix.Scaling.ToUserScale(slot).Parts[0].Weight);
        return (scored ??= WithoutNilRates(fit)).Evaluate(scaled, observed: false).Defined() ?? double.PositiveInfinity;
    }

    /// <summary>
    /// For each of some terms, about the least strength at which they are all flat: the hardest pull on one of its corners.
    /// </summary>
    public double[] Flattening(List<TermLayout> open, Dictionary<Term, double> strengths)
    {
        var flat = Fit(strengths, flat: open);
        var scores = flat.ScoresBySlot();
        return [.. open.Select(term => 2 * Pulls(term).Max(Math.Abs) / share)];

        IEnumerable<double> Pulls(TermLayout term)
        {
            if (term.HasCurves)
                return [(scores[term.FirstSlot] / Corners.SlopeUnit(term, estimator.Frame, flat.Matrix)).Defined() ?? 0];
            if (term.Predictors[0].Variable is LassoVariable)
                return term.Slots.Select(slot => scores[slot]);
            var total = 0.0;
            return (orders.GetValueOrDefault(term.Term)?.Select(level => term.FirstSlot + level) ?? term.Slots)
                .Select(slot => total += scores[slot]);
        }
    }

    // A level whose claims are all held out has a rate of nil at every strength, and the deviance of one claim there would drown the rest.
    private Objective WithoutNilRates(NewtonSolution fit)
    {
        if (!fit.Status.Contains(CoefficientStatus.NoClaims))
            return heldOut;
        var isNil = heldOut.Matrix.Multiply(Array.ConvertAll(fit.Status, status => status == CoefficientStatus.NoClaims ? 1.0 : 0));
        return heldOut.Counting(Array.ConvertAll(isNil, levels => levels > 0 ? 0 : 1.0));
    }

    // A term without a strength is held flat.
    private NewtonSolution Fit(Dictionary<Term, double> strengths, List<TermLayout>? flat = null)
    {
        var all = estimator.Strengths.ToDictionary();
        foreach (var (term, strength) in strengths)
            all[term] = new AbsoluteStrength(share * strength, orders.GetValueOrDefault(term));
        flat?.ForEach(term => all.Remove(term.Term));
        return latest = (NewtonSolution)(estimator with { Strengths = all }).Estimate(terms, latest);
    }
}
