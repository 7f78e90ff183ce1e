using System.Text.Json.Nodes;

namespace RatingModels.Studies;

/// <summary>Writes part of a JSON Schema, adding what it refers to to the schema's definitions.</summary>
internal delegate JsonObject Describe(JsonObject definitions);

/// <summary>A kind of value in a study file: how it is read, and how the schema describes it, so that the two cannot drift apart.</summary>
internal sealed class Shape<T>(Func<Node, T> read, Describe describe)
{
    public Describe Describe => describe;

    public T Read(Node node) => node.Place.Check(() => read(node));

    public Shape<TResult> Select<TResult>(Func<T, TResult> convert) => Select((value, _) => convert(value));

    public Shape<TResult> Select<TResult>(Func<T, Place, TResult> convert) => new(node => convert(read(node), node.Place), describe);

    /// <summary>This shape, or another for the nodes that pass a test.</summary>
    public Shape<T> Or(Func<Node, bool> test, Shape<T> other) =>
        new(node => test(node) ? other.Read(node) : Read(node), Schema.AnyOf(describe, other.Describe));

    /// <summary>A list of these, or one alone.</summary>
    public Shape<IReadOnlyList<T>> List() => new(
        node => new ValueList<T>((node is ListNode list ? list.Items : [node]).Select(Read)),
        Schema.AnyOf(describe, definitions => new() { ["type"] = "array", ["items"] = describe(definitions) }));

    /// <summary>These under names of the user's own, in the order written.</summary>
    public Shape<IReadOnlyList<KeyValuePair<TKey, T>>> By<TKey>(Shape<TKey> keys) => new(
        node =>
        {
            var seen = new HashSet<TKey>();
            return [.. (node as MapNode ?? throw node.Expected("pairs, as {name: value}")).Entries.Select(entry =>
                keys.Read(entry.Key) is var key && seen.Add(key)
                    ? KeyValuePair.Create(key, Read(entry.Value))
                    : throw entry.Key.Place.Refusal($"'{entry.Key.Text}' stands twice. Give it once.", entry.Key.Text))];
        },
        definitions => new() { ["type"] = "object", ["additionalProperties"] = Schema.OrNull(describe)(definitions) });
}

/// <summary>The pieces of JSON Schema that shapes are described with.</summary>
internal static class Schema
{
    public static Describe Type(params string[] types) => _ => new() { ["type"] = types is [var only] ? only : Texts(types) };

    public static Describe Choice(IEnumerable<string> names) => _ => new() { ["enum"] = Texts(names) };

    public static Describe AnyOf(params Describe[] choices) => definitions => new()
    {
        ["anyOf"] = new JsonArray([.. choices.Select(choice => choice(definitions))
            .SelectMany(choice => choice["anyOf"]?.AsArray().Select(inner => inner!.DeepClone()) ?? [choice])]),
    };

    /// <summary>A scenario removes a key by giving it null.</summary>
    public static Describe OrNull(Describe value) => definitions =>
    {
        var schema = value(definitions);
        switch (schema["type"] ?? schema["enum"])
        {
            case JsonArray choices:
                choices.Add(schema.ContainsKey("type") ? JsonValue.Create("null") : null);
                return schema;
            case { } type:
                schema["type"] = Texts([(string)type!, "null"]);
                return schema;
            default:
                return AnyOf(_ => schema, Type("null"))(definitions);
        }
    };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
