namespace RatingModels;

/// <summary>Measures a model's terms by refitting it with and without them, each time from a solution near by.</summary>
internal sealed class DevianceAnalysis(Criterion criterion, Formula formula, Solution whole, IReadOnlyList<Warning>? warnings = null)
{
    // An interaction that the user did not name is not tried beyond this size, nor among more pairs than this.
    private const int MostSlots = 2_500, MostPairs = 250;
    private const string CredibleNote = "A credible factor has effective degrees of freedom and no test: judge it by cross-validation. "
        + "Its k is held throughout, and a term added beside it is measured by the penalised deviance, so the changes need not add up.";

    private const string HeldNote = "Every model has the strengths of the whole one.";
    private const string OrderNote = "Levels that an order ties count as one parameter. Adding a term can make or undo ties in another, "
        + "and its df then includes that change.";

    private const string ExactNote = "The model fits exactly, which leaves no residual to test its terms against.";

    private readonly List<string> unconverged = [], notes = [];
    private int fits;
    private bool hasStrengths;
    private double? dispersion;

    private double Dispersion => dispersion ??= criterion.Dispersion(whole);

    public DevianceTable Sequential()
    {
        notes.Add(whole is OrthogonalSolution
            ? "The design is orthogonal, so the sums of squares are the same in any order."
            : "Each term is added to those above it, so the order matters.");
        return Table(SequentialRows());
    }

    public DevianceTable Drop()
    {
        notes.Add("Each term is taken out of the whole model in turn. A term within an interaction stays.");
        bool IsWithinAnother(Term term) => formula.Terms.Any(other => other.RestsOn(term));
        var outermost = formula.Terms.Where(term => term.Order > 0 && !IsWithinAnother(term));
        return Table([.. outermost.Select(term => Row(term, Fit(formula.Terms.Except([term]), whole), whole, whole))]);
    }

    public DevianceTable Add()
    {
        notes.Add("Each term is added alone to the model's terms of lower order. The residual is that of the model as given.");
        var rows = new List<DevianceRow>();
        var candidates = formula.Terms.Where(term => term.Order > 0).Concat(Feasible(TwoWayInteractions()));
        foreach (var order in candidates.GroupBy(term => term.Order).OrderBy(order => order.Key))
        {
            var lower = formula.Terms.Where(term => term.Order < order.Key).ToList();
            rows.AddRange(EachAddedTo(lower, Fit(lower, whole), order));
        }

        return Table(rows);
    }

    /// <summary>Each candidate added alone to the whole model. The criterion's frame must hold their variables.</summary>
    public DevianceTable Add(IReadOnlyList<Term> candidates)
    {
        notes.Add("Each term is added alone to the model as given, whose residual this is.");
        if (!formula.Terms.Concat(candidates).Any(term => term.HasRoughness))
            return Table([.. EachAddedTo(formula.Terms, whole, candidates)]);

        // Strengths chosen with every candidate present would flatten one that repeats another.
        var own = criterion.TunedFor(formula);
        var alone = new DevianceAnalysis(own, formula, own.Estimator.Estimate(formula.Terms, whole), warnings) { hasStrengths = true };
        alone.notes.AddRange([.. notes, "Each model chooses its own strengths."]);
        return alone.Table([.. candidates.Select(alone.AddedAndTuned)]);
    }

    /// <summary>The model's terms in order, and then pairs of its factors that are too many to fit at once.</summary>
    public DevianceTable SequentialThenEach(IReadOnlyList<Term> further)
    {
        notes.Add("Each main effect is added to those above it. "
            + "Each interaction is added alone to the main effects, whose residual this is.");
        var rows = SequentialRows();
        var pairs = Feasible(further);
        var found = new DevianceRow?[pairs.Count];
        if (PairGains.For(criterion, formula, whole) is { } gains)
            criterion.Estimator.Workers.Run(pairs.Count, pair => found[pair] = gains.Row(pairs[pair], Name(pairs[pair])));
        return Table([.. rows, .. pairs.Zip(found, (pair, row) => row ?? EachAddedTo(formula.Terms, whole, [pair]).Single())]);
    }

    /// <summary>The pairs of the model's main effects that it does not hold.</summary>
    public List<Term> TwoWayInteractions()
    {
        var mains = formula.Terms.Where(term => term is { Order: 1, IsPenalised: false }).ToList();
        return [.. mains.SelectMany((first, index) => mains.Skip(index + 1).Select(first.With)).Except(formula.Terms)];
    }

    public double SlotCount(Term term) =>
        term.Variables.Aggregate(1.0, (size, variable) => size * criterion.Observed.Predictors[variable].Width);

    private List<Term> Feasible(IReadOnlyList<Term> pairs)
    {
        var feasible = pairs.Where(pair => SlotCount(pair) <= MostSlots).Take(MostPairs).ToList();
        if (feasible.Count < pairs.Count)
            notes.Add($"Not tried, being too large or too many: {Names.List(pairs.Except(feasible).Select(Name))}.");
        return feasible;
    }

    private List<DevianceRow> SequentialRows()
    {
        var rows = new List<DevianceRow>();
        var larger = whole;
        for (var count = formula.Terms.Count - 1; count >= 0 && formula.Terms[count].Order > 0; count--)
        {
            var smaller = Fit(formula.Terms.Take(count), larger);
            rows.Insert(0, Row(formula.Terms[count], smaller, larger, whole));
            larger = smaller;
        }

        return rows;
    }

    private IEnumerable<DevianceRow> EachAddedTo(IReadOnlyList<Term> terms, Solution smaller, IEnumerable<Term> candidates) =>
        from candidate in candidates
        let larger = Fit(terms.Append(candidate).OrderBy(term => term.Order), smaller)
        select Row(candidate, smaller, larger, larger);

    private DevianceRow AddedAndTuned(Term candidate)
    {
        var wider = formula.With(formula.Terms.Append(candidate));
        var tuned = criterion.TunedFor(wider);
        var larger = tuned.Estimator.Estimate(wider.Terms, tuned.Start);
        if (!larger.Converged || !tuned.Settled)
            unconverged.Add(wider.ToString());
        return new PenalisedChange(candidate, whole, larger) { Held = tuned.Estimator.Estimate(formula.Terms, whole) }
            .ToRow(Name(candidate), criterion, larger);
    }

    private Solution Fit(IEnumerable<Term> terms, Solution near)
    {
        if (terms.SequenceEqual(formula.Terms))
            return whole;
        criterion.Estimator.Workers.Report(Invariant($"Analysing the deviance, fit {++fits}"));
        var solution = criterion.Estimator.Estimate(terms, near);
        if (!solution.Converged)
            unconverged.Add(formula.With(terms).ToString());
        return solution;
    }

    private DevianceRow Row(Term term, Solution smaller, Solution larger, Solution judge)
    {
        if (PenalisedChange.AppliesTo(larger) || PenalisedChange.AppliesTo(whole))
        {
            hasStrengths = true;
            notes.Add(HeldNote);
            return new PenalisedChange(term, smaller, larger).ToRow(Name(term), criterion, judge, judge == whole ? Dispersion : null);
        }

        if (larger.Layout.Terms.Any(other => other.IsPenalised))
            notes.Add(CredibleNote);
        if (term.IsPenalised)
            return new(Name(term), Math.Max(0, larger.Rank - smaller.Rank), Math.Max(0, smaller.Deviance - larger.Deviance), null, null);
        var degrees = larger.FreeRank - smaller.FreeRank;
        var change = Math.Max(0, smaller.Penalised - larger.Penalised);
        return criterion.TestChange(Name(term), degrees, change, judge, judge == whole ? Dispersion : null);
    }

    private string Name(Term term) => string.Join(':', term.Variables.Select(variable => criterion.Observed.Predictors[variable].Name));

    private DevianceTable Table(List<DevianceRow> rows)
    {
        if (hasStrengths)
            notes.Add(PenalisedChange.Note);
        else if (criterion.Estimator.Constraints.Directions.Count > 0)
            notes.Add(OrderNote);
        if (Dispersion == 0)
            notes.Add(ExactNote);
        return new DevianceTable
        {
            Rows = rows,
            ResidualDegreesOfFreedom = criterion.DegreesOfFreedom(whole),
            ResidualDeviance = criterion.Deviance(whole),
            TotalDegreesOfFreedom = criterion.ReportedCount - (formula.HasIntercept ? 1 : 0),
            TotalDeviance = criterion.NullDeviance(formula),
            Converged = whole.Converged && unconverged.Count == 0,
            IsLeastSquares = criterion.IsLeastSquares,
            EffectiveResidualDegrees = hasStrengths ? criterion.ReportedCount - whole.EffectiveParameters : null,
            Notes = [.. notes.Distinct()],
            Warnings = [.. warnings ?? [], .. unconverged.Select(NotConverged)],
        };
    }

    private static Warning NotConverged(string model) =>
        new("not-converged", $"The fit of {model} did not converge, so the changes beside it are not exact.");
}
