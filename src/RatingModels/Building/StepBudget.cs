namespace RatingModels;

/// <summary>A column cut into so many steps.</summary>
internal sealed record SteppedColumn(Staircase Staircase, int Steps, int Parameters)
{
    public BuildColumn Column => Staircase.Column;

    public Variable Variable => field ??= Staircase.Variable(Steps);
}

/// <summary>Shares a number of parameters among the main effects of some searches, as plain bands and groups.</summary>
internal sealed class StepBudget(IReadOnlyList<BuildColumn> columns, params IReadOnlyList<SmoothSearch> searches)
{
    // A parameter must gain this much even where the budget has room. The gain already allows for the noise that it lets in.
    private const double Price = 0.5;
    private const int Sweeps = 6;

    private readonly List<Staircase> staircases =
    [
        .. columns.Where(column => searches.Any(search => search.Terms.Any(term => term.Columns.Contains(column))))
            .Select(column => new Staircase(column, [.. searches.Select(search => StepProfile.Of(search, column))])),
    ];

    /// <summary>The steps that are nearest the curves within a budget, of which the intercept takes one. It is a knapsack.</summary>
    public IReadOnlyList<SteppedColumn> Spend(int parameters)
    {
        var plans = new SortedDictionary<int, (double Gain, SteppedColumn[] Columns)> { [1] = (0, []) };
        foreach (var staircase in staircases)
        {
            foreach (var (spent, plan) in plans.ToList())
            {
                foreach (var choice in staircase.Choices.Where(choice => spent + choice.Parameters <= parameters))
                {
                    var gain = plan.Gain + choice.Gain - (Price * choice.Parameters);
                    if (!plans.TryGetValue(spent + choice.Parameters, out var rival) || gain > rival.Gain)
                        plans[spent + choice.Parameters] = (gain, [.. plan.Columns, new(staircase, choice.Steps, choice.Parameters)]);
                }
            }
        }
        return plans.Values.MaxBy(plan => plan.Gain).Columns;
    }

    /// <summary>Fits some steps, with no penalty.</summary>
    public static Backfit Fit(IReadOnlyList<SteppedColumn> plan, Target target)
    {
        var model = new Backfit(target);
        var terms = plan.Select(term => (term.Column.Rungs.Coding, Groups: term.Staircase.Groups(term.Steps),
            Effects: new double[term.Column.Rungs.Coding.Size])).ToList();
        var moved = double.PositiveInfinity;
        for (var sweep = 0; sweep < Sweeps && moved > 1; sweep++)
        {
            moved = terms.Sum(term => Step(model, term.Coding, term.Groups, term.Effects));
            model.Refresh();
        }
        return model;
    }

    // A level that is in no group has no rows to learn from, and takes the mean.
    private static double Step(Backfit model, Coding coding, List<int[]> groups, double[] effects)
    {
        var table = model.Table(coding, effects);
        var wanted = RowArrays.Filled(effects.Length, table.Scores.Total() / table.Information.Total());
        foreach (var group in groups)
        {
            var information = table.Information.Select(group).Total();
            var mean = table.Scores.Select(group).Total() / information;
            foreach (var rung in group.Where(_ => information > 0))
                wanted[rung] = mean;
        }
        return model.Move(coding, effects, wanted, table);
    }
}
