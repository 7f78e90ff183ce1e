namespace RatingModels;

/// <summary>
/// Chooses strengths where passes over the rows are dear: afresh at each step of IRLS, on that step's XᵀWX (Gu, 1992; Wood, Goude and
/// Shaw, 2015). It ends where <see cref="Tuning"/> would, but is not sure to settle, in which case that carries on from it.
/// </summary>
internal sealed class PerformanceIteration
{
    private const int MostSteps = 15, MostHalvings = 10;

    // A step leaves this share of the slope, since the next will move it again.
    private const double ShareLeft = 0.03;

    // A step that gains this much deviance, over the dispersion, moves no coefficient by a tenth of its standard error.
    private const double SlightGain = 0.01;

    private readonly Criterion criterion;
    private readonly Slots slots;
    private readonly Parameters parameters;

    // The deviance alone, as the penalties change from step to step.
    private readonly Objective objective;

    private Estimator estimator;
    private double[] coefficients;
    private double deviance;

    private PerformanceIteration(Criterion criterion, Layout layout)
    {
        this.criterion = criterion;
        estimator = criterion.Estimator;
        slots = Slots.Of(layout, estimator.BaseLevels);
        parameters = new(slots, Penalties(layout.Terms));
        var matrix = new ModelMatrix(layout, estimator.Frame, slots.IsFree, estimator.Workers);
        objective = new(matrix, estimator.Frame, estimator.Family, estimator.Link, estimator.Workers);
        coefficients = new double[layout.Size];
    }

    /// <summary>The criterion with better strengths and a start, settled or not; null where the method does not serve.</summary>
    public static Criterion? Run(Criterion criterion, Layout layout)
    {
        var estimator = criterion.Estimator;
        var serves = estimator.Frame.Count >= RowChunks.Smallest && estimator.Link.IsUnitless && layout.HasIntercept
            && !estimator.Constraints.Bind(layout) && layout.Terms.Any(Reml.Chooses)
            && layout.Terms.All(term => !term.IsPenalised || term.Roughness is { IsAbsolute: false });
        if (!serves)
            return null;
        var iteration = new PerformanceIteration(criterion, layout);
        return iteration.Begin() ? iteration.Iterate() : null;
    }

    // A start vouches that its model has no aliases, so any are left to a whole fit.
    private bool Begin()
    {
        var frame = estimator.Frame;
        parameters.Hold(parameters.WithNo(objective.Matrix.Totals(frame).Exposure), CoefficientStatus.NoData);
        coefficients[0] = estimator.Link.Predictor(frame.MeanResponse) - (frame.Offset?.Total(frame.Weight) / frame.Weight.Total() ?? 0);
        deviance = objective.Evaluate(coefficients, observed: false);
        return double.IsFinite(deviance) && Aliasing.RuleOut(objective.Matrix, parameters.Unpenalised, frame.Weight) is not null
            && Aliasing.LeftBy(Penalties(slots.Layout.Terms), objective.Matrix, parameters) is [];
    }

    private Criterion? Iterate()
    {
        var layout = slots.Layout;
        var reml = new Reml(layout, estimator, term => parameters.Among(slot => layout.TermOf(slot) == term));
        var given = Penalties(layout.Terms.Where(term => !Reml.Chooses(term)));
        var effective = 1.0;
        for (var step = 1; ; step++)
        {
            estimator.Workers.Report(Invariant($"Choosing strengths, step {step}"));
            var model = objective.Quadratic(parameters.Map, coefficients, without: _ => false);
            foreach (var penalty in given)
                model.Add(penalty.Evaluate(coefficients, observed: false));
            var dispersion = criterion.EstimatesDispersion ? Solution(step).Pearson() / (criterion.ReportedCount - effective) : 1;
            if (!(dispersion > 0))
                return null;
            var choice = reml.Choose(model, dispersion, ShareLeft);
            estimator = estimator with { Strengths = choice.Strengths.UnionBy(estimator.Strengths, term => term.Key).ToDictionary() };
            if (criterion.EstimatesDispersion)
                effective = EffectiveParameters(choice.Factor);
            if (MoveTowards(choice.Coefficients) is not { } gain)
                return null;
            var isSettled = step > 1 && choice.IsUnchanged && gain < SlightGain * dispersion;
            if (isSettled || step >= Math.Min(MostSteps, estimator.MaxIterations))
                return criterion with { Estimator = estimator, Start = Solution(step), Iterations = step, Settled = isSettled };
        }
    }

    private double EffectiveParameters(Cholesky factor) => parameters.Map.Count - Penalties(slots.Layout.Terms)
        .Sum(penalty => penalty.Evaluate(coefficients, observed: false).DegreesTaken(factor, parameters.Map));

    // Gives the fall in the penalised deviance; null if none is found.
    private double? MoveTowards(double[] target)
    {
        var penalties = Penalties(slots.Layout.Terms);
        double Penalty(double[] at) => penalties.Sum(penalty => penalty.Evaluate(at, observed: false).Total);
        var before = deviance + Penalty(coefficients);
        for (var halving = 0; halving < MostHalvings; halving++)
        {
            deviance = objective.Evaluate(target, observed: false);
            var gain = before - deviance - Penalty(target);
            if (gain >= -1e-12 * before)
            {
                coefficients = target;
                return gain;
            }
            target = RowArrays.Make(target.Length, slot => (coefficients[slot] + target[slot]) / 2);
        }
        return null;
    }

    private Penalty[] Penalties(IEnumerable<TermLayout> terms) =>
        [.. terms.Where(term => term.IsPenalised).Select(term => SquaredPenalty.Of(term, estimator.Strengths[term.Term].ByPart))];

    private NewtonSolution Solution(int steps) =>
        new(objective, slots, parameters, new Minimum(coefficients, deviance, steps, Converged: true), [], parameters.Unpenalised.Count);
}
