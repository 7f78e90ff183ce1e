using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>What the scenarios of one run share: its workers, its files and the stages that are worked out already.</summary>
internal sealed class SharedWork(StageCache stages, Workers workers)
{
    private readonly List<InputFile> files = [];

    private Dictionary<object, object> Contents { get; init; } = [];

    /// <summary>The study by whose plans a table may be condensed; null where the rows are held.</summary>
    public Study? CondensesFor { get; init; }

    public Workers Workers => workers;

    public StageCache Stages => stages;

    /// <summary>Of the results that are not all kept, the one that was last asked for.</summary>
    public StrongBox<object?> LastRecalled { get; } = new();

    /// <summary>The files that this run has asked for, in order, whichever run read them.</summary>
    public IReadOnlyList<InputFile> Files => [.. files.Distinct()];

    /// <summary>What this run has from databases.</summary>
    public DatabaseReading Databases { get; private set; } = DatabaseReading.None;

    public Dataset Read(DataSource source) =>
        source.Table ?? (source.Address is null ? Read(source, source.Path!, () => ReadTable(source)) : Databases.Rows(source, workers));

    /// <summary>Reads a study's tables and queries, unless an earlier run has and they are not wanted <paramref name="again"/>.</summary>
    public void ReadDatabases(Study study, bool again)
    {
        if (DatabaseSource.In(study) is not { Count: > 0 } sources)
            return;
        DatabaseReading ReadAll()
        {
            Databases = new(sources);
            Databases.Read(this);
            return Databases;
        }

        Databases = stages.Once(sources, ReadAll, _ => !again);
    }

    public Tariff ReadTariff(string path) => Read(path, path, () => TariffFile.Load(path));

    /// <summary>Work that may follow the run: it keeps no stage for the next, and has each file as this run read it.</summary>
    public SharedWork Apart(string name) =>
        new(new StageCache(), workers.Within(name)) { Contents = new(Contents), Databases = Databases, CondensesFor = CondensesFor };

    /// <summary>What a file is made into, once for each source, with the file noted as an input.</summary>
    public T Read<T>(object source, string path, Func<T> read)
        where T : class
    {
        if (Contents.GetValueOrDefault(source) is T known)
            return known;
        var reading = stages.Once(source, () => new FileReading<T>(path, read), earlier => earlier.IsCurrent());
        files.Add(reading.File);
        Contents[source] = reading.Content;
        return reading.Content;
    }

    private Dataset ReadTable(DataSource source) => Extract.Read(source.Path!, (source.Options ?? new()) with { Workers = workers });
}
