using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace RatingModels.Reports;

/// <summary>
/// The record of a run: the product's version, its inputs and settings, and the files that it wrote. It holds no time and no folder.
/// </summary>
internal static class Manifest
{
    public const string Name = "manifest.json";
    private static readonly SavedFormat Format = new("manifest", 1);

    public static void Write(Study study, IEnumerable<InputFile> inputs, FolderSwap swap)
    {
        var outputs = swap.Drafted.Select(name => InputFile.Of(swap.Draft(name)) with { Name = name }).ToList();
        Format.Save(swap.Draft(Name), json =>
        {
            var version = typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
            json.WriteString("product_version", version);
            WriteFiles(json, "inputs", inputs);
            json.WritePropertyName("settings");
            WriteSetting(json, study);
            WriteFiles(json, "outputs", outputs);
        });
    }

    /// <summary>The hash of each file that the last run wrote in a folder, by name.</summary>
    public static IReadOnlyDictionary<string, string> Outputs(string folder)
    {
        var path = Path.Combine(folder, Name);
        if (!Path.Exists(path))
            return new Dictionary<string, string>();
        var outputs = Format.Open(path, "product_version", "inputs", "settings", "outputs")["outputs"].Items();
        var files = outputs.Select(file => (Name: file["name"].Text(), Hash: file["sha256"].Text()));

        // Whatever a manifest says, nothing outside its folder is a result.
        static bool IsInside(string name) => !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");
        return files.Where(file => IsInside(file.Name)).DistinctBy(file => file.Name).ToDictionary();
    }

    private static void WriteFiles(Utf8JsonWriter json, string key, IEnumerable<InputFile> files) => json.WriteObjects(key, files, file =>
    {
        json.WriteString("name", file.Name);
        json.WriteNumber("bytes", file.Bytes);
        json.WriteString("sha256", file.Sha256);
    });

    // Walking the records' properties means that a new setting cannot be forgotten here.
    private static void WriteSetting(Utf8JsonWriter json, object value)
    {
        if (AsText(value) is { } text)
        {
            json.WriteStringValue(text);
        }
        else if (value is bool or int or double)
        {
            json.WriteRawValue(JsonSerializer.Serialize(value));
        }
        else if (value is IEnumerable items and not IDictionary)
        {
            json.WriteStartArray();
            foreach (var item in items)
                WriteSetting(json, item);
            json.WriteEndArray();
        }
        else
        {
            json.WriteStartObject();
            static bool IsSetting(object? part) => part is IEnumerable list ? list.Cast<object>().Any() : part is not (null or Workers);
            foreach (var (key, part) in Parts(value).Where(part => IsSetting(part.Value)))
            {
                json.WritePropertyName(key);
                WriteSetting(json, part!);
            }

            json.WriteEndObject();
        }
    }

    private static string? AsText(object value) => value switch
    {
        string or char or Formula or Link or BaseLevels => value.ToString(),
        Enum choice => Names.Spell(choice),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        Tariff => "a tariff",
        _ => null,
    };

    private static IEnumerable<(string Key, object? Value)> Parts(object value) => value switch
    {
        IDictionary map => map.Keys.Cast<object>().Select(key => (Invariant($"{key}"), map[key])),
        DataSource source => [("file", Path.GetFileName(source.Path) ?? "(in memory)"), ("options", source.Options)],
        _ => value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.Name != "Columns")
            .OrderBy(property => property.MetadataToken)
            .Select(property => (JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property.GetValue(value))),
    };
}
