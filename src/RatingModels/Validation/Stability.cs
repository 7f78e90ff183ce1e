namespace RatingModels;

/// <summary>A term's relativities in each period, and a test of whether they differ.</summary>
/// <param name="Term">The term's name.</param>
/// <param name="Levels">Each level's coefficient in each of the periods, against the same base level.</param>
/// <param name="Test">What letting the term vary by period adds to the model with a level for each period.</param>
public sealed record TermStability(string Term, IReadOnlyList<IReadOnlyList<Coefficient>> Levels, DevianceRow Test);

/// <summary>
/// Whether a model's relativities hold from one period to the next. Each term in turn is let vary while the others do not.
/// </summary>
public sealed class Stability : Result
{
    private const int MostPeriods = 60;
    private readonly ModelSpec spec;

    /// <summary>Follows a fit over a column of its own table, or of the same rows with further columns.</summary>
    internal Stability(ModelFit fit, string column, Dataset? table = null)
    {
        var formula = fit.Spec.Formula;
        var own = fit.Data.Rows.Factors.Select(factor => factor.Variable)
            .FirstOrDefault(variable => !variable.IsPart && Names.Match(variable.Column, column));
        if (own is { IsPenalised: true, HasCollective: false })
        {
            throw new RefusalException($"{own.Text} draws the periods together, so the other terms cannot be followed over them. "
                + $"Write factor({Formula.Quote(own.Column)}) for it in this test.")
            { Column = own.Column };
        }

        var time = own is null ? Formula.ParseTerms($"factor({Formula.Quote(column)})")[0] : new Term([own]);
        spec = fit.Spec with { Family = fit.Family, Formula = formula.With([.. formula.Terms, Term.Intercept, time]) };
        var data = new ModelData(spec, table ?? fit.Data.Table, fit.Data.Workers);
        var periods = (FactorPredictor)data.Rows.Predictors[time.Variables[0]];
        if (periods.Width is < 2 or > MostPeriods)
        {
            throw new RefusalException(Invariant($"{data.Table.Source}, column '{column}': stability needs 2 to {MostPeriods} periods, ")
                + Invariant($"and this has {periods.Width:N0}. Give a column of years or quarters."))
            { File = data.Table.Source, Column = column };
        }

        var criterion = Criterion.For(spec, data);
        var steady = criterion.Estimator.Estimate(spec.Formula.Terms, criterion.Start);
        var others = steady.Layout.Terms.Where(term =>
            term.Term.Order > 0 && !term.Predictors.Any(one => Names.Match(one.Variable.Column, column))).ToList();
        var free = others.FindAll(term =>
            term.Predictors is [FactorPredictor { IsPenalised: false } or CurvePredictor { Variable.IsPlain: true }]
            && formula.Terms.Count(other => other.Contains(term.Term)) == 1
            && !criterion.Estimator.Constraints.Bind(new Layout([term.Term], data.Rows.Predictors)));
        var warnings = fit.Warnings.Union(LevelSlips.Of(periods.Variable, periods.Levels)).ToList();
        Column = column;
        Periods = periods.Levels;
        Terms = [.. free.Select(term => Vary(term.Predictors[0], periods, criterion, steady, warnings))];
        if (others.Except(free).Select(term => term.Name).ToList() is [_, ..] skipped)
        {
            warnings.Add(new("not-tried", "Curves, interactions and fixed, ordered, credible or penalised factors "
                + $"are not followed over time: {Names.List(skipped)}."));
        }
        Warnings = warnings;
    }

    /// <summary>The column of periods.</summary>
    public string Column { get; }

    /// <summary>The periods, in order.</summary>
    public IReadOnlyList<string> Periods { get; }

    /// <summary>Each factor and straight line that is in no interaction, and is neither fixed nor ordered.</summary>
    public IReadOnlyList<TermStability> Terms { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        if (Terms.Count == 0)
            return [];
        var format = spec.Link.HasRelativities ? CellFormat.Fixed(4) : CellFormat.Significant();
        double? Shown(double? effect) => spec.Link.HasRelativities && effect is { } value ? Math.Exp(value) : effect;
        return
        [
            new("stability", $"Do the terms vary with {Column}?",
                [new("Term"), new("df", CellFormat.Count), new("Change", CellFormat.Significant()), new("p-value", CellFormat.Probability)],
                Terms.Select(term => new ResultCell[] { term.Term, term.Test.DegreesOfFreedom, term.Test.Change, term.Test.PValue }))
            { Notes = ["The change is the fall in deviance when the term may differ by period. A small p-value says that it does."] },
            new("relativities-by-period", $"{FitTables.EffectHeading(spec.Link)} by {Column}",
                [
                    new("Term"), new("Level"), new("Period"), new(spec.Volume.Heading, CellFormat.Fixed(1)),
                    new(FitTables.EffectHeading(spec.Link), format), new("95% from", format), new("to", format), new("Status"),
                ],
                Terms.SelectMany(term => term.Levels).SelectMany(level => level.Zip(Periods, (one, period) => new ResultCell[]
                {
                    one.Term, one.Level, period, one.Exposure, one.Relativity ?? one.Estimate, Shown(one.Lower), Shown(one.Upper),
                    one.Status == CoefficientStatus.Estimated ? null : Names.Spell(one.Status),
                })))
            { Notes = spec.Robust is null ? [] : ["These intervals and tests take the family's variance, and are not the robust ones."] },
        ];
    }

    // With the term nested in the periods, each slot is one level's effect in one period.
    private TermStability Vary(Predictor predictor, FactorPredictor periods, Criterion criterion, Solution steady, List<Warning> warnings)
    {
        criterion.Estimator.Workers.Report($"Following {predictor.Name} over {Column}");
        var nested = new Term([periods.Variable, predictor.Variable]);
        var varying = criterion.Estimator.Estimate([.. spec.Formula.Terms.Except([new Term([predictor.Variable])]), nested]);
        if (!varying.Converged || !steady.Converged)
            warnings.Add(new("not-converged", $"The fit of {predictor.Name} by {Column} did not converge, so its figures are not exact."));
        var layout = varying.Layout.Find(nested)!;
        var listed = new Estimates(spec with { Base = BaseLevels.Largest }, criterion, varying).List()
            .GetRange(layout.FirstSlot, layout.Size);

        // An aliased level, as when a period lacks the base, leaves the period's others measured against something else.
        var byPeriod = listed.Chunk(predictor.Width).Select(period => period.Select((one, level) =>
            (period.Any(other => other.Status == CoefficientStatus.Aliased) && one.Exposure > 0
                ? new Coefficient("", null, CoefficientStatus.Aliased) { Exposure = one.Exposure, Actual = one.Actual }
                : one) with
            { Term = predictor.Name, Level = predictor.Label(level) }).ToList()).ToList();
        var degrees = varying.FreeRank - steady.FreeRank;
        var change = Math.Max(0, steady.Penalised - varying.Penalised);
        return new(
            predictor.Name,
            [.. Enumerable.Range(0, predictor.Width).Select(level => byPeriod.ConvertAll(period => period[level]))],
            criterion.TestChange(predictor.Name, degrees, change, varying));
    }
}
