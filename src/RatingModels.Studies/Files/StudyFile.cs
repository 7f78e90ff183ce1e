using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>Reads a rate review from a file of YAML.</summary>
public static class StudyFile
{
    /// <summary>The version of a study that uses no later key, which every release opens.</summary>
    internal const int Version = 1;

    internal const int NewestVersion = 2;

    private static readonly Section Top = new("study"), Changes = new("scenario");
    private static readonly Key<int> VersionKey =
        Top.Add("version", Whole, Invariant($"The version of the format: {Version} or {NewestVersion}."));

    private static readonly Key<string> Title = Top.Add("title", Text, "The heading of the report.");
    private static readonly ReviewKeys Review = new(Top);
    private static readonly Shape<Scenario> Assumptions = Changes.Builds(new ScenarioKeys(Changes).Read);

    private static readonly Key<IReadOnlyList<KeyValuePair<string, MapNode>>> Scenarios = Top.Include(Changes).Add(
        "scenarios",
        new Shape<MapNode>(node => node is NullNode ? new MapNode(node.Place, []) : Changes.Known(node), Changes.Describe).By(Text),
        "By name, what each scenario changes. The first gives the proposed tariff.");

    /// <summary>Reads a study, without reading its data.</summary>
    /// <param name="path">The study file. The paths in it are relative to its folder.</param>
    /// <param name="dataFolder">A folder in which to look first for each file that the study names.</param>
    /// <exception cref="RefusalException">The file has a mistake; the message gives its line and the remedy.</exception>
    public static Study Load(string path, string? dataFolder = null) => Read(StudyDocument.Open(path, dataFolder));

    /// <summary>Reads a study and runs it. A refusal about a column of the data also gives the study's lines that name it.</summary>
    /// <inheritdoc cref="Load(string, string?)"/>
    public static StudyResult Run(string path, string? dataFolder = null, Workers? workers = null) =>
        new LiveStudy { MayCondense = true }.Run(StudyDocument.Open(path, dataFolder), workers);

    /// <summary>The JSON Schema of the format, for editors.</summary>
    internal static string JsonSchema()
    {
        var definitions = new JsonObject();
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "RatingModels study",
            ["required"] = new JsonArray(VersionKey.Name),
            ["allOf"] = new JsonArray(Top.Describe(definitions)),
            ["definitions"] = definitions,
        };
        var options =
            new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        return schema.ToJsonString(options) + "\n";
    }

    internal static Study Read(StudyDocument document)
    {
        var root = document.Root;
        var map = root as MapNode
            ?? throw root.Place.Refusal("this is not a study, which has keys such as 'version: 1'. 'rating init DATA' writes one.");

        // A newer file is refused for its version, not for a key that is new.
        var given = new Entries(map[VersionKey.Name] is null ? Top.Known(map) : map);
        var version = given.Get(VersionKey);
        if (version is < Version or > NewestVersion)
        {
            throw given.PlaceOf(VersionKey).Refusal(version > NewestVersion
                ? Invariant($"this study file is version {version}, newer than {NewestVersion}. Upgrade RatingModels.")
                : Invariant($"there is no version {version}. Give {Version} or {NewestVersion}."));
        }

        var shared = Top.Known(map);
        var changes = given.Get(Scenarios, []) is [_, ..] named ? named : [new("base", new MapNode(map.Place, []))];
        List<Scenario> scenarios = [.. changes.Select(each => ReadScenario(shared.Merge(each.Value)) with { Name = each.Key })];
        var title = given.Get(Title, Path.GetFileNameWithoutExtension(document.File));
        return Review.Apply(given, new Study(title, [.. scenarios]) { File = document.Saved });
    }

    /// <summary>Reads a scenario from a study's keys, as that scenario has changed them.</summary>
    internal static Scenario ReadScenario(MapNode keys) =>
        Assumptions.Read(keys.Without([VersionKey.Name, Title.Name, Scenarios.Name, .. Review.Names]));
}
