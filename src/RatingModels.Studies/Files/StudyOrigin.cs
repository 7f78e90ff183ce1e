namespace RatingModels.Studies;

/// <summary>A study file that is being read: where its data is found, and which of its lines name each column.</summary>
internal sealed class StudyOrigin(string file, string? dataFolder)
{
    private readonly List<(string Column, Place Place)> mentions = [];

    public string File => file;

    /// <summary>The text of a study that is not yet saved.</summary>
    public string? Draft { get; init; }

    /// <summary>The path of a file, or a folder of parts, that the study names.</summary>
    public string Find(string name)
    {
        string?[] folders = [dataFolder, Path.GetDirectoryName(file)];
        var paths = folders.OfType<string>().Select(folder => Path.TrimEndingDirectorySeparator(Path.Combine(folder, name)))
            .Distinct().ToList();
        return paths.Find(System.IO.File.Exists) ?? paths.Find(Directory.Exists) ?? throw new RefusalException(
            $"there is no file {string.Join(" or ", paths)}. Check its name; if the data is kept elsewhere, name its folder with --data.")
        { Value = name };
    }

    public void Mention(IEnumerable<string> columns, Place place) => mentions.AddRange(columns.Select(column => (column, place)));

    /// <summary>A refusal about a column, with the parts of the study that name it; null if none does.</summary>
    public RefusalException? Explain(RefusalException refusal)
    {
        var places = mentions.Where(mention => Names.Match(mention.Column, refusal.Column ?? "")).Select(mention => mention.Place);
        var lines = places.Distinct().OrderBy(place => place.Line).Select(place => Invariant($"line {place.Line} ({place.Path})")).ToList();
        var message = refusal.Message.Replace("--bad-rows exclude", "'bad_rows: exclude' in the model", StringComparison.Ordinal);
        return lines.Count == 0 ? null : new($"{message}\n{file} names '{refusal.Column}' at {Names.List(lines, 3)}.", refusal)
        {
            File = refusal.File,
            Line = refusal.Line,
            Column = refusal.Column,
            Value = refusal.Value,
        };
    }
}
