namespace RatingModels.Studies;

/// <summary>Remembers what scenarios have read and fitted, by the value of what asked for it, so that nothing is done twice.</summary>
internal sealed class SharedWork(Workers workers)
{
    private readonly Dictionary<(Type, object), object> done = [];

    public Workers Workers => workers;

    /// <summary>The files read, in order.</summary>
    public List<InputFile> Files { get; } = [];

    /// <summary>The models fitted, in order.</summary>
    public List<StudyModel> Models { get; } = [];

    public T Once<T>(object key, Func<T> work)
        where T : class => (T)(done.TryGetValue((typeof(T), key), out var result) ? result : done[(typeof(T), key)] = work());

    public Dataset Read(DataSource source) => source.Table ?? Once(source, () =>
    {
        var table = ReadFile(source.Path!, (source.Options ?? new()) with { Workers = workers });
        if (InputFile.Of(source.Path!) is var file && !Files.Contains(file))
            Files.Add(file);
        return table;
    });

    public Tariff ReadTariff(string path) => Once(path, () =>
    {
        var tariff = TariffFile.Load(path);
        Files.Add(InputFile.Of(path));
        return tariff;
    });

    // The reader's advice names the command's options, which a study has as keys.
    private static Dataset ReadFile(string path, ReadOptions options)
    {
        try
        {
            return Extract.Read(path, options);
        }
        catch (RefusalException refusal) when (Path.Exists(path))
        {
            throw refusal.With("In a study, a reading option is a key beside this 'file': 'sheet: NAME' for --sheet, and so on.");
        }
    }
}
