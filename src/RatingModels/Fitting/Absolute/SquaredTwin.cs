namespace RatingModels;

/// <summary>
/// A model with squared penalties in the place of its absolute ones. Its shrunk relativities put unordered levels in order for
/// fusing, and its shape and other strengths are taken as known while absolute strengths are tried.
/// </summary>
internal sealed class SquaredTwin
{
    private readonly Dictionary<TermLayout, FactorPredictor> twins = [];
    private readonly List<TermLayout> unordered;
    private readonly IReadOnlyList<Term> terms;
    private readonly Solution solution;

    public SquaredTwin(Criterion criterion, Formula formula, List<TermLayout> absolute)
    {
        var original = criterion.Estimator;
        unordered = absolute.FindAll(term => Orders(term, original));
        var bases = original.BaseLevels.ToDictionary();
        var held = original.Constraints.Fixed.ToDictionary();
        var replacements = new Dictionary<Term, Term>();
        foreach (var term in absolute)
        {
            var variable = (AbsoluteVariable)term.Term.Variables[0];
            if (term.Predictors[0] is not FactorPredictor factor)
                continue;
            var smooth = new SmoothVariable(variable.Inner, variable is LassoVariable || unordered.Contains(term) ? 0 : 1, null);
            var levels = unordered.Contains(term) ? [.. factor.Levels, PenalisedFactor.Centre] : factor.Levels;
            var twin = twins[term] = new(smooth, factor.Name, factor.Placement.Rule, levels);
            replacements[term.Term] = new([smooth]);
            bases[twin] = bases[factor];
            if (held.TryGetValue(factor, out var effects))
                held[twin] = effects;
        }
        var estimator = original with
        {
            Frame = Widen(original.Frame),
            BaseLevels = bases,
            Constraints = original.Constraints with { Fixed = held },

            // One slope needs no shrinking.
            Strengths =
                absolute.Where(term => term.HasCurves).ToDictionary(term => term.Term, Strength (_) => new AbsoluteStrength(0, null)),
        };
        var twinFormula = formula.With(formula.Terms.Select(term => replacements.GetValueOrDefault(term, term)));
        var settled = Tuning.Settle(criterion with { Estimator = estimator }, twinFormula);
        terms = twinFormula.Terms;
        Estimator = Tuning.WithoutPenalisedOrders(settled.Estimator);
        solution = Estimator.Estimate(terms, settled.Start);
    }

    /// <summary>Holds what was estimated.</summary>
    public Estimator Estimator { get; }

    /// <summary>
    /// Whether a term fuses labels that have no order of their own, and are not asked to rise or fall in the one they have.
    /// </summary>
    public static bool Orders(TermLayout term, Estimator estimator) =>
        term.Predictors is [FactorPredictor { Variable: FuseVariable } factor]
        && !FuseVariable.HasOrder(factor) && estimator.Constraints.DirectionOf(term) == 0;

    /// <summary>The levels of each such term, from the least shrunk effect up.</summary>
    public Dictionary<Term, ValueList<int>> Orders() => OrdersIn(solution);

    /// <summary>The same, learnt from some of the observations alone.</summary>
    public Dictionary<Term, ValueList<int>> Orders(Frame part) =>
        unordered.Count == 0 ? [] : OrdersIn((Estimator with { Frame = Widen(part), Marginal = null }).Estimate(terms, solution));

    private Dictionary<Term, ValueList<int>> OrdersIn(Solution shrunk) => unordered.ToDictionary(term => term.Term, term =>
    {
        var first = shrunk.Layout.Find(new([twins[term].Variable]))!.FirstSlot;
        var levels = Enumerable.Range(0, term.Size).Where(level => twins[term].Levels[level] != Factor.Missing);
        return new ValueList<int>(levels.OrderBy(level => shrunk.Coefficients[first + level]));
    });

    private Frame Widen(Frame frame)
    {
        var predictors = frame.Predictors.ToDictionary();
        var levels = frame.Levels.ToDictionary();
        foreach (var (term, twin) in twins)
        {
            predictors[twin.Variable] = twin;
            levels[twin] = levels[term.Predictors[0]].Map([.. Enumerable.Range(0, term.Size)], twin.Width);
        }
        return frame with { Predictors = predictors, Levels = levels };
    }
}
