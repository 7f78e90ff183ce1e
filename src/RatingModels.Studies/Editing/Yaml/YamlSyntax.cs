using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RatingModels.Studies;

/// <summary>A value as it is written: its place in the text, its style, and what it says.</summary>
internal sealed partial class YamlSyntax
{
    public const string MergeKey = "<<";

    private YamlSyntax(Parser parser, string text, YamlSyntax? parent, Dictionary<AnchorName, YamlSyntax> anchors)
    {
        var opening = parser.Consume<ParsingEvent>();
        Parent = parent;
        Key = parent is { IsMap: true, Children.Count: var count } && count % 2 == 1 ? parent.Children[^1] : null;
        Start = Body = (int)opening.Start.Index;
        End = (int)opening.End.Index;
        if (opening is AnchorAlias alias)
        {
            Target = anchors[alias.Value];
            Value = Target.Value;
            return;
        }

        var node = (NodeEvent)opening;
        Anchor = node.Anchor.IsEmpty ? null : node.Anchor.Value;
        Body += Properties().Match(text, Start).Length;
        if (node is Scalar scalar)
        {
            Style = scalar.Style;
            Value = scalar is { Style: ScalarStyle.Plain, Tag.IsEmpty: true, Value: "" or "~" or "null" or "Null" or "NULL" }
                ? Nodes.Null
                : Nodes.Text(scalar.Value);
            End = text.AsSpan(0, End).TrimEnd().Length;
            if (scalar is { Style: ScalarStyle.Plain, Value: "" })
                Start = Body = End = Key is null ? Start : Key.End + Colon().Match(text, Key.End).Length;
        }
        else
        {
            IsMap = node is MappingStart;
            IsFlow = node is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };
            while (parser.Current is not (MappingEnd or SequenceEnd))
                Children.Add(new(parser, text, this, anchors));
            var closing = parser.Consume<ParsingEvent>();
            End = IsFlow && text[Body] is '[' or '{' ? (int)closing.Start.Index + 1 : Children[^1].End;
            Value = IsMap ? Merged() : Nodes.List(Children.Select(child => child.Value));
        }

        if (Anchor is not null)
            anchors[node.Anchor] = this;
    }

    public YamlSyntax? Parent { get; }

    /// <summary>Its key, if it is the value of one.</summary>
    public YamlSyntax? Key { get; }

    /// <summary>Where it starts, with its anchor.</summary>
    public int Start { get; }

    /// <summary>Where it starts, after its anchor.</summary>
    public int Body { get; }

    public int End { get; }

    public string? Anchor { get; }

    /// <summary>What it stands for, if it is an alias.</summary>
    public YamlSyntax? Target { get; }

    /// <summary>Its quoting, if it is a scalar.</summary>
    public ScalarStyle? Style { get; }

    public bool IsMap { get; }

    public bool IsFlow { get; }

    public bool IsBlock => Children.Count > 0 && !IsFlow;

    public Node Value { get; }

    /// <summary>The items of a list, or the values of a mapping's own keys.</summary>
    public List<YamlSyntax> Members => IsMap ? Children.FindAll(child => child.Key is not null) : Children;

    public string? Name => (Key?.Value as TextNode)?.Text;

    /// <summary>This and all that is written within it, in the order of the text.</summary>
    public IEnumerable<YamlSyntax> All => Children.SelectMany(child => child.All).Prepend(this);

    private List<YamlSyntax> Children { get; } = [];

    /// <summary>Reads text that <see cref="YamlTree"/> has accepted.</summary>
    public static YamlSyntax Read(string text)
    {
        var parser = new Parser(new YamlScanner(text));
        parser.Consume<StreamStart>();
        parser.Consume<DocumentStart>();
        return new(parser, text, null, []);
    }

    [GeneratedRegex(@"\G(?:[&!][^\s,\]}]*(?:\s|#.*)*)*")]
    private static partial Regex Properties();

    [GeneratedRegex(@"\G\s*:")]
    private static partial Regex Colon();

    private MapNode Merged()
    {
        var own = Nodes.Empty with { Entries = [.. Members.Select(member => ((TextNode)member.Key!.Value, member.Value))] };
        var inherited = own[MergeKey].Items().Cast<MapNode>().SelectMany(map => map.Entries);
        return new(own.Place, [.. own.Without(MergeKey).Entries.Concat(inherited).DistinctBy(entry => entry.Key.Text)]);
    }
}
