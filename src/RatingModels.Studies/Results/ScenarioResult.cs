using System.Diagnostics.CodeAnalysis;

namespace RatingModels.Studies;

/// <summary>A model that a study fitted.</summary>
/// <param name="Name">What it prices, such as <c>frequency</c> or <c>damage cost</c>.</param>
/// <param name="Fit">The fit.</param>
/// <param name="LargeClaimLoading">What its rates are multiplied by to spread the excess of capped claims; 1 without a cap.</param>
public sealed record StudyModel(string Name, ModelFit Fit, double LargeClaimLoading);

/// <summary>What one scenario came to, from its data to its tariff.</summary>
/// <remarks>
/// On a large book, the premiums, fits and impact of scenarios after the first are not all held at once. They are worked out again
/// when they are asked for, from the same data and models, so take one scenario at a time.
/// </remarks>
public sealed class ScenarioResult : Result
{
    private readonly Recalled<ScenarioWorking> working;

    internal ScenarioResult(
        Scenario scenario, DataReconciliation data, IReadOnlyList<StudyModel> models,
        CostReconciliation costs, Recalled<ScenarioWorking> working, ScenarioOutline outline, IncomeReconciliation income)
    {
        Scenario = scenario;
        Data = data;
        Models = models;
        Costs = costs;
        this.working = working;
        Outline = outline;
        Income = income;
    }

    /// <summary>The assumptions.</summary>
    public Scenario Scenario { get; }

    /// <summary>The reconciliation of the files.</summary>
    public DataReconciliation Data { get; }

    /// <summary>The models that it uses.</summary>
    public IReadOnlyList<StudyModel> Models { get; }

    /// <summary>The reconciliation of modelled to actual cost.</summary>
    public CostReconciliation Costs { get; }

    /// <summary>The office premiums of the standing business.</summary>
    public OfficePremiums Premiums => working.Value.Premiums;

    /// <summary>The points fitted to those premiums, and their tariff.</summary>
    /// <exception cref="InvalidOperationException">The scenario makes only a rate manual.</exception>
    public PointsFit Points =>
        working.Value.Points ?? throw new InvalidOperationException("The scenario has no points. Take its manual from Rates.");

    /// <summary>Whether the scenario has <see cref="Points"/>, as all do but those that ask only for a rate manual.</summary>
    public bool HasPoints => Outline.Points is not null;

    /// <summary>The rate manual fitted to those premiums, if the scenario asks for one.</summary>
    public RatesFit? Rates => Outline.Rates is null ? null : working.Value.Rates;

    /// <summary>The tariff that is proposed: the manual if there is one, and otherwise the points.</summary>
    public Tariff Tariff => (Tariff?)Outline.Rates?.Manual ?? Outline.Points!.Tariff;

    /// <summary>The check from the cost of claims in the data to that tariff's income.</summary>
    public IncomeReconciliation Income { get; }

    /// <summary>That tariff against today's premiums, if the scenario gives them.</summary>
    public Impact? Impact => Outline.ProposedToExisting is null ? null : working.Value.Impact;

    /// <summary>The standing business, with the columns of premium and weight that the points were fitted to.</summary>
    internal Dataset Business => working.Value.Business;

    internal ScenarioOutline Outline { get; }

    /// <summary>What a reviewer's exhibits are made from. Only the first scenario has it.</summary>
    [AllowNull]
    internal PastExperience Experience
    {
        get => field ?? throw new InvalidOperationException("Only the first scenario keeps its past experience.");
        init;
    }

    internal IReadOnlyList<Projected> Trends { get; init; } = [];

    internal IReadOnlyList<ResultTable> OneWayTables { get; init; } = [];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
        [.. Data.ToTables(), .. PremiumTables(), .. TariffTables(), .. Impact?.ToTables() ?? [], .. Income.ToTables()];

    /// <summary>The tables of the manual and of the points. Where there are both, the points say that they are not proposed.</summary>
    internal IEnumerable<ResultTable> TariffTables()
    {
        const string Aside = "The rate manual is the tariff that is proposed, and the impact and the income are its own.";
        ResultTable Noted(ResultTable table) => Rates is null || table.Name != "points" ? table
            : new(table.Name, table.Title, table.Columns, table.Rows) { Notes = [.. table.Notes, Aside] };
        return [.. Rates?.ToTables() ?? [], .. working.Value.Points?.ToTables().Select(Noted) ?? []];
    }

    /// <summary>The tables that other systems take, some of them too long to print.</summary>
    internal IEnumerable<ResultTable> FileTables() =>
    [
        .. TariffTables().Where(table => table.Name is RatesFitTables.RelativitiesName or "points" or "conversion" or "look-up"),

        // Only a row without business can have a level that the tariff lacks, and it counts for nothing wherever it falls.
        Premiums.ByCell([.. Tariff.Factors.Select(factor =>
            new Factor(factor.Name, factor.Levels, factor.LevelsOf(new Risks(Business, new()), fallback: 0)))]),
        .. Impact is null ? [] : new[] { Impact.ToCellTable() },
        .. Impact is { Business.Condensation: null } ? [Impact.ToRenewalTable()] : Array.Empty<ResultTable>(),
    ];

    /// <summary>The tables that lead from the models to the office premium.</summary>
    internal IReadOnlyList<ResultTable> PremiumTables()
    {
        var loadings = Models
            .Where(model => model.LargeClaimLoading != 1)
            .Select(model => new Projected($"{model.Name}, excess of large claims", null, null, model.LargeClaimLoading));
        var adjustments = new ResultTable(
            "adjustments",
            "Adjustments within the frequencies and costs",
            [new(""), new("Yearly trend", CellFormat.Change()), new("Years", CellFormat.Fixed(3)), new("Factor", CellFormat.Fixed(4))],
            Trends.Concat(loadings).Select(line => new ResultCell[] { line.Name, line.Rate, line.Years, line.Factor }));
        ResultTable[] ifAny = adjustments.Rows.Count > 0 ? [adjustments] : [];
        return [.. OneWayTables, .. Costs.ToTables(), .. ifAny, .. Premiums.ToTables()];
    }
}
