using System.Text.Json;

namespace RatingModels.Reports;

/// <summary>The part of a manifest that records the tables and queries that were read.</summary>
internal static class ManifestDatabases
{
    public const string Key = "databases";
    private static readonly string[] Totals = ["rows", "exposure", "claims", "amount"];

    public static void Write(Utf8JsonWriter json, IEnumerable<DatabaseInput> inputs) => json.WriteObjects(Key, inputs, input =>
    {
        json.WriteString("name", input.Name);
        foreach (var (key, text) in Place(input.Address))
            json.WriteString(key, text);
        foreach (var (key, total) in Totals.Zip([input.Rows, input.Exposure, input.Claims, input.Amount]))
        {
            if (total is not null)
                json.WriteNumber(key, total.Value);
        }
    });

    public static (string Key, string Text)[] Place(TableAddress address) =>
        [("server", address.Server), address.Table is { } table ? ("table", table) : ("query", address.Query!)];

    /// <summary>Each one's name, and its totals in words.</summary>
    public static IEnumerable<(string Name, string Totals)> Read(SavedValue manifest) =>
        from input in manifest.Optional(Key)?.Items() ?? []
        let totals =
            Totals.Where(key => input.Optional(key) is not null).Select(key => Invariant($"{key} {input[key].Number():#,0.######}"))
        select (input["name"].Text(), string.Join(", ", totals));
}
