namespace RatingModels;

/// <summary>What a term would add to the starting model; for an interaction, to that model with the interaction's margins.</summary>
/// <param name="Term">The term's name.</param>
/// <param name="DegreesOfFreedom">The parameters that it adds.</param>
/// <param name="Change">The fall in deviance, or in the sum of squares.</param>
/// <param name="PValue">The chance of so large a fall if the term had no effect.</param>
/// <param name="Gain">The fall in the information criterion; below 0, the term is not worth its parameters.</param>
public sealed record Candidate(string Term, int DegreesOfFreedom, double Change, double? PValue, double Gain)
{
    /// <summary>The degrees of freedom, unrounded where some terms are penalised.</summary>
    public double EffectiveDegreesOfFreedom { get; internal init; } = DegreesOfFreedom;
}

/// <summary>A model on the path of a stepwise search.</summary>
/// <param name="Term">The term that was added or dropped to reach it; null for the start.</param>
/// <param name="IsAdded">Whether that term was added.</param>
/// <param name="Parameters">The model's rank.</param>
/// <param name="Deviance">Its deviance, or sum of squares, if that is defined.</param>
/// <param name="Score">Its information criterion.</param>
public sealed record SelectionStep(string? Term, bool IsAdded, int Parameters, double? Deviance, double Score)
{
    /// <summary>Its parameters, unrounded where some terms are penalised.</summary>
    public double EffectiveParameters { get; internal init; } = Parameters;
}

/// <summary>Tries terms in and out of a model. An interaction enters only after its margins, and they stay while it does.</summary>
internal sealed class TermSearch
{
    // A pair that the user did not name is not tried beyond this size.
    private const int MostSlots = 2_500;
    private readonly SelectionSpec spec;
    private readonly Criterion criterion;
    private readonly Judge judge;
    private readonly Formula widest;
    private readonly List<Term> scope, kept;
    private string stage = "Selecting terms";

    public TermSearch(SelectionSpec spec, Criterion criterion, Judge judge)
    {
        this.spec = spec;
        this.criterion = criterion;
        this.judge = judge;
        widest = spec.Widest.Formula;
        scope = [.. widest.Terms.Where(term => term.Order > 0)];
        kept = [.. SelectionSpec.Parse(spec.Keep)];
        if (kept.Except(spec.Start.Formula.Terms).FirstOrDefault() is { } stranger)
            throw new RefusalException(
                $"'{stranger.Text}' is to be kept, but is not in {spec.Start.Formula}. Write it as the formula does.");

        var mains = scope.FindAll(term => term.Order == 1);
        kept.AddRange(mains.Where(term => criterion.Estimator.Constraints.Bind(new Layout([term], criterion.Observed.Predictors))));
        if (spec.Interactions)
            AddPairs(mains);
    }

    public List<Warning> Warnings { get; } = [];

    public List<Candidate> Rank()
    {
        var terms = spec.Start.Formula.Terms;
        var start = Fit(terms, null);
        var ranking = new List<Candidate>();
        var candidates = scope.Except(terms).ToList();
        foreach (var (index, term) in candidates.Index())
        {
            stage = Invariant($"Selecting terms, ranking {index + 1:N0} of {candidates.Count:N0}");
            var lower = terms.Union(Margins(term)).ToList();
            var smaller = lower.Count == terms.Count ? start : Fit(lower, start);
            var tuned = TunedFor([.. lower, term]);
            var larger = Fit([.. lower, term], smaller, tuned);
            if (!smaller.Converged || !CanJudge(larger))
                continue;
            var name = widest.NameOf(term);
            var test = PenalisedChange.AppliesTo(larger)
                ? new PenalisedChange(term, smaller, larger) { Held = Fit(lower, smaller, tuned) }.ToRow(name, tuned, larger)
                : tuned.TestChange(name, larger.Rank - smaller.Rank, Math.Max(0, smaller.Deviance - larger.Deviance), larger);
            var gain = judge.Score(smaller) - judge.Score(larger);
            ranking.Add(new(name, test.DegreesOfFreedom, test.Change, test.PValue, gain)
            {
                EffectiveDegreesOfFreedom = test.EffectiveDegreesOfFreedom,
            });
        }

        return [.. ranking.OrderByDescending(candidate => candidate.Gain)];
    }

    public (List<SelectionStep> Steps, Formula Chosen) Walk()
    {
        var terms = spec.Start.Formula.Terms;
        var solution = Fit(terms, null);
        List<SelectionStep> steps = [Step(null, false, solution)];
        while (BestMove(terms, solution, steps[^1].Score, steps.Count) is var (term, next))
        {
            steps.Add(Step(term, !terms.Contains(term), next));
            terms = Toggle(terms, term);
            solution = next;
        }

        return (steps, widest.With(terms));
    }

    private static List<Term> Toggle(IReadOnlyList<Term> terms, Term term) =>
        terms.Contains(term) ? [.. terms.Except([term])] : [.. terms, term];

    private void AddPairs(List<Term> mains)
    {
        var estimator = criterion.Estimator;
        var predictors = criterion.Observed.Predictors;
        var pairs = mains.SelectMany((first, index) => mains.Skip(index + 1).Select(first.With)).Except(scope)
            .Where(pair => !Names.Match(pair.Variables[0].Column, pair.Variables[1].Column)).ToList();
        var penalised = pairs.FindAll(pair => pair.IsPenalised);
        pairs.RemoveAll(penalised.Contains);
        if (penalised.Count > 0)
        {
            Warnings.Add(new("not-tried", "These pairs have a penalised term, and were not tried. Name their two-way tables among the "
                + $"candidates, as smooth(a, b): {Names.List(penalised.Select(widest.NameOf))}."));
        }

        var untried = pairs.FindAll(pair => (double)predictors[pair.Variables[0]].Width * predictors[pair.Variables[1]].Width > MostSlots
            || estimator.Constraints.Bind(new Layout([pair], predictors)));
        scope.AddRange(pairs.Except(untried));
        if (untried.Count > 0)
        {
            Warnings.Add(new("not-tried",
                Invariant($"These pairs have over {MostSlots:N0} levels, or a fixed or ordered factor, and were not tried: ")
                + $"{Names.List(untried.Select(widest.NameOf))}."));
        }
    }

    private (Term Term, Solution Solution)? BestMove(IReadOnlyList<Term> terms, Solution current, double lowest, int step)
    {
        var best = default((Term, Solution)?);
        var moves = scope.FindAll(term => terms.Contains(term) ? CanDrop(term, terms) : CanAdd(term, terms));
        foreach (var (index, term) in moves.Index())
        {
            stage = Invariant($"Selecting terms, step {step}, fit {index + 1:N0} of {moves.Count:N0}");
            var trial = Fit(Toggle(terms, term), current);
            if (!CanJudge(trial))
                continue;

            // A term that the others wholly alias goes at once, though that gains nothing.
            var score = judge.Score(trial);
            if (terms.Contains(term) && trial.Rank == current.Rank && Math.Abs(score - judge.Score(current)) <= Judge.Slack)
                return (term, trial);
            if (score < lowest - Judge.Slack)
                (best, lowest) = ((term, trial), score);
        }

        return best;
    }

    private bool CanAdd(Term term, IReadOnlyList<Term> terms) => spec.Direction is StepDirection.Both or StepDirection.Forward
        && Margins(term).All(terms.Contains);

    private bool CanDrop(Term term, IReadOnlyList<Term> terms) => spec.Direction is StepDirection.Both or StepDirection.Backward
        && terms.Count > 1 && !kept.Contains(term) && !terms.Any(other => other.RestsOn(term));

    private IEnumerable<Term> Margins(Term term) => SelectionSpec.WithMargins(term).Except([term]).Union(scope.Where(term.RestsOn));

    // Each model has its own strengths, so that its score is that of the fit which a user would make of it.
    private Criterion TunedFor(IReadOnlyList<Term> terms)
    {
        var estimator = criterion.Estimator;
        var named = criterion with { Estimator = estimator with { Workers = estimator.Workers.Within(stage) } };
        return named.TunedFor(widest.With(terms));
    }

    private Solution Fit(IReadOnlyList<Term> terms, Solution? near, Criterion? tuned = null)
    {
        criterion.Estimator.Workers.Report(stage);
        return (tuned ?? TunedFor(terms)).Estimator.Estimate(terms.OrderBy(term => term.Order), near);
    }

    private bool CanJudge(Solution solution)
    {
        // With its own estimate of the dispersion, a model that leaves no residual has a likelihood without limit.
        var needsResidual = judge.HasLikelihood && criterion.EstimatesDispersion;
        var problem = !solution.Converged ? "did not converge"
            : needsResidual && criterion.DegreesOfFreedom(solution) <= 0 ? "leaves no degrees of freedom"
            : needsResidual && criterion.FitsExactly(solution) ? "fits the data exactly"
            : null;
        if (problem is not null)
        {
            var model = widest.With(solution.Layout.Terms.Select(term => term.Term));
            Warnings.Add(new("passed-over", $"{model} {problem}, and was passed over."));
        }
        return problem is null;
    }

    private SelectionStep Step(Term? term, bool isAdded, Solution solution) =>
        new(term is null ? null : widest.NameOf(term), isAdded, solution.Rank, criterion.Deviance(solution), judge.Score(solution))
        { EffectiveParameters = solution.EffectiveParameters };
}
