using System.Text.Json.Nodes;

namespace RatingModels.Studies;

/// <summary>One key of a section.</summary>
internal sealed record Key<T>(string Name, Shape<T> Shape, string Help);

/// <summary>A mapping with a fixed set of keys.</summary>
/// <param name="name">Its name among the schema's definitions.</param>
internal sealed class Section(string name)
{
    private readonly List<(string Name, Describe Describe, string Help)> keys = [];

    public Key<T> Add<T>(string key, Shape<T> shape, string help)
    {
        keys.Add((key, shape.Describe, help));
        return new Key<T>(key, shape, help);
    }

    public Section Include(Section other)
    {
        keys.AddRange(other.keys);
        return this;
    }

    /// <summary>Starts a group of optional keys, each of which sets a property of a record.</summary>
    public Settings<T> Sets<T>() => new(this);

    /// <summary>The section as a shape. A key that <paramref name="build"/> does not ask for is refused, as it would do nothing.</summary>
    public Shape<T> Builds<T>(Func<Entries, T> build) => new(
        node =>
        {
            var given = new Entries(Known(node));
            var built = build(given);
            given.RequireAllUsed();
            return built;
        },
        Describe);

    /// <summary>The node as a mapping, if it has no other keys than these.</summary>
    public MapNode Known(Node node)
    {
        var names = keys.ConvertAll(key => key.Name);
        var map = node as MapNode ?? throw node.Expected($"keys such as {string.Join(", ", names.Take(4))}");
        foreach (var (key, _) in map.Entries.Where(entry => !names.Contains(entry.Key.Text)))
        {
            var remedy = $"{Names.Suggest(key.Text, names)} Choose from: {Names.List(names, 40)}.";
            throw key.Place.Refusal($"there is no key '{key.Text}' here. {remedy}", key.Text);
        }

        return map;
    }

    // No key is required of a section alone, as the top level and a scenario may each give a part of it.
    public JsonObject Describe(JsonObject definitions)
    {
        if (!definitions.ContainsKey(name))
        {
            var properties = new JsonObject();
            definitions[name] = new JsonObject { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
            foreach (var (key, describe, help) in keys)
            {
                var property = Schema.OrNull(describe)(definitions);
                property.Insert(0, "description", help);
                properties[key] = property;
            }
        }

        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }
}

/// <summary>Optional keys that each set a property, so that a value which the record refuses is refused at its own line.</summary>
internal sealed class Settings<T>(Section section)
{
    private readonly List<Func<Entries, T, T>> setters = [];

    public Settings<T> Add<TValue>(string name, Shape<TValue> shape, string help, Func<T, TValue, T> set)
    {
        var key = section.Add(name, shape, help);
        setters.Add((given, target) => given.Has(key) ? given.PlaceOf(key).Check(() => set(target, given.Get(key))) : target);
        return this;
    }

    public T Apply(Entries given, T target) => setters.Aggregate(target, (current, set) => set(given, current));
}

/// <summary>What a file gives for the keys of one section.</summary>
internal sealed class Entries(MapNode map)
{
    private readonly List<string> used = [];

    public MapNode Map => map;

    public bool Has<T>(Key<T> key) => map[key.Name] is not null;

    public Place PlaceOf<T>(Key<T> key) => (map[key.Name] ?? map).Place;

    public T Get<T>(Key<T> key)
    {
        used.Add(key.Name);
        return key.Shape.Read(map[key.Name] ?? throw map.Place.Refusal($"the key '{key.Name}' is missing. Add it. {key.Help}"));
    }

    public T Get<T>(Key<T> key, T otherwise) => Has(key) ? Get(key) : otherwise;

    /// <summary>Which of some keys is given, when it must be just one.</summary>
    public string OneOf(params string[] names) => Array.FindAll(names, name => map[name] is not null) switch
    {
        [var only] => only,
        [] => throw map.Place.Refusal($"this needs one of the keys {Names.List(names)}. Add one."),
        var several => throw map[several[1]]!.Place.Refusal(
            $"'{several[0]}' and '{several[1]}' cannot both be given. Keep one; a scenario removes a key by giving it null."),
    };

    public void RequireAllUsed()
    {
        foreach (var (key, _) in map.Entries.Where(entry => !used.Contains(entry.Key.Text)))
        {
            const string Remedy = "Leave it out; a scenario removes a key by giving it null.";
            throw key.Place.Refusal($"'{key.Text}' does nothing beside {Names.List(used.Distinct())}. {Remedy}", key.Text);
        }
    }
}
