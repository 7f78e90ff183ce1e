using System.Buffers;
using System.Text;
using System.Text.Json;

namespace RatingModels.Cli;

/// <summary>Writes the fields of a JSON object: numbers at full precision, null where one is not defined, and no reflection.</summary>
internal sealed class JsonFields(Utf8JsonWriter writer)
{
    public static string Render(Action<JsonFields> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" }))
            new JsonFields(writer).Object(fields);
        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public JsonFields Add(string name, double? number)
    {
        if (number is { } value && double.IsFinite(value))
            writer.WriteNumber(name, value + 0.0);
        else
            writer.WriteNull(name);
        return this;
    }

    public JsonFields Add(string name, string? text)
    {
        writer.WriteString(name, text);
        return this;
    }

    public JsonFields Add(string name, bool flag)
    {
        writer.WriteBoolean(name, flag);
        return this;
    }

    public JsonFields Add(string name, Enum choice) => Add(name, Names.Spell(choice));

    /// <summary>An object.</summary>
    public JsonFields Add(string name, Action<JsonFields> fields)
    {
        writer.WritePropertyName(name);
        Object(fields);
        return this;
    }

    /// <summary>An array with an object for each item.</summary>
    public JsonFields Add<T>(string name, IEnumerable<T> items, Action<JsonFields, T> fields)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
            Object(json => fields(json, item));
        writer.WriteEndArray();
        return this;
    }

    private void Object(Action<JsonFields> fields)
    {
        writer.WriteStartObject();
        fields(this);
        writer.WriteEndObject();
    }
}
