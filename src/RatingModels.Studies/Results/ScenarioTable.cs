namespace RatingModels.Studies;

/// <summary>The scenarios' incomes, and their points or relativities, as in Coutts's Table 26.</summary>
internal sealed class ScenarioTable(IReadOnlyList<ScenarioResult> scenarios)
{
    // At the full indication the points' income only repeats the average premium.
    private readonly bool hasChosenLevel =
        scenarios.Any(scenario => PointsOf(scenario)?.Spec.Level is { } level && level != OverallLevel.Indicated);

    public ResultTable ToTable() => new(
        "scenarios",
        "Scenarios side by side",
        [new("Factor"), new("Level"), .. scenarios.Select(scenario => new ResultColumn(scenario.Scenario.Name, CellFormat.Count))],
        [
            .. Figure(scenarios.Any(scenario => scenario.Rates is not null) ? "Average office premium" : "Average premium",
                Average, CellFormat.Fixed(2)),
            .. Figure("Against the first", scenario => Average(scenario) / Average(scenarios[0]) - 1, CellFormat.Change()),
            .. Figure("Proposed to existing", scenario => scenario.Impact?.ProposedToExisting, CellFormat.Fixed(3)),
            .. Figure("Income of the manual", scenario => scenario.Rates?.TariffTotal, CellFormat.Count),
            .. Figure("Against the first manual",
                scenario => scenario.Rates?.TariffTotal / scenarios[0].Rates?.TariffTotal - 1, CellFormat.Change()),
            .. Figure("Fee", scenario => scenario.Rates is { Fee: > 0 } rates ? rates.Fee : null, CellFormat.Fixed(2)),
            .. Lines(scenario => scenario.Rates?.Perils.Select(peril => ("Base rate", peril.Name, peril.BaseRate)), CellFormat.Fixed(2)),
            .. Lines(scenario => scenario.Rates?.Relativities.Select(row => (Heading(row), row.Level, row.Selected)), CellFormat.Fixed(4)),
            .. hasChosenLevel ? Figure("Income of the points", scenario => PointsOf(scenario)?.TariffTotal, CellFormat.Count) : [],
            .. Figure("Overall points", scenario => PointsOf(scenario)?.Overall, CellFormat.Fixed(1)),
            .. Lines(scenario => PointsOf(scenario)?.Levels.Select(level => (level.Factor, level.Level, (double)level.Points)), null),
        ])
    {
        Notes =
        [
            .. from scenario in scenarios
               let separator = PointsOf(scenario)?.PointsTariff.SeparatedBy
               where separator is not null
               select $"In '{scenario.Scenario.Name}', each level of {separator.Name} "
                   + "has tables and a base premium of its own instead of points.",
        ],
    };

    private static double? Average(ScenarioResult scenario) => scenario.Premiums.Average.OfficePremium;

    private static PointsFit? PointsOf(ScenarioResult scenario) => scenario.HasPoints ? scenario.Points : null;

    // A relativity names its peril, which also tells it from the points of the same level.
    private static string Heading(ManualRelativity row) => $"{row.Factor} ({row.Peril})";

    private ResultCell[][] Figure(string label, Func<ScenarioResult, double?> figure, CellFormat format) =>
        scenarios.Any(scenario => figure(scenario) is not null)
            ? [[label, default, .. scenarios.Select(scenario => new ResultCell(figure(scenario), format))]]
            : [];

    private IEnumerable<ResultCell[]> Lines(Func<ScenarioResult, IEnumerable<(string, string, double)>?> linesOf, CellFormat? format)
    {
        var tables = scenarios.Select(scenario => (linesOf(scenario) ?? [])
            .ToLookup(line => (Factor: line.Item1, Level: line.Item2), line => (double?)line.Item3)).ToList();
        return
            from key in tables.SelectMany(table => table.Select(line => line.Key)).Distinct()
            select (ResultCell[])[key.Factor, key.Level, .. tables.Select(table => new ResultCell(table[key].FirstOrDefault(), format))];
    }
}
