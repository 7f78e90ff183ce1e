namespace RatingModels.Studies;

/// <summary>Where a value stands in a study file.</summary>
/// <param name="Document">The file.</param>
/// <param name="Line">The line, from 1.</param>
/// <param name="Path">The keys that lead to it, as in <c>claim_types.damage.cap</c>.</param>
internal sealed record Place(StudyDocument Document, long Line, string Path = "")
{
    public RefusalException Refusal(string problem, string? value = null, Exception? cause = null) =>
        new($"{this}: {problem}", cause) { File = Document.File, Line = Line, Value = value };

    /// <summary>Gives this place to a refusal that has none in the study.</summary>
    public T Check<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RefusalException refusal) when (refusal.File != Document.File)
        {
            throw Refusal(refusal.Message, refusal.Value, refusal);
        }
    }

    public override string ToString() => Invariant($"{Document.File}, line {Line}{(Path.Length == 0 ? "" : $" ({Path})")}");
}

/// <summary>
/// A value of a study file. Scalars stay text until a key says what they are, so <c>01234</c> and <c>no</c> keep their form.
/// </summary>
internal abstract record Node(Place Place)
{
    /// <summary>The values in it, with its aliases written out.</summary>
    public virtual long Size => 1;

    public RefusalException Expected(string wanted) => this switch
    {
        TextNode text => Place.Refusal($"'{text.Text}' cannot stand here. Give {wanted}.", text.Text),
        ListNode => Place.Refusal($"a list cannot stand here. Give {wanted}."),
        MapNode => Place.Refusal($"keys cannot stand here. Give {wanted}; put text in quotes if it holds ': ' or starts with a brace."),
        _ => Place.Refusal($"there is no value, and none above for a scenario to remove. Give {wanted}, or leave the key out."),
    };
}

internal sealed record NullNode(Place Place) : Node(Place);

internal sealed record TextNode(Place Place, string Text) : Node(Place);

internal sealed record ListNode(Place Place, IReadOnlyList<Node> Items) : Node(Place)
{
    public override long Size { get; } = 1 + Items.Sum(item => item.Size);
}

internal sealed record MapNode(Place Place, IReadOnlyList<(TextNode Key, Node Value)> Entries) : Node(Place)
{
    public override long Size { get; } = 1 + Entries.Sum(entry => entry.Value.Size);

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    public MapNode Without(params string[] keys) => new(Place, [.. Entries.Where(entry => !keys.Contains(entry.Key.Text))]);

    /// <summary>These keys as a scenario changes them: mappings merge, null removes, and anything else replaces.</summary>
    public MapNode Merge(MapNode changes)
    {
        var merged = Entries.ToList();
        foreach (var (key, value) in changes.Entries)
        {
            var at = merged.FindIndex(entry => entry.Key.Text == key.Text);
            if (at < 0)
                merged.Add((key, value));
            else if (value is NullNode)
                merged.RemoveAt(at);
            else
                merged[at] = (key, merged[at].Value is MapNode old && value is MapNode change ? old.Merge(change) : value);
        }

        return new MapNode(changes.Entries.Count == 0 ? Place : changes.Place, merged);
    }
}
