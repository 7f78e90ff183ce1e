using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RatingModels.Studies;

/// <summary>Reads a file of YAML into nodes that know their lines.</summary>
internal sealed class YamlTree(StudyDocument document)
{
    private const int MostDepth = 20, MostValues = 20_000;
    private readonly Parser parser = new(new YamlScanner(document.Text));
    private readonly Dictionary<AnchorName, Node> anchors = [];

    public Node ReadDocument()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                throw new Place(document, 1).Refusal("the study is empty. 'rating init DATA' writes one to start from.");
            var root = ReadNode("", 0);
            parser.Consume<DocumentEnd>();
            return parser.TryConsume<DocumentStart>(out var second) && ReadNode("", 0) is not NullNode
                ? throw new Place(document, second.Start.Line).Refusal("a second document starts here. Keep one study in a file.")
                : root;
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets with no place, and not as a fault of the YAML.
            var (line, reason) = failure is YamlException yaml
                ? (LineOf(yaml), yaml.Message.TrimEnd('.'))
                : (parser.Current?.End.Line ?? 1, "something from here on is not closed");
            const string Remedy = "Indent with spaces, close each bracket and quote, and put text with ': ' or '#' in quotes.";
            throw new Place(document, line).Refusal($"this is not valid YAML ({reason}). {Remedy}", cause: failure);
        }
    }

    // The scanner blames a tab on the start of the mapping that it is in.
    private long LineOf(YamlException failure) => failure.Message.Contains(" tab", StringComparison.Ordinal)
        && Regex.Match(document.Text, @"^ *\t[ \t]*[^\s#]", RegexOptions.Multiline) is { Success: true } tab
        ? document.Text.AsSpan(0, tab.Index).Count('\n') + 1
        : failure.Start.Line;

    private Node ReadNode(string path, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var place = new Place(document, start.Start.Line, path);
        if (start is AnchorAlias alias)
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw place.Refusal($"no &{alias.Value} is complete above *{alias.Value}. Check its name, or move the anchor up.");
        }

        var opening = (NodeEvent)start;
        if (depth > MostDepth)
            throw place.Refusal(Invariant($"this is nested more than {MostDepth} deep, which no study needs. Check the brackets."));
        if (!opening.Tag.IsEmpty && opening.Tag != "tag:yaml.org,2002:str")
            throw place.Refusal($"a study takes no tags, such as {opening.Tag}. Leave it out, or put text that starts with ! in quotes.");

        // Wherever a connection stands, a refusal could repeat it and the workbench would keep it.
        if (opening is Scalar { Value: var text })
            place.Check(() => Secrets.RequireNoneIfConnection(text));
        Node node = opening switch
        {
            Scalar { Style: ScalarStyle.Plain, Tag.IsEmpty: true, Value: "" or "~" or "null" or "Null" or "NULL" } => new NullNode(place),
            Scalar scalar => new TextNode(place, scalar.Value.Trim()),
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (!opening.Anchor.IsEmpty)
            anchors[opening.Anchor] = node;
        return node;
    }

    private ListNode ReadList(Place place, int depth)
    {
        var items = new List<Node>();
        var size = 0L;
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Counted(ReadNode(place.Path, depth + 1), place, ref size));
        return new ListNode(place, items);
    }

    private MapNode ReadMap(Place place, int depth)
    {
        var entries = new List<(TextNode Key, Node Value)>();
        var lines = new Dictionary<string, long>();
        var size = 0L;
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var read = ReadNode(place.Path, depth + 1);
            var key = read as TextNode ?? throw read.Place.Refusal("a key must be text. Put it in quotes.");
            if (!lines.TryAdd(key.Text, key.Place.Line))
                throw key.Place.Refusal(Invariant($"the key '{key.Text}' is also on line {lines[key.Text]}. Give it once."), key.Text);
            var path = place.Path.Length == 0 ? key.Text : $"{place.Path}.{key.Text}";
            var value = Counted(ReadNode(path, depth + 1), place, ref size);

            // A block starts below its key, and people look for the key.
            entries.Add((key, value is TextNode ? value : value with { Place = key.Place with { Path = path } }));
        }

        // YAML's merge key brings in the keys of other mappings, of which the first wins.
        var map = new MapNode(place, entries);
        if (map["<<"] is not { } shared)
            return map;
        var inherited = (shared is ListNode list ? list.Items : [shared])
            .SelectMany(other => (other as MapNode ?? throw other.Expected("an alias of some keys")).Entries);
        return new MapNode(place, [.. map.Without("<<").Entries.Concat(inherited).DistinctBy(entry => entry.Key.Text)]);
    }

    private static Node Counted(Node node, Place parent, ref long size) => (size += node.Size) <= MostValues
        ? node
        : throw parent.Refusal(
            Invariant($"this holds over {MostValues:N0} values, counting its aliases. Keep tables in files of their own."));
}
