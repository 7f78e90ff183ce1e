namespace RatingModels.Studies;

/// <summary>What a study came to: each scenario, and the scenarios side by side.</summary>
public sealed class StudyResult : Result
{
    internal StudyResult(Study study, IReadOnlyList<ScenarioResult> scenarios, IReadOnlyList<InputFile> files)
    {
        Study = study;
        Scenarios = scenarios;
        Files = files;
        Models = [.. scenarios.SelectMany(scenario => scenario.Models).Distinct()];
        Warnings =
        [
            .. from scenario in scenarios
               from warning in scenario.Warnings
               group scenario by warning into same
               let names = Names.List(same.Select(scenario => scenario.Scenario.Name))
               select same.Count() == scenarios.Count ? same.Key : same.Key.About(names),
        ];
    }

    /// <summary>The study that was run.</summary>
    public Study Study { get; }

    /// <summary>Each scenario's result, in order.</summary>
    public IReadOnlyList<ScenarioResult> Scenarios { get; }

    /// <summary>The first scenario, whose tariff is the one proposed.</summary>
    public ScenarioResult Proposed => Scenarios[0];

    /// <summary>Every model fitted, once each.</summary>
    public IReadOnlyList<StudyModel> Models { get; }

    /// <summary>Whether every one of them converged.</summary>
    public bool Converged => Models.All(model => model.Fit.Converged);

    /// <summary>The files that were read.</summary>
    internal IReadOnlyList<InputFile> Files { get; }

    /// <summary>The main tables. Each scenario's result has the rest.</summary>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        .. Proposed.Data.ToTables(), .. Proposed.Costs.ToTables(), .. Proposed.Premiums.ToTables(),
        .. Proposed.Points.ToTables().Where(table => table.Name is "summary" or "points"), .. Proposed.Impact?.ToTables().Take(1) ?? [],
        .. Scenarios.Count > 1 ? [SideBySide()] : Array.Empty<ResultTable>(), .. Proposed.Income.ToTables(),
    ];

    /// <summary>The scenarios' incomes and points, as in Coutts's Table 26.</summary>
    internal ResultTable SideBySide()
    {
        ResultCell[] Figure(string label, Func<ScenarioResult, double?> figure, CellFormat format) =>
            [label, default, .. Scenarios.Select(scenario => new ResultCell(figure(scenario), format))];
        var points = Scenarios
            .Select(scenario => scenario.Points.Levels.ToDictionary(level => (level.Factor, level.Level), level => level.Points))
            .ToList();
        return new ResultTable(
            "scenarios",
            "Scenarios side by side",
            [new("Factor"), new("Level"), .. Scenarios.Select(scenario => new ResultColumn(scenario.Scenario.Name, CellFormat.Count))],
            [
                Figure("Average premium", scenario => scenario.Premiums.Average.OfficePremium, CellFormat.Fixed(2)),
                Figure("Against the first",
                    scenario => scenario.Premiums.Average.OfficePremium / Proposed.Premiums.Average.OfficePremium - 1, CellFormat.Change()),
                .. Scenarios.Any(scenario => scenario.Impact is not null)
                    ? [Figure("Proposed to existing", scenario => scenario.Impact?.ProposedToExisting, CellFormat.Fixed(3))]
                    : Array.Empty<ResultCell[]>(),
                Figure("Overall points", scenario => scenario.Points.Overall, CellFormat.Fixed(1)),
                .. from level in points.SelectMany(table => table.Keys).Distinct()
                   let scores = points.Select(table => new ResultCell(table.TryGetValue(level, out var score) ? score : null))
                   select (ResultCell[])[level.Factor, level.Level, .. scores],
            ])
        {
            Notes =
            [
                .. from scenario in Scenarios
                   where scenario.Points.PointsTariff.SeparatedBy is not null
                   select $"In '{scenario.Scenario.Name}', each level of {scenario.Points.PointsTariff.SeparatedBy!.Name} "
                       + "has tables and a base premium of its own instead of points.",
            ],
        };
    }
}
