namespace RatingModels.Studies;

/// <summary>What a study came to: each scenario, and the scenarios side by side.</summary>
public sealed class StudyResult : Result
{
    private static readonly string[] MainTariffTables =
        ["rates-summary", "base-rates", RatesFitTables.RelativitiesName, "judgement", "summary", "points"];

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

    /// <summary>The tables and queries that were read.</summary>
    internal IReadOnlyList<DatabaseInput> Databases { get; init; } = [];

    /// <summary>The main tables. Each scenario's result has the rest.</summary>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        .. Proposed.Data.ToTables(), .. Proposed.Costs.ToTables(), .. Proposed.Premiums.ToTables(),
        .. Proposed.TariffTables().Where(table => MainTariffTables.Contains(table.Name)), .. Proposed.Impact?.ToTables().Take(1) ?? [],
        .. Scenarios.Count > 1 ? [SideBySide()] : Array.Empty<ResultTable>(), .. Proposed.Income.ToTables(),
    ];

    internal ResultTable SideBySide() => new ScenarioTable(Scenarios).ToTable();
}
