namespace RatingModels;

/// <summary>
/// Fits any choice of terms to one frame, so that a model and its rivals are measured on the same observations and weights.
/// </summary>
internal sealed record Estimator(Frame Frame, Family Family, Link Link, IReadOnlyDictionary<Predictor, int> BaseLevels, Workers Workers)
{
    public const int DefaultIterations = 100;

    public int MaxIterations { get; init; } = DefaultIterations;

    public Constraints Constraints { get; init; } = Constraints.None;

    /// <summary>The strength of each penalised term. Until a term has one, its levels are held at the collective.</summary>
    public IReadOnlyDictionary<Term, Strength> Strengths { get; init; } = new Dictionary<Term, Strength>();

    /// <summary>The weights of a fit with shrunk levels, if the family needs others than its own.</summary>
    public MarginalWeights? Marginal { get; init; }

    /// <summary>Whether the frame is a full grid whose weights are a product of one for each level.</summary>
    public bool IsOrthogonal { get; init; }

    /// <summary>Fits the terms, starting from a similar model's solution if there is one.</summary>
    public Solution Estimate(IEnumerable<Term> terms, Solution? near = null)
    {
        var layout = new Layout(terms, Frame.Predictors);
        var slots = Slots.Of(layout, BaseLevels);
        var flat = layout.Terms.Where(term => term.IsPenalised && PenaltyOn(term, Family, 1) is null);
        foreach (var slot in flat.SelectMany(term => term.Slots))
            slots.Hold(slot, 0, CoefficientStatus.Collective);
        if (!Constraints.Bind(layout))
            return IsOrthogonal && layout.HasIntercept && layout.MissingMargin() is null
                ? new OrthogonalSolution(this, slots)
                : Solve(slots, near as NewtonSolution);
        Constraints.Fix(slots);
        return OrderedFit.Solve(this, slots, near as NewtonSolution);
    }

    public NewtonSolution Solve(Slots slots, NewtonSolution? near)
    {
        var solution = Solve(slots, near, slots.IsFree);

        // A level that turns out to be aliased has no coefficient with which to make up for the centring of its slope.
        var lost = solution.Matrix.Scaling.Anchors.Where(slot => solution.Status[slot] == CoefficientStatus.Aliased).ToHashSet();
        return lost.Count == 0 ? solution : Solve(slots, null, slot => slots.IsFree(slot) && !lost.Contains(slot));
    }

    /// <summary>Whether a penalty settles a term's levels, which it does not at a strength of 0.</summary>
    public bool Penalises(TermLayout term) => PenaltyOn(term, Family, 1) is { Contrasts.Count: > 0 };

    private NewtonSolution Solve(Slots slots, NewtonSolution? near, Func<int, bool> canCentre)
    {
        var matrix = new ModelMatrix(slots.Layout, Frame, canCentre, Workers);
        var objective = new Objective(matrix, Frame, Family, Link, Workers)
        {
            Penalties = Penalties(slots.Layout, Family, 1),
            Corners = Corners.Of(this, slots, matrix),
        };
        if (Marginal is not null && objective.Penalties.Length > 0)
        {
            objective = new Objective(matrix, Marginal.Apply(Frame), Family.Poisson, Link, Workers)
            {
                Penalties = Penalties(slots.Layout, Family.Poisson, Marginal.Scale),
                Corners = objective.Corners,
                Stated = objective,
            };
        }

        return Irls.Fit(objective, slots, near, MaxIterations);
    }

    private Penalty[] Penalties(Layout layout, Family family, double scale) =>
        [.. layout.Terms.Select(term => PenaltyOn(term, family, scale)).OfType<Penalty>()];

    private Penalty? PenaltyOn(TermLayout term, Family family, double scale) =>
        Strengths.GetValueOrDefault(term.Term)?.On(term, family, Link, scale);
}
