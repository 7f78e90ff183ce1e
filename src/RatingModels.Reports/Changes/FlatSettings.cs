using System.Text.Json;

namespace RatingModels.Reports;

/// <summary>A manifest's settings as one list of names and values, which two runs can be compared by.</summary>
internal static class FlatSettings
{
    public static IEnumerable<(string Name, string Value)> Of(JsonElement value, string place = "") => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(part => Of(part, place)),
        JsonValueKind.Array => Items([.. value.EnumerateArray()], place),
        JsonValueKind.Null => [],
        _ => [(place, Text(value))],
    };

    /// <summary>Whether a difference is a change. A flag that is off is as good as one that the other run did not have.</summary>
    public static bool IsChange(TextChange setting) => setting is not ({ Old: null, New: "false" } or { Old: "false", New: null });

    // Release 0.1.0 recorded the whole path of an existing tariff, as its own system spelt it.
    private static IEnumerable<(string Name, string Value)> Of(JsonProperty part, string place) => part.NameEquals("tariff_path")
        ? [(Within(place, part.Name), Text(part.Value).Split('/', '\\')[^1])]
        : Of(part.Value, Within(place, part.Name));

    private static IEnumerable<(string Name, string Value)> Items(JsonElement[] items, string place)
    {
        if (!Array.Exists(items, item => item.ValueKind is JsonValueKind.Object or JsonValueKind.Array))
            return [(place, string.Join("; ", items.Select(Text)))];

        // Items go by name where they can, so that one put in before them does not change them all. Their order is a setting too.
        string[] names = [.. items.Select(NameOf).OfType<string>().Distinct()];
        if (names.Length < items.Length)
            return items.SelectMany((item, index) => Of(item, Within(place, Invariant($"{index + 1}"))));
        var parts =
            from item in items.Zip(names, (value, name) => (Value: value, Place: Within(place, name)))
            from part in Of(item.Value, item.Place)
            where part.Name != Within(item.Place, "name")
            select part;
        return parts.Prepend((place, string.Join("; ", names)));
    }

    private static string Within(string place, string name) => place.Length == 0 ? name : $"{place} > {name}";

    private static string? NameOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("name", out var name) ? Text(name) : null;

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
}
