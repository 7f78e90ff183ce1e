using System.Text.Json;

namespace RatingModels.IO;

/// <summary>Writes the lists of saved files.</summary>
internal static class JsonLists
{
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> fields) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            fields(item);
            json.WriteEndObject();
        });
}
