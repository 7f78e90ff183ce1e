namespace RatingModels;

/// <summary>Builds models of several sizes on four fifths of the rows, and judges them on the rest.</summary>
internal static class HeldOutTrial
{
    private const int FewestRows = 50;
    private static readonly int[] Budgets = [5, 10, 20, 40];

    public static List<HeldOutModel> Run(IReadOnlyList<BuildColumn> columns, Target whole, int? budget, Workers workers)
    {
        var target = whole with { InSample = Learning(columns, whole.InSample.Length) };
        var learnt = target.Claims.Total(target.InSample);
        if (target.InSample.Length < FewestRows || columns.Count == 0 || !(learnt > 0 && learnt < target.Claims.Total()))
            return [];
        var search = new SmoothSearch(columns, target, workers);
        var family = search.Model.Family;
        target = target with { Family = family };
        var steps = new StepBudget(columns, search);
        List<HeldOutModel> models = [];
        foreach (var size in Budgets.Append(1).Append(budget ?? 1).Order())
        {
            workers.Report("Judging simpler models");
            var plan = steps.Spend(size);
            var parameters = 1 + plan.Sum(term => term.Parameters);
            if (models.Count > 0 && parameters <= models[^1].Parameters)
                continue;
            var deviance = StepBudget.Fit(plan, target).HeldOutDeviance(family);
            models.Add(new(size == 1 ? "No terms" : "Bands and groups", parameters, deviance));
        }
        if (search.Terms.Count > 0)
            models.Add(new("Smooth main effects", search.Model.Parameters, search.Model.HeldOutDeviance(family)));
        search.AddTables();
        if (search.Terms.Any(term => term.Columns.Count > 1))
            models.Add(new("With two-way tables", search.Model.Parameters, search.Model.HeldOutDeviance(family)));
        return models;
    }

    // One policy often stands on several rows, so rows that agree in every column go the same way, unless that is most rows.
    private static double[] Learning(IReadOnlyList<BuildColumn> columns, int rows)
    {
        var keys = new ulong[rows];
        foreach (var levels in columns.Select(column => column.Main.Coding.First))
        {
            for (var row = 0; row < rows; row++)
                keys[row] = Scrambled(keys[row] + levels[row]);
        }
        var sorted = keys.ToArray();
        Array.Sort(sorted);
        var areRisks = sorted.Where((key, at) => at == 0 || key != sorted[at - 1]).Count() > rows / 5;
        return RowArrays.Make(rows, row => (areRisks ? keys[row] : Scrambled((ulong)row)) % 5 == 0 ? 0 : 1);
    }

    private static ulong Scrambled(ulong bits) => new SplitMix(bits).Next();
}
