using System.Reflection;
using System.Text.Json;

namespace RatingModels.Reports;

/// <summary>
/// The record of a run: the product's version, its inputs and settings, and the files that it wrote. It holds no time and no folder.
/// </summary>
internal static class Manifest
{
    public const string Name = "manifest.json";
    private static readonly SavedFormat Format = new("manifest", 2);

    public static void Write(Study study, IEnumerable<InputFile> inputs, FolderSwap swap, IReadOnlyList<DatabaseInput>? databases = null)
    {
        var outputs = swap.Drafted.Select(name => InputFile.Of(swap.Draft(name)) with { Name = name }).ToList();
        var format = databases is [_, ..] ? Format : Format with { Version = 1 };
        format.Save(swap.Draft(Name), json =>
        {
            var version = typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
            json.WriteString("product_version", version);
            WriteFiles(json, "inputs", inputs.DistinctBy(file => (file.Name, file.Sha256)));
            if (databases is [_, ..])
                ManifestDatabases.Write(json, databases);
            json.WritePropertyName("settings");
            new ManifestSettings(json, tariff => HashOf(tariff, swap)).Write(study);
            WriteFiles(json, "outputs", outputs);
        });
    }

    public static SavedValue Open(string folder) =>
        Format.Open(Path.Combine(folder, Name), "product_version", "inputs", ManifestDatabases.Key, "settings", "outputs");

    /// <summary>The hash of each file that the last run wrote in a folder, by name.</summary>
    public static IReadOnlyDictionary<string, string> Outputs(string folder)
    {
        if (!Path.Exists(Path.Combine(folder, Name)))
            return new Dictionary<string, string>();
        var outputs = Open(folder)["outputs"].Items();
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

    private static string HashOf(Tariff tariff, FolderSwap swap)
    {
        var scratch = swap.Draft(".tariff");
        TariffFile.Save(tariff, scratch);
        var hash = InputFile.Of(scratch).Sha256;
        File.Delete(scratch);
        return hash;
    }
}
