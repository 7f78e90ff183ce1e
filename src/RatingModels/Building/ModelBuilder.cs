namespace RatingModels;

/// <summary>The steps of a build: screen the rows and columns, search, cut to any budget, and give the reasons.</summary>
internal static class ModelBuilder
{
    public static BuiltModel Build(BuildSpec spec, Dataset table, Workers workers)
    {
        // 1. The rows, as a fit would take them, and the columns that may be rated on.
        workers.Report("Screening columns");
        var rows = new ModelData(spec.With(spec.Place is null ? [] : [new([BuildColumn.Spatial(spec.Place)])]), table, workers);
        var data = rows.UsedRows();
        var target = TargetOf(spec, rows.Sample);
        var screen = new ColumnScreen(spec, data, target, workers);

        // 2. The search of all the rows. The trial on part of them is apart from it, so they can run side by side.
        List<SmoothSearch> searches = [];
        List<HeldOutModel> heldOut = [];
        List<Action> jobs = [() => searches = Search(spec, screen.Columns, [target, .. CostTarget(spec, data, target)], workers)];
        if (spec.HoldsOut)
            jobs.Add(() => heldOut = HeldOutTrial.Run(screen.Columns, target, spec.MaxParameters, workers with { Progress = null }));
        workers.Run(small: false, [.. jobs]);

        // 3. The model: the smooth terms, or the steps nearest to them.
        var steps = spec.MaxParameters is { } budget ? new StepBudget(screen.Columns, searches).Spend(budget) : null;
        var terms = steps?.Select(column => new Term([column.Variable])) ?? searches[0].Terms.Select(term => term.Term);
        var model = spec.With(terms);
        string[] Ordered(int direction) => [.. screen.Columns.Where(column => column.Direction == direction)
            .Select(column => column.Name).Intersect(model.Formula.Columns)];
        model = model with { Rising = Ordered(1), Falling = Ordered(-1) };
        var verdicts = Verdicts.Of(screen, searches, steps);
        return new(model, () => model.Fit(table, workers))
        {
            Verdicts = verdicts,
            HeldOut = heldOut,
            CostFactors = searches is [_, var cost] && steps is not null ? [.. FactorsOf(cost, steps)] : [],
            Warnings =
            [
                .. rows.Sample.Warnings,
                .. rows.Coded.Factors.OfType<SpatialPredictor>().SelectMany(places => places.Warnings),
                .. Verdicts.Warnings(spec, screen, verdicts),
            ],
        };
    }

    private static List<SmoothSearch> Search(BuildSpec spec, IReadOnlyList<BuildColumn> columns, Target[] targets, Workers workers)
    {
        workers.Report("Smoothing main effects");
        var searches = targets.Select(target => new SmoothSearch(columns, target, workers)).ToList();
        if (spec.MaxParameters is null)
            searches[0].AddTables();
        return searches;
    }

    private static IEnumerable<Variable> FactorsOf(SmoothSearch search, IReadOnlyList<SteppedColumn> steps) =>
        from stepped in steps
        where search.Terms.Any(term => term.Columns[0] == stepped.Column && !term.IsFaint)
        select stepped.Variable;

    private static Target TargetOf(BuildSpec spec, Sample sample)
    {
        var family = spec.Family.ForRows(spec.Exposure is not null);
        var claims = family.IsForCounts || family.Range == ResponseRange.Proportion ? Dense.Products(sample.Response, sample.Weight)
            : family.Range == ResponseRange.Positive ? Array.ConvertAll(sample.Weight, weight => Math.Max(1, weight))
            : Array.ConvertAll(sample.Response, response => response == 0 ? 0.0 : 1);
        return new(family, sample.Response, sample.Weight, claims, RowArrays.Filled(claims.Length, 1));
    }

    // The mean cost of the rows that have one. The others stand in with a cost of 1, and do not count.
    private static Target[] CostTarget(BuildSpec spec, Dataset data, Target frequency)
    {
        if (spec.Cost is null)
            return [];
        var costs = data[spec.Cost].Numbers();
        var inSample = RowArrays.Make(costs.Length, row => costs[row] > 0 && frequency.Claims[row] > 0 ? 1 : 0);
        var claims = RowArrays.Make(costs.Length, row => inSample[row] > 0 ? frequency.Claims[row] : 1);
        var means = RowArrays.Make(costs.Length, row => inSample[row] > 0 ? costs[row] / claims[row] : 1);
        return inSample.Total() > 0 ? [new(Family.Gamma, means, claims, claims, inSample)] : [];
    }
}
