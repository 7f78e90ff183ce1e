namespace RatingModels.Studies;

/// <summary>
/// All that a study has from databases. It is read at once, to be of one snapshot, and so that no fit holds a transaction.
/// </summary>
internal sealed class DatabaseReading(IReadOnlyList<DatabaseSource> sources)
{
    private readonly Dictionary<DataSource, Dataset> held = [];
    private readonly Dictionary<object, Intake> intakes = [];
    private readonly Dictionary<DataSource, (Sql Sql, Func<IEnumerable<Dataset>> Parts)> seen = [];
    private DatabaseVisit? visit;

    public static DatabaseReading None { get; } = new([]);

    /// <summary>Tells this reading of the databases from any other; null if none was read.</summary>
    public Guid? Stamp { get; } = sources.Count == 0 ? null : Guid.NewGuid();

    /// <summary>Reads every source, condensed if the work allows. A plan may ask the work for the rows of another.</summary>
    public void Read(SharedWork work)
    {
        using var shared = new DatabaseVisit();
        visit = shared;
        var toHold = work.CondensesFor is { } study ? Condense(study, work) : [.. sources.Select(source => source.Data)];
        foreach (var source in toHold)
            Rows(source, work.Workers);
        visit = null;
    }

    /// <summary>Every row of a source.</summary>
    public Dataset Rows(DataSource data, Workers workers)
    {
        lock (held)
        {
            if (held.TryGetValue(data, out var known))
                return known;
            using var later = visit is null ? new DatabaseVisit() : null;
            var source = sources.First(source => source.Data == data);
            var table = source.Open(visit ?? later!);
            var rows = table.Read(data.Options?.Columns?.ToList(), workers);
            source.RequireRows(rows.RowCount);
            seen[data] = (table.Spoken!, () => [rows]);
            return held[data] = rows;
        }
    }

    /// <summary>How a section of policies or of standing business was taken in.</summary>
    public Intake IntakeOf(object section) => intakes.GetValueOrDefault(section, Intake.Held);

    public IReadOnlyList<DatabaseInput> Inputs(Study study) =>
        [.. sources.Select(source => DatabaseInput.Of(source, study, seen[source.Data].Sql, seen[source.Data].Parts()))];

    /// <summary>Condenses the policies and the standing business, and gives the sources whose rows are needed after all.</summary>
    private List<DataSource> Condense(Study study, SharedWork work)
    {
        List<DataSource> needed = [.. DatabaseSource.NeverCondensed(study)];
        void Take(object section, DataSource data, bool? stream, Func<CellPlan> plan, Func<(PreparationSpec, ClaimRecords?)> steps)
        {
            if (data.Address is null || intakes.ContainsKey(section))
                return;
            var intake = intakes[section] = stream == false ? Intake.Held : Condense(data, stream is null, plan(), steps, work.Workers);
            if (intake.Condensed is null)
                needed.Add(data);
        }

        foreach (var scenario in study.Scenarios)
        {
            var past = scenario.Policies;
            Take(past, past.Data, past.Stream, () => CellPlan.Of(past, study, work),
                () => (Portfolio.Preparation(past, work), past.Claims is null ? null : Portfolio.Records(past.Claims, work)));
            if (scenario.StandingBusiness is { } now)
                Take(now, now.Data, now.Stream, () => CellPlan.Of(now, study, work), () => (Business.Preparation(now, work), null));
        }

        return needed;
    }

    private Intake Condense(DataSource data, bool mayGiveUp, CellPlan plan, Func<(PreparationSpec, ClaimRecords?)> steps, Workers workers)
    {
        var source = sources.First(source => source.Data == data);
        Intake Held(string why) =>
            new(null, new("not-pushed-down", $"The rows of {source.Name} were fetched and held, not grouped in the database, as {why}."));
        if (plan.Obstacle is { } obstacle)
            return Held(obstacle);
        var (preparation, claims) = steps();
        var table = source.Open(visit!);
        var intake = new DatabaseIntake(source, table, plan, preparation, claims, workers);
        if (intake.Condense(mayGiveUp) is not { } condensed)
            return Held($"{intake.WhyFetched}, and most of them have claims or a cell of their own");
        seen.TryAdd(data, (table.Spoken!, intake.Parts));
        return new(condensed);
    }
}
