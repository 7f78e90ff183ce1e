using System.Globalization;

namespace RatingModels.Studies;

/// <summary>Makes, compares and changes the values of a study. A step of a path is a key, or a position in a list.</summary>
internal static class Nodes
{
    private static readonly Place Nowhere = new(new StudyDocument("", ""), 1);

    public static NullNode Null { get; } = new(Nowhere);

    public static MapNode Empty { get; } = new(Nowhere, []);

    public static TextNode Text(string text) => new(Nowhere, text.Trim());

    public static TextNode Number(double number) => Text(number.ToString(CultureInfo.InvariantCulture));

    public static TextNode Percentage(double share) => Text(Invariant($"{100 * share:G14}%"));

    public static ListNode List(IEnumerable<Node> items) => new(Nowhere, [.. items]);

    /// <summary>The items of a list, which may be one without brackets, or absent.</summary>
    public static IReadOnlyList<Node> Items(this Node? node) => node switch { null => [], ListNode list => list.Items, _ => [node] };

    /// <summary>Other items in place of these, without brackets if these had none; null if there are no items.</summary>
    public static Node? WithItems(this Node? node, IEnumerable<Node> items) => items.ToList() switch
    {
        [] => null,
        [var only] when node is not (null or ListNode) => only,
        var all => List(all),
    };

    /// <summary>Whether two values say the same, wherever they stand and whatever the order of their keys.</summary>
    public static bool Same(Node? first, Node? second) => (first, second) switch
    {
        (null, null) or (NullNode, NullNode) => true,
        (TextNode one, TextNode other) => one.Text == other.Text,
        (ListNode one, ListNode other) =>
            one.Items.Count == other.Items.Count && one.Items.Zip(other.Items).All(pair => Same(pair.First, pair.Second)),
        (MapNode one, MapNode other) =>
            one.Entries.Count == other.Entries.Count && one.Entries.All(entry => Same(entry.Value, other[entry.Key.Text])),
        _ => false,
    };

    public static IEnumerable<string> Keys(this MapNode map) => map.Entries.Select(entry => entry.Key.Text);

    public static Node? At(this Node? node, params ReadOnlySpan<string> path) => path.IsEmpty ? node : node switch
    {
        MapNode map => map[path[0]].At(path[1..]),
        ListNode list => list.Items.ElementAtOrDefault(Position(path[0])).At(path[1..]),
        _ => null,
    };

    /// <summary>These keys with one set, or removed if its value is null.</summary>
    public static MapNode With(this MapNode map, string key, Node? value) => value is null ? map.Without(key) : new(
        map.Place,
        map[key] is null
            ? [.. map.Entries, (Text(key), value)]
            : [.. map.Entries.Select(entry => entry.Key.Text == key ? (entry.Key, value) : entry)]);

    /// <summary>This with the value at a path set, or removed if it is null. A mapping that loses its last key goes too.</summary>
    public static Node? WithAt(this Node? node, ReadOnlySpan<string> path, Node? value)
    {
        if (path.IsEmpty)
            return value;
        if (value is null && node.At(path) is null)
            return node;
        var changed = node.At(path[0]).WithAt(path[1..], value);
        if (node is not ListNode list)
            return (node as MapNode ?? Empty).With(path[0], changed) is { Entries.Count: > 0 } map ? map : null;
        var position = Position(path[0]);
        return List(list.Items.Select((item, at) => at == position ? changed : item).OfType<Node>());
    }

    private static int Position(string step) => int.TryParse(step, CultureInfo.InvariantCulture, out var position) ? position : -1;
}
