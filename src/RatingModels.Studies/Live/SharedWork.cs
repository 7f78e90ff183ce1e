namespace RatingModels.Studies;

/// <summary>What the scenarios of one run share: its workers, its files and the stages that are worked out already.</summary>
internal sealed class SharedWork(StageCache stages, Workers workers)
{
    private readonly List<InputFile> files = [];

    public Workers Workers => workers;

    public StageCache Stages => stages;

    /// <summary>The files that this run has asked for, in order, whichever run read them.</summary>
    public IReadOnlyList<InputFile> Files => [.. files.Distinct()];

    public Dataset Read(DataSource source) => source.Table ?? Read(source, source.Path!, () => ReadTable(source));

    public Tariff ReadTariff(string path) => Read(path, path, () => TariffFile.Load(path));

    private T Read<T>(object source, string path, Func<T> read)
    {
        var reading = stages.Once(source, () => new FileReading<T>(path, read), earlier => earlier.IsCurrent());
        files.Add(reading.File);
        return reading.Content;
    }

    private Dataset ReadTable(DataSource source) => Extract.Read(source.Path!, (source.Options ?? new()) with { Workers = workers });
}
