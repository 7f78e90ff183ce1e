namespace RatingModels.Studies;

/// <summary>A study's table or query, and what messages call it.</summary>
internal sealed record DatabaseSource(DataSource Data, string Name, bool MayBeEmpty)
{
    /// <summary>All that a study names, each once, with the first scenario's policies first.</summary>
    public static ValueList<DatabaseSource> In(Study study)
    {
        var named = study.Scenarios.SelectMany(Uses).Where(use => use.Data?.Address is not null).DistinctBy(use => use.Data);
        return new(named.Select(use => new DatabaseSource(
            use.Data!, use.Data!.Address!.Table is { } table ? $"table {table}" : $"the query of {use.Role}", use.Role == "claims")));
    }

    public DatabaseTable Open(DatabaseVisit visit) => visit.Open(Data.Address!, Name, Data.Options?.KeepTotals == true);

    private static IEnumerable<(DataSource? Data, string Role)> Uses(Scenario scenario)
    {
        var (policies, business) = (scenario.Policies, scenario.StandingBusiness);
        DataSteps?[] steps = [policies.Steps, policies.Claims?.Steps, business?.Steps];
        var rates = scenario.ClaimTypes.SelectMany(type => type.Cost.Concat((type.Frequency ?? scenario.Frequency)?.Sources ?? []));
        return
        [
            (policies.Data, "policies"), (policies.Claims?.Data, "claims"), (business?.Data, "standing business"),
            .. steps.SelectMany(each => each?.LookUps ?? []).Select(table => (table.Data, "a look-up")),
            .. rates.OfType<ModelSource>().SelectMany(model => new[] { (model.Data, "a model"), (model.Neighbours, "neighbours") }),
            .. rates.OfType<TableSource>().Select(table => (table.Data, "rates")),
        ];
    }
}
