namespace RatingModels.Studies;

/// <summary>The scenarios' incomes, and their points or relativities, as in Coutts's Table 26.</summary>
internal sealed class ScenarioTable(IReadOnlyList<ScenarioResult> results)
{
    private readonly List<ScenarioOutline> scenarios = [.. results.Select(result => result.Outline)];

    // At the full indication the points' income only repeats the average premium.
    private readonly bool hasChosenLevel =
        results.Any(result => result.Outline.Points?.Level is { } level && level != OverallLevel.Indicated);

    public ResultTable ToTable() => new(
        "scenarios",
        "Scenarios side by side",
        [new("Factor"), new("Level"), .. results.Select(result => new ResultColumn(result.Scenario.Name, CellFormat.Count))],
        [
            .. Figure(scenarios.Any(scenario => scenario.Rates is not null) ? "Average office premium" : "Average premium",
                Average, CellFormat.Fixed(2)),
            .. Figure("Against the first", scenario => Average(scenario) / Average(scenarios[0]) - 1, CellFormat.Change()),
            .. Figure("Proposed to existing", scenario => scenario.ProposedToExisting, CellFormat.Fixed(3)),
            .. Figure("Income of the manual", scenario => scenario.Rates?.TariffTotal, CellFormat.Count),
            .. Figure("Against the first manual",
                scenario => scenario.Rates?.TariffTotal / scenarios[0].Rates?.TariffTotal - 1, CellFormat.Change()),
            .. Figure("Fee", scenario => scenario.Rates is { Fee: > 0 } rates ? rates.Fee : null, CellFormat.Fixed(2)),
            .. Lines(scenario => scenario.Rates?.Perils.Select(peril => ("Base rate", peril.Peril, peril.BaseRate)), CellFormat.Fixed(2)),
            .. Lines(scenario => scenario.Rates?.Relativities.Select(row => (Heading(row), row.Level, row.Selected)), CellFormat.Fixed(4)),
            .. hasChosenLevel ? Figure("Income of the points", scenario => scenario.Points?.TariffTotal, CellFormat.Count) : [],
            .. Figure("Overall points", scenario => scenario.Points?.Overall, CellFormat.Fixed(1)),
            .. Lines(scenario => scenario.Points?.Levels.Select(level => (level.Factor, level.Level, (double)level.Points)), null),
        ])
    {
        Notes =
        [
            .. from result in results
               let separator = result.Outline.Points?.Tariff.SeparatedBy
               where separator is not null
               select $"In '{result.Scenario.Name}', each level of {separator.Name} "
                   + "has tables and a base premium of its own instead of points.",
        ],
    };

    private static double? Average(ScenarioOutline scenario) => scenario.AveragePremium;

    // A relativity names its peril, which also tells it from the points of the same level.
    private static string Heading(ManualRelativity row) => $"{row.Factor} ({row.Peril})";

    private ResultCell[][] Figure(string label, Func<ScenarioOutline, double?> figure, CellFormat format) =>
        scenarios.Any(scenario => figure(scenario) is not null)
            ? [[label, default, .. scenarios.Select(scenario => new ResultCell(figure(scenario), format))]]
            : [];

    private IEnumerable<ResultCell[]> Lines(Func<ScenarioOutline, IEnumerable<(string, string, double)>?> linesOf, CellFormat? format)
    {
        var tables = scenarios.Select(scenario => (linesOf(scenario) ?? [])
            .ToLookup(line => (Factor: line.Item1, Level: line.Item2), line => (double?)line.Item3)).ToList();
        return
            from key in tables.SelectMany(table => table.Select(line => line.Key)).Distinct()
            select (ResultCell[])[key.Factor, key.Level, .. tables.Select(table => new ResultCell(table[key].FirstOrDefault(), format))];
    }
}
