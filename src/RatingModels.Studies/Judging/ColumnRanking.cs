namespace RatingModels.Studies;

/// <summary>A column of a model's data.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="IsInModel">Whether any term has it.</param>
/// <param name="Objection">Why it is not ranked, if it is not.</param>
internal sealed record RankedColumn(string Name, bool IsInModel, string? Objection)
{
    /// <summary>What it would add or, in the model, is worth: the fall in scaled deviance less 2 for each parameter.</summary>
    public double? Gain { get; init; }
}

/// <summary>Ranks the columns of a model's data.</summary>
internal static class ColumnRanking
{
    /// <summary>
    /// The columns as far as the study tells, with no look at the rows: those in the model first, and those with a role last.
    /// </summary>
    public static List<RankedColumn> Unranked(Scenario scenario, LiveModel model)
    {
        var table = model.Fit.Data.Table;
        var roles =
            Roles(scenario, model).Where(role => role.Column is not null).ToLookup(role => Names.Key(role.Column!), role => role.Role);
        RankedColumn Describe(Column column) => model.Fit.Spec.Formula.Variables.Any(variable => variable.IsOf(column.Name))
            ? new(column.Name, true, null)
            : new(column.Name, false,
                FactorGuesses.HasOwnName(table, column) ? roles[Names.Key(column.Name)].FirstOrDefault() : "no name of its own");
        return InOrder(table.Columns.DistinctBy(column => column.Name).Select(Describe));
    }

    /// <summary>Every column, the best first. One in the model is worth what is lost without any of its terms.</summary>
    public static List<RankedColumn> Of(Scenario scenario, LiveModel model, Workers workers)
    {
        var tests = new ScoreTests(model.Fit);
        var rows = ModelRows.Of(model.Fit);
        RankedColumn Rank(RankedColumn column)
        {
            workers.Report("Ranking the columns");
            if (column.IsInModel)
                return column with { Gain = Worth(model.Fit, column.Name, tests) };
            if (column.Objection is not null)
                return column;
            var candidate = rows.Candidate(column.Name, workers);
            return candidate.Levels is not { Codes: var levels } ? column with { Objection = candidate.Objection }
                : column with { Gain = (candidate.Term.IsPenalised ? tests.OfShrunk(levels) : tests.OfFactor(levels)).Defined() };
        }

        return InOrder(Unranked(scenario, model).ConvertAll(Rank));
    }

    /// <summary>
    /// The columns with which one would best interact, the best first. Those of very many levels are left out, and so are the pairs
    /// that the model has.
    /// </summary>
    public static List<RankedColumn> Pairs(Scenario scenario, LiveModel model, string column, Workers workers)
    {
        var fit = model.Fit;
        var rows = ModelRows.Of(fit);
        Codes? LevelsOf(string name)
        {
            workers.Report("Ranking the pairs");
            var own = fit.Data.Rows.Factors.FirstOrDefault(factor => !factor.IsPenalised && factor.Variable.IsOf(name));
            var levels = own is null ? rows.Candidate(name, workers).Levels?.Codes : fit.Data.Rows.Levels[own];
            return levels?.Range <= Objections.ManyLevels ? levels : null;
        }

        if (LevelsOf(column) is not { } chosen)
            return [];
        var tests = new ScoreTests(fit);
        var paired = fit.Spec.Formula.Terms.Where(term => Reads(term, column)).ToList();
        return InOrder(
            from other in Unranked(scenario, model)
            where other.Objection is null && !Names.Match(other.Name, column) && !paired.Exists(term => Reads(term, other.Name))
            let levels = LevelsOf(other.Name)
            where levels is not null
            select other with { Gain = tests.OfPair(chosen, levels).Defined() });
    }

    private static bool Reads(Term term, string column) => term.Variables.Any(variable => variable.IsOf(column));

    private static List<RankedColumn> InOrder(IEnumerable<RankedColumn> columns) =>
    [
        .. columns.OrderBy(column => column.Objection is not null).ThenByDescending(column => column.Gain)
            .ThenBy(column => !column.IsInModel),
    ];

    // The fit's own cells, codes and strengths serve, and it starts from the fit, so this takes a few passes over the cells.
    private static double? Worth(ModelFit fit, string column, ScoreTests tests)
    {
        var others = fit.Spec.Formula.Terms.Where(term => !Reads(term, column)).Prepend(Term.Intercept).Distinct();
        if (Attempt.To(() => fit.Criterion.Estimator.Estimate(others, fit.Solution)).Value is not { Converged: true } without)
            return null;
        var fall = Deviance(fit, without) - Deviance(fit, fit.Solution);
        return tests.Gain(fall, fit.Solution.EffectiveParameters - without.EffectiveParameters).Defined();
    }

    private static double Deviance(ModelFit fit, Solution solution)
    {
        if (!fit.Criterion.IsLeastSquares)
            return solution.Deviance;
        var cells = fit.Criterion.Observed;
        var rates = CellTransform.Undo(fit.Spec with { BackTransform = BackTransform.InverseLink }, cells, solution.Means);
        return ScoreTests.FamilyOf(fit).Deviance(cells.Response, cells.Weight, rates);
    }

    private static (string? Column, string Role)[] Roles(Scenario scenario, LiveModel model)
    {
        const string Outcome = "an outcome of the claims", Time = "a time, not a feature of the risk";
        var spec = model.Fit.Spec;
        var policies = scenario.Policies;
        var cover = policies.Cover;
        (string?, string)[] ofModel =
        [
            (spec.Formula.Response.Column, "the response"), (spec.Exposure, "the exposure"), (spec.Weight, "the weight"),
            .. spec.Formula.Offsets.Select(offset => (offset.Column, "the offset")),
            .. spec.Formula.Variables.OfType<SpatialVariable>()
                .SelectMany(places => places.Auxiliaries.Select(axis => (axis.Column, $"a coordinate of {places.Column}"))),
        ];
        return model.Source.Data is not null ? ofModel :
        [
            .. ofModel, (policies.Exposure, "an exposure, not a feature of the risk"), (policies.KeyColumn, "an identifier"),
            (policies.ClaimCount, Outcome), (Claims.CountColumn, Outcome), (Claims.CostColumn, Outcome), (Claims.AllColumn, Outcome),
            (policies.Year, Time), (cover?.Start, Time), (cover?.End, Time), (cover?.Cancelled, Time), (PolicyRows.FromColumn, Time),
            (PolicyRows.ToColumn, Time), (scenario.Existing?.Column, "a price or a rate, not a feature of the risk"),
        ];
    }
}
