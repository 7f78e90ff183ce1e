using System.Text.Encodings.Web;
using System.Text.Json;

namespace RatingModels.IO;

/// <summary>A kind of JSON file that the product saves. Each names its format and version, so that no other file is taken for it.</summary>
/// <param name="Kind">What people call it: "tariff".</param>
/// <param name="Version">The version that is written, and the newest that is read.</param>
internal sealed record SavedFormat(string Kind, int Version)
{
    private string Name => $"rating-{Kind}";

    public void Save(string path, Action<Utf8JsonWriter> fields) => WholeFile.Write(path, stream =>
    {
        // People read these files, so accents and 35+ are not escaped. They must be escaped again before they go into a web page.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            json.WriteString("format", Name);
            json.WriteNumber("version", Version);
            fields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    });

    /// <summary>The file's top object, which may have only the given keys beside its format and version.</summary>
    public SavedValue Open(string path, params string[] keys)
    {
        var file = OpenAs(path, [Name]);
        if (file["version"].Whole(1, int.MaxValue) is var version && version > Version)
            throw Refusal(path, Invariant($"this {Kind} file is version {version}, newer than {Version}. Upgrade RatingModels."));
        return file.Only(["format", "version", .. keys]);
    }

    /// <summary>Which of several kinds a file is; any other is refused.</summary>
    public static string KindOf(string path, params string[] kinds)
    {
        var names = Array.ConvertAll(kinds, kind => new SavedFormat(kind, 0).Name);
        return kinds[Array.IndexOf(names, new SavedFormat(string.Join(" or ", kinds), 0).OpenAs(path, names)["format"].Text())];
    }

    private SavedValue OpenAs(string path, string[] names)
    {
        var root = Parse(path);
        var file = new SavedValue(root, "", (place, problem) => Damaged(path, place, problem));
        var format = root.ValueKind == JsonValueKind.Object ? file.Optional("format")?.Text() : null;
        return names.Contains(format)
            ? file
            : throw Refusal(path, $"this is not a {Kind} file: its \"format\" is {format ?? "missing"}. Name a saved {Kind}.");
    }

    private static RefusalException Refusal(string path, string problem, Exception? cause = null) =>
        new($"{path}: {problem}", cause) { File = path };

    private RefusalException Damaged(string path, string place, string problem) =>
        Refusal(path, $"the {Kind} file is damaged: {(place.Length == 0 ? "it" : place)} {problem} Mend it, or save it again.");

    private JsonElement Parse(string path)
    {
        if (Directory.Exists(path))
            throw Refusal(path, $"this is a folder. Name a {Kind} file.");
        if (!File.Exists(path))
            throw Refusal(path, "there is no such file. Check its name and folder.");
        try
        {
            // An editor may have added a byte-order mark, or saved the file as UTF-16.
            var text = File.ReadAllText(path, new System.Text.UTF8Encoding(false, throwOnInvalidBytes: true));
            return JsonElement.Parse(text,
                new() { AllowDuplicateProperties = false, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException failure)
        {
            var reason = failure.LineNumber is null ? failure.Message.TrimEnd('.') : "it is not whole JSON";
            var place = failure.LineNumber is { } line ? Invariant($"{path}, line {line + 1}") : path;
            var message = $"{place}: this is not a {Kind} file, or it is damaged ({reason}). Mend it, or save it again.";
            throw new RefusalException(message, failure) { File = path, Line = failure.LineNumber + 1 };
        }
        catch (Exception failure) when (failure is System.Text.DecoderFallbackException or InvalidOperationException)
        {
            throw Refusal(path, $"this is not a {Kind} file, or its text is no longer UTF-8. Save it again as UTF-8.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Refusal(path, $"the file cannot be read ({failure.Message.TrimEnd('.')}). Check that you may open it.", failure);
        }
    }
}
