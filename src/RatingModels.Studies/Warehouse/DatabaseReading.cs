namespace RatingModels.Studies;

/// <summary>
/// All that a study has from databases. It is read at once, so that it is of one snapshot and no fit holds a transaction.
/// </summary>
internal sealed class DatabaseReading
{
    private readonly OrderedDictionary<DataSource, (Dataset Table, DatabaseInput Input)> tables = [];

    private DatabaseReading()
    {
    }

    private DatabaseReading(IEnumerable<DatabaseSource> sources, Workers workers)
    {
        Stamp = Guid.NewGuid();
        using var visit = new DatabaseVisit();
        foreach (var source in sources)
        {
            var table = source.Open(visit);
            var rows = table.Read(source.Data.Options?.Columns?.ToList(), workers);
            if (rows.RowCount == 0 && !source.MayBeEmpty)
                throw new RefusalException($"{source.Name} has no rows. Check the database and any conditions.") { File = source.Name };
            tables[source.Data] = (rows, new(source.Name, table.Address, table.Spoken!, rows.RowCount));
        }
    }

    public static DatabaseReading None { get; } = new();

    /// <summary>Tells this reading of the databases from any other; null if none was read.</summary>
    public Guid? Stamp { get; }

    public Dataset this[DataSource source] => tables[source].Table;

    /// <summary>What an earlier run read, unless the study names other tables or they are to be read <paramref name="again"/>.</summary>
    public static DatabaseReading Of(Study study, StageCache stages, Workers workers, bool again) =>
        DatabaseSource.In(study) is { Count: > 0 } sources
            ? stages.Once(sources, () => new DatabaseReading(sources, workers), _ => !again)
            : None;

    public IReadOnlyList<DatabaseInput> Inputs(Study study) =>
        [.. tables.Select(read => read.Value.Input.WithTotals(study, read.Key, read.Value.Table))];
}
