using System.Text;

namespace RatingModels.Studies;

/// <summary>The text of a study, saved or not, and where it stands, which is where its data is found.</summary>
internal sealed class StudyDocument(string file, string text, string? dataFolder = null)
{
    private const int MostCharacters = 1 << 20;
    private readonly HashSet<(string Column, Place Place)> mentions = [];

    public string File => file;

    public string Text => text;

    /// <summary>Its values, each with its place in the text.</summary>
    public Node Root => field ??= new YamlTree(this).ReadDocument();

    /// <summary>The file that holds this text, or would if it were saved.</summary>
    public InputFile Saved => InputFile.Of(file, new MemoryStream([.. Encoding.Preamble, .. Encoding.GetBytes(text)]));

    private Encoding Encoding { get; init; } = new UTF8Encoding();

    public static StudyDocument Open(string path, string? dataFolder = null)
    {
        RefusalException Refusal(string problem, Exception? cause = null) => new($"{path}: {problem}", cause) { File = path };
        if (!System.IO.File.Exists(path))
            throw Refusal(Directory.Exists(path) ? "this is a folder. Name a study file." : "there is no such file. Check its name.");
        try
        {
            using var reader = new StreamReader(path, new UTF8Encoding());
            var buffer = new char[MostCharacters + 1];
            var text = new string(buffer, 0, reader.ReadBlock(buffer));
            if (text.Length > MostCharacters)
                throw Refusal("this is over 1 MB, too large for a study. Name the study file, and keep tables in files of their own.");
            var document = new StudyDocument(path, text, dataFolder) { Encoding = reader.CurrentEncoding };
            return text.AsSpan().IndexOfAny('\uFFFD', '\0') is >= 0 and var bad
                ? throw new Place(document, text.AsSpan(0, bad).Count('\n') + 1).Refusal("this is not UTF-8 text. Save the study as UTF-8.")
                : document;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"the file cannot be read ({failure.Message.TrimEnd('.')}). Check that you may open it.", failure);
        }
    }

    /// <summary>Writes it to its file, in the encoding that the file had, whole or not at all.</summary>
    public void Save() => WholeFile.Write(file, stream => stream.Write([.. Encoding.Preamble, .. Encoding.GetBytes(text)]));

    public StudyDocument WithText(string changed) => new(file, changed, dataFolder) { Encoding = Encoding };

    /// <summary>The path of a file, or a folder of parts, that the study names.</summary>
    public string Find(string name)
    {
        string?[] folders = [dataFolder, Path.GetDirectoryName(file)];
        var paths = folders.OfType<string>().Select(folder => Path.TrimEndingDirectorySeparator(Path.Combine(folder, name)))
            .Distinct().ToList();
        return paths.Find(System.IO.File.Exists) ?? paths.Find(Directory.Exists) ?? throw new RefusalException(
            $"there is no file {string.Join(" or ", paths)}. Check its name"
            + Setting.DataFolder.IfOffered($"; if the data is kept elsewhere, name its folder with {Setting.DataFolder}") + ".")
        { Value = name };
    }

    public void Mention(IEnumerable<string> columns, Place place) => mentions.UnionWith(columns.Select(column => (column, place)));

    /// <summary>A refusal about a column, with the parts of the study that name it; null if none does.</summary>
    public RefusalException? Explain(RefusalException refusal)
    {
        var places = mentions.Where(mention => Names.Match(mention.Column, refusal.Column ?? "")).Select(mention => mention.Place);
        var lines = places.Distinct().OrderBy(place => place.Line).Select(place => Invariant($"line {place.Line} ({place.Path})")).ToList();
        return lines.Count == 0 ? null : refusal.With($"{file} names '{refusal.Column}' at {Names.List(lines, 3)}.");
    }
}
