using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace RatingModels.Studies;

/// <summary>Text of YAML, which gives the text with one value replaced, added or removed. No comment is lost with it.</summary>
internal sealed partial class YamlText
{
    private readonly string text;
    private readonly string newLine;
    private readonly List<Match> comments;

    // The text with its scalars and comments blanked, so that any sign in it is YAML's own.
    private readonly string signs;

    public YamlText(string text)
    {
        this.text = text;
        newLine = LineBreak().Match(text) is { Success: true } first ? first.Value : "\n";
        Root = YamlSyntax.Read(text);
        var letters = text.ToCharArray();
        foreach (var scalar in Root.All.Where(node => node.Style is not null))
        {
            var start = scalar.Style is ScalarStyle.Folded or ScalarStyle.Literal ? LineEnd(scalar.Body) : scalar.Body;
            Array.Fill(letters, 'x', start, Math.Max(0, scalar.End - start));
        }

        comments = [.. Comment().Matches(new string(letters)).Select(found => Comment().Match(text, found.Index))];
        foreach (var comment in comments)
            Array.Fill(letters, ' ', comment.Index, comment.Length);
        signs = new(letters);
    }

    public YamlSyntax Root { get; }

    // The indentation of the first mapping within another.
    private string Step => new(' ', Root.Members.Where(member => member is { IsMap: true, IsBlock: true })
        .Select(map => Indent(map.Members[0]).Length - Indent(map).Length).FirstOrDefault(2));

    public string Replace(YamlSyntax node, Node value)
    {
        if (AliasInto(node, exceptOwn: true) is { } alias)
            return Replace(alias, alias.Value);
        if (node is { Style: not null, Value: TextNode } && value is TextNode scalar)
            return string.Concat(text.AsSpan(0, node.Body), Respell(node, scalar.Text), text.AsSpan(node.End));
        if (node.Parent is null or { IsFlow: true })
            return Splice(node.Body, node.End, (node.Body == node.End ? " " : "") + YamlSpelling.Inline(value, true));
        var lines = YamlSpelling.After(value, Step, asBlock: node.Target?.IsBlock == true);
        var sign = node.Key is null ? StartOf(node) : signs.IndexOf(':', node.Key.End);
        return Splice(sign + 1, node.End, (node.Anchor is null ? "" : $" &{node.Anchor}") + string.Join(newLine + Indent(node), lines));
    }

    /// <summary>Adds a key, or an item if there is no key, at a position among the members of a collection.</summary>
    public string Insert(YamlSyntax parent, int position, string? key, Node value)
    {
        var members = parent.Members;
        if (parent.IsFlow)
        {
            var entry = (key is null ? "" : $"{YamlSpelling.Inline(Nodes.Text(key), true)}: ") + YamlSpelling.Inline(value, true);
            return position > 0 ? text.Insert(members[position - 1].End, $", {entry}")
                : members.Count > 0 ? text.Insert(StartOf(members[0]), $"{entry}, ")
                : text.Insert(parent.Body + 1, entry);
        }

        var indent = Indent(members[0]);
        var isSection = parent == Root && value is MapNode;
        var lines = string.Join(newLine + indent, YamlSpelling.Entry(key, value, Step, isSection));
        if (position == 0)
            return text.Insert(StartOf(members[0]), lines + newLine + indent);

        // Comments that are indented further belong to what is above them.
        var end = LineEnd(members[position - 1].End);
        end += Regex.Match(text[end..], Invariant($@"\A(?:\r?\n {{{indent.Length + 1},}}#[^\r\n]*)*")).Length;
        return text.Insert(end, (isSection ? newLine : "") + newLine + indent + lines);
    }

    /// <summary>Removes an item, or a value with its key.</summary>
    public string Remove(YamlSyntax member)
    {
        var parent = member.Parent!;
        var members = parent.Members;
        if (members.Count == 1)
            return Replace(parent, parent.IsMap ? Nodes.Empty : Nodes.List([]));
        if (AliasInto(member, exceptOwn: false) is { } alias)
            return Replace(alias, alias.Value);
        var start = StartOf(member);
        var position = members.IndexOf(member);
        if (parent.IsBlock && text.AsSpan(LineStart(start)..start).IsWhiteSpace())
        {
            var end = LineEnd(member.End);
            return Splice(LineStart(start), end + LineBreak().Match(text, end).Length, "");
        }

        return position < members.Count - 1
            ? Splice(start, StartOf(members[position + 1]), "")
            : Splice(members[position - 1].End, member.End, "");
    }

    /// <summary>Removes the first comment that begins so, on a member's first line or anywhere. Null if there is none.</summary>
    public string? RemoveComment(string beginning, YamlSyntax? beside = null)
    {
        bool IsPlaced(Match comment) => beside is null || LineStart(comment.Index) == LineStart(StartOf(beside));
        if (comments.Find(comment => comment.Value.StartsWith(beginning, StringComparison.Ordinal) && IsPlaced(comment)) is not { } found)
            return null;
        var before = text[..found.Index].TrimEnd(' ', '\t');
        var end = found.Index + found.Length;
        var isAlone = before.Length == LineStart(found.Index);
        return before + text[(isAlone ? end + LineBreak().Match(text, end).Length : end)..];
    }

    [GeneratedRegex(@"\r\n?|\n")]
    private static partial Regex LineBreak();

    [GeneratedRegex(@"#[^\r\n]*")]
    private static partial Regex Comment();

    // An alias has to be written out before its anchor goes.
    private YamlSyntax? AliasInto(YamlSyntax node, bool exceptOwn)
    {
        var within = node.All.ToHashSet();
        return Root.All.FirstOrDefault(other =>
            other.Target is { } target && within.Contains(target) && !within.Contains(other) && !(exceptOwn && target == node));
    }

    // A scalar keeps its style and its line breaks wherever its new text allows.
    private string Respell(YamlSyntax node, string value)
    {
        var former = LineBreak().Split(text[node.Body..node.End]);
        var margin = newLine + (former.Skip(1).FirstOrDefault(line => line.Trim().Length > 0) is { } second ? Margin(second) : "");
        string Folded(string spelt) => former.Length == 1 ? spelt : string.Join(margin, YamlSpelling.Fold(spelt, former));
        var paragraphs = value.Split('\n');
        var isBlock = former.Length > 1 && value.Length > 0 && paragraphs.All(YamlSpelling.IsPrintable);
        return node.Style switch
        {
            ScalarStyle.Folded when isBlock && paragraphs.Length == 1 =>
                former[0] + margin + string.Join(margin, YamlSpelling.Fold(value, former.Skip(1))),

            // Folding keeps a line break only beside a blank or a further indented line.
            ScalarStyle.Folded when isBlock =>
                former[0] + margin + Regex.Replace(value, @"(?<=^\S.*)\n+(?=\S)", "$0\n", RegexOptions.Multiline)
                .Replace("\n", margin, StringComparison.Ordinal),
            ScalarStyle.Literal when isBlock => former[0] + margin + string.Join(margin, paragraphs),
            ScalarStyle.Folded or ScalarStyle.Literal =>
                $"\"{YamlSpelling.Escape(value)}\"{former[0].TrimStart("|>+-123456789".ToCharArray())}",
            ScalarStyle.Plain when YamlSpelling.IsPlain(value, node.Parent!.IsFlow) => Folded(value),
            ScalarStyle.SingleQuoted when YamlSpelling.IsPrintable(value) =>
                Folded($"'{value.Replace("'", "''", StringComparison.Ordinal)}'"),
            _ => Folded($"\"{YamlSpelling.Escape(value)}\""),
        };
    }

    // The comments in what is replaced go on lines of their own above it.
    private string Splice(int start, int end, string replacement)
    {
        var line = LineStart(start);
        var margin = Margin(text[line..]);
        var kept = comments.Where(comment => comment.Index >= start && comment.Index < end).Select(comment => margin + comment + newLine);
        return text[..line] + string.Concat(kept) + text[line..start] + replacement + text[end..];
    }

    private static string Margin(string line) => line[..^line.TrimStart(' ').Length];

    // Where a member starts, with its key or its dash.
    private int StartOf(YamlSyntax member) =>
        member.Key?.Start ?? (member.Parent!.IsFlow ? member.Start : signs.LastIndexOf('-', member.Start - 1));

    private string Indent(YamlSyntax member) => new(' ', StartOf(member) - LineStart(StartOf(member)));

    private int LineStart(int at) => text.AsSpan(0, at).LastIndexOfAny('\r', '\n') + 1;

    private int LineEnd(int at) => text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var length ? at + length : text.Length;
}
