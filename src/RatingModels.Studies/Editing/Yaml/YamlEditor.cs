using YamlDotNet.Core;

namespace RatingModels.Studies;

/// <summary>
/// Makes a study's text say something else, and changes nothing but what differs. It mends the first difference and reads the text
/// again, so an alias stays if it is still right once its anchor has changed, and is written out if it is not.
/// </summary>
internal static class YamlEditor
{
    /// <summary>Sets the value at a path, or removes it if it is null.</summary>
    public static StudyDocument Set(StudyDocument document, string[] path, Node? value) =>
        Write(document, document.Root.WithAt(path, value) ?? Nodes.Empty);

    /// <summary>The document with these values. It is refused unless the new text, when it is read, gives exactly them.</summary>
    public static StudyDocument Write(StudyDocument document, Node meant)
    {
        var written = document;
        for (var left = 2 * (document.Root.Size + meant.Size); left > 0; left--)
        {
            try
            {
                if (Nodes.Same(written.Root, meant))
                    return written;
                var text = new YamlText(written.Text);
                if (Mend(text, text.Root, meant) is not { } mended || mended == written.Text)
                    break;
                written = document.WithText(mended);
            }
            catch (Exception failure) when (failure is RefusalException or YamlException)
            {
                break;
            }
        }

        throw new RefusalException($"{document.File}: this change cannot be written without disturbing the rest of the study. "
            + "Make it in a text editor, or write that part of the study more plainly.")
        { File = document.File };
    }

    private static string? Mend(YamlText text, YamlSyntax node, Node meant) => (node, meant) switch
    {
        _ when Nodes.Same(node.Value, meant) => null,
        ({ Target: null, Value: MapNode }, MapNode map) => MendMap(text, node, map),
        ({ Target: null, Value: ListNode }, ListNode list) => MendList(text, node, list.Items),
        _ => text.Replace(node, meant),
    };

    private static string? MendMap(YamlText text, YamlSyntax node, MapNode meant)
    {
        var given = (MapNode)node.Value;
        var members = node.Members;
        var merge = members.Find(member => member.Name == YamlSyntax.MergeKey);
        var own = members.FindAll(member => member != merge);
        if (own.Find(member => meant[member.Name!] is { } value && !Nodes.Same(member.Value, value)) is { } changed)
            return Mend(text, changed, meant[changed.Name!]!);

        // A key that is inherited can go only with the merge key, once the others are written out.
        var losesMerge = given.Keys().Except(own.Select(member => member.Name!)).Any(key => meant[key] is null);
        var added = meant.Keys().Except(own.Select(member => member.Name!))
            .FirstOrDefault(key => losesMerge || !Nodes.Same(given[key], meant[key]));
        return added is not null
            ? text.Insert(node, members.Count, added, meant[added]!)
            : text.Remove(own.Find(member => meant[member.Name!] is null) ?? merge!);
    }

    private static string? MendList(YamlText text, YamlSyntax node, IReadOnlyList<Node> meant)
    {
        var items = node.Members;
        var at = items.Zip(meant).TakeWhile(pair => Nodes.Same(pair.First.Value, pair.Second)).Count();

        // A draft's remark on an item, such as its number of bands, is untrue once the item changes or goes.
        string? WithoutGuess() => node.IsBlock ? text.RemoveComment(StarterText.GuessMark, items[at]) : null;
        if (at == meant.Count || (at < items.Count && items.Skip(at).Any(item => Nodes.Same(item.Value, meant[at]))))
            return WithoutGuess() ?? text.Remove(items[at]);
        return at == items.Count || meant.Skip(at).Any(item => Nodes.Same(item, items[at].Value))
            ? text.Insert(node, at, null, meant[at])
            : WithoutGuess() ?? Mend(text, items[at], meant[at]);
    }
}
