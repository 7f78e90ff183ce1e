namespace RatingModels.Studies;

/// <summary>A study's table or query, and what messages call it.</summary>
internal sealed record DatabaseSource(DataSource Data, string Name, bool MayBeEmpty)
{
    private const string Past = "policies", Paid = "claims", Standing = "standing business";

    /// <summary>All that a study names, each once, with the first scenario's policies first.</summary>
    public static ValueList<DatabaseSource> In(Study study) => new(
        from use in Uses(study).DistinctBy(use => use.Data)
        let name = use.Data.Address!.Table is { } table ? $"table {table}" : $"the query of {use.Role}"
        select new DatabaseSource(use.Data, name, MayBeEmpty: use.Role == Paid));

    /// <summary>Those that serve as anything but policies or standing business.</summary>
    public static IEnumerable<DataSource> NeverCondensed(Study study) =>
        Uses(study).Where(use => use.Role is not (Past or Standing)).Select(use => use.Data);

    public DatabaseTable Open(DatabaseVisit visit) => visit.Open(Data.Address!, Name, Data.Options?.KeepTotals == true);

    public void RequireRows(long count)
    {
        if (count == 0 && !MayBeEmpty)
            throw new RefusalException($"{Name} has no rows. Check the database and any conditions.") { File = Name };
    }

    private static IEnumerable<(DataSource Data, string Role)> Uses(Study study) =>
        study.Scenarios.SelectMany(Uses).Where(use => use.Data?.Address is not null).Select(use => (use.Data!, use.Role));

    private static IEnumerable<(DataSource? Data, string Role)> Uses(Scenario scenario)
    {
        var policies = scenario.Policies;
        DataSteps?[] steps = [policies.Steps, policies.Claims?.Steps, scenario.StandingBusiness?.Steps];
        var rates = scenario.AllSources.ToList();
        return
        [
            (policies.Data, Past), (policies.Claims?.Data, Paid), (scenario.StandingBusiness?.Data, Standing),
            .. steps.SelectMany(each => each?.LookUps ?? []).Select(table => (table.Data, "a look-up")),
            .. rates.OfType<ModelSource>().SelectMany(model => new[] { (model.Data, "a model"), (model.Neighbours, "neighbours") }),
            .. rates.OfType<TableSource>().Select(table => (table.Data, "rates")),
        ];
    }
}
