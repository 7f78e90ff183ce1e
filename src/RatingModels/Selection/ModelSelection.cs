namespace RatingModels;

/// <summary>
/// What each candidate term adds, the path of a stepwise search, the model that it chose, and the levels that could be merged.
/// </summary>
public sealed class ModelSelection : Result
{
    private readonly List<string> notes;
    private readonly string misfit;
    private readonly bool hasStrengths;

    internal ModelSelection(SelectionSpec spec, Dataset table, Workers workers)
    {
        var (start, widest) = (spec.Start, spec.Widest);
        if (widest.Formula.Variables.Any(variable => Names.Match(variable.Column, start.Formula.Response.Column)))
            throw new RefusalException($"The response, {start.Formula.Response.Text}, is also a candidate. Take it out of the candidates.");
        if (widest.Formula.Variables.Any(variable => variable.HasCollective))
        {
            throw new RefusalException("Terms cannot be selected beside a credible() factor, whose shrinking changes with each of them. "
                + "Select without it, then add it and compare the two models by cross-validation.");
        }

        PenalisedModel.Check(widest);
        var data = new ModelData(widest, table, workers);

        // This refuses a candidate interaction of a factor that is fixed or ordered.
        _ = ModelConstraints.Of(widest, data.Rows);
        var reference =
            start with { Formula = start.Formula.With(start.Formula.Terms.Concat(widest.Formula.Terms.Where(term => term.Order == 1))) };
        var criterion = Criterion.For(reference, data);
        var judge = new Judge(reference, criterion, spec.Criterion);
        var search = new TermSearch(spec, criterion, judge);
        Candidates = search.Rank();
        var (steps, chosen) = search.Walk();
        Steps = steps;
        Fit = (start with { Formula = chosen, Base = start.Base.IsMean ? start.Base : BasesOf(chosen, criterion) })
            .Fit(data.UsedRows(), workers);
        var merger = new LevelMerger(chosen, criterion.TunedFor(chosen).Estimator, judge, data.Sample.Data);
        Merges = merger.Suggest();
        MergedFormula = merger.Merged;
        ScoreName = judge.Heading;
        Warnings = [.. data.Sample.Warnings.Concat(criterion.Warnings).Concat(search.Warnings).Concat(merger.Warnings).Concat(Fit.Warnings)
            .Concat(RobustErrors.BesideDeviance(start)).Distinct()];
        hasStrengths = widest.Formula.IsPenalised;
        misfit = criterion.IsLeastSquares ? "Sum of squares" : "Deviance";
        var observations = criterion.Reported == data.Rows ? "rows" : "cells";
        notes = [Invariant($"Every model is fitted to the same {criterion.ReportedCount:N0} {observations}. {judge.Note}")];
        if (hasStrengths)
            notes.Add($"Each model chooses its own strengths, at no cost in {ScoreName}, which flatters it: validate before use.");
        if (start.Family.NeedsShape && criterion.Estimator.Family is var family && (family.Theta ?? family.Power) is { } shape)
            notes.Add(Invariant(
                $"The {(family.Theta is null ? "power" : "theta")} is held at {shape:G5}, its estimate with every candidate main effect."));
    }

    /// <summary>The terms that the starting model lacks, the greatest gain first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>The starting model, and then each step.</summary>
    public IReadOnlyList<SelectionStep> Steps { get; }

    /// <summary>What the scores are: AIC or BIC, or QAIC or QBIC where there is no likelihood.</summary>
    public string ScoreName { get; }

    /// <summary>The chosen model, without merges, fitted to the rows of the search.</summary>
    public ModelFit Fit { get; }

    /// <summary>Merges for the chosen model's factors, other than those that are fixed, ordered, penalised or in an interaction.</summary>
    public IReadOnlyList<SuggestedMerge> Merges { get; }

    /// <summary>The chosen formula with every suggested merge.</summary>
    public Formula MergedFormula { get; }

    private CellFormat DegreesFormat => hasStrengths ? CellFormat.Fixed(2) : CellFormat.Count;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
        [.. new[] { CandidateTable(), StepTable(), MergeTable() }.Where(table => table.Rows.Count > 0)];

    // The bases are named afresh, since the user may have named one for a factor that has been dropped.
    private static BaseLevels BasesOf(Formula chosen, Criterion criterion) =>
        criterion.Observed.Factors.Where(factor => chosen.Variables.Contains(factor.Variable) && !factor.Variable.IsPart).Aggregate(
            BaseLevels.Largest, (bases, factor) =>
                bases.With(chosen.NameOf(factor.Variable), factor.Levels[criterion.Estimator.BaseLevels[factor]]));

    private ResultTable CandidateTable() => new(
        "candidates",
        "Candidates, by what each adds alone",
        [
            new("Term"), new("df", DegreesFormat), new(misfit, CellFormat.Significant()), new("p-value", CellFormat.Probability),
            new($"Fall in {ScoreName}", CellFormat.Fixed(2)),
        ],
        Candidates.Select(term => new ResultCell[] { term.Term, term.EffectiveDegreesOfFreedom, term.Change, term.PValue, term.Gain }))
    {
        Notes = ["Each is added to the starting model; an interaction, to that model with its margins.",
            .. hasStrengths ? [PenalisedChange.Note] : Array.Empty<string>()],
    };

    private ResultTable StepTable() => new(
        "steps",
        $"Stepwise selection by {ScoreName}",
        [new("Step"), new("Parameters", DegreesFormat), new(misfit, CellFormat.Significant(6)), new(ScoreName, CellFormat.Fixed(2))],
        Steps.Select(step => new ResultCell[]
        {
            step.Term is null ? "Start" : $"{(step.IsAdded ? "Add" : "Drop")} {step.Term}", step.EffectiveParameters,
            step.Deviance, step.Score,
        }))
    { Notes = [.. notes, $"Chosen: {Fit.Spec.Formula}"] };

    private ResultTable MergeTable() => new(
        "merges",
        "Suggested merges",
        [new("Factor"), new("Levels to join"), new($"Fall in {ScoreName}", CellFormat.Fixed(2))],
        Merges.SelectMany(merge => merge.Groups.Select((group, index) =>
            new ResultCell[] { merge.Factor, string.Join(", ", group), index == 0 ? merge.Gain : default(double?) })))
    {
        Notes =
        [
            "Bands and numbers join their neighbours in order; other levels, their neighbours in relativity. "
                + "The data chose these groups, so the gain flatters them: validate before use.",
            $"With them: {MergedFormula}",
        ],
    };
}
