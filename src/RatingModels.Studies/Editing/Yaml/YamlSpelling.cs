using System.Buffers;
using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>Writes values as YAML.</summary>
internal static partial class YamlSpelling
{
    private const int Width = 110;

    private static readonly SearchValues<char> FlowMarks = SearchValues.Create(",[]{}:?");

    /// <summary>A value on one line. More needs quotes between brackets.</summary>
    public static string Inline(Node node, bool inBrackets) => node switch
    {
        TextNode { Text: var text } => IsPlain(text, inBrackets) ? text : $"\"{Escape(text)}\"",
        ListNode list => $"[{string.Join(", ", list.Items.Select(item => Inline(item, true)))}]",
        MapNode map => $"{{{string.Join(", ", map.Entries.Select(entry => $"{Inline(entry.Key, true)}: {Inline(entry.Value, true)}"))}}}",
        _ => "null",
    };

    /// <summary>What follows a colon or a dash: the rest of its line, and any further lines, indented from the key or dash.</summary>
    public static List<string> After(Node node, string step, bool asBlock = false)
    {
        var inline = Inline(node, false);
        if (node.Size == 1 || (inline.Length <= Width - 20 && !asBlock))
            return [$" {inline}"];
        var lines = node is MapNode map
            ? map.Entries.SelectMany(entry => Entry(entry.Key.Text, entry.Value, step))
            : node.Items().SelectMany(item => Entry(null, item, step));
        return ["", .. lines.Select(line => step + line)];
    }

    /// <summary>The lines of a key with its value or, if there is no key, of an item with its dash.</summary>
    public static List<string> Entry(string? key, Node value, string step, bool asBlock = false)
    {
        var lines = After(value, step, asBlock);
        lines[0] = (key is null ? "-" : $"{Inline(Nodes.Text(key), false)}:") + lines[0];
        return lines;
    }

    public static bool IsPlain(string text, bool inBrackets) =>
        IsPrintable(text) && !Special().IsMatch(text) && !(inBrackets && text.AsSpan().ContainsAny(FlowMarks));

    public static bool IsPrintable(string text) => !Unprintable().IsMatch(text);

    public static string Escape(string text) => Unprintable().Replace(
        text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal),
        match => Invariant($"\\u{(int)match.Value[0]:X4}"));

    /// <summary>Breaks text at single spaces, which YAML puts back. Those of its former lines that it still has stay lines.</summary>
    public static List<string> Fold(string text, IEnumerable<string> former)
    {
        List<string> lines = [];
        var rest = text;
        foreach (var line in former.Select(line => line.Trim()).Where(line => line.Length > 0))
        {
            if (Regex.Match(rest, $@"(?:\A|(?<=\S) ){Regex.Escape(line)}(?:\z| (?=\S))") is not { Success: true } kept)
                continue;
            lines.AddRange([.. Wrap(rest[..kept.Index]), line]);
            rest = rest[(kept.Index + kept.Length)..];
        }

        return [.. lines, .. Wrap(rest)];
    }

    private static IEnumerable<string> Wrap(string text) =>
        Regex.Matches(text, Invariant($@"\G(.{{1,{Width}}}\z|.{{1,{Width}}}\S(?= \+ )|.{{1,{Width}}},(?= \S)|.+?,(?= \S)|.+) ?"))
            .Select(line => line.Groups[1].Value);

    [GeneratedRegex(@"\A(?:[?:,\[\]{}#&*!|>'""%@`]|-(?![\d.])|\.\.\.|(?:|~|null|Null|NULL)\z)|: | #|:\z")]
    private static partial Regex Special();

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\uFFFD-\uFFFF]")]
    private static partial Regex Unprintable();
}
