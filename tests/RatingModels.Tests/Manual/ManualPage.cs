using System.Text.RegularExpressions;

namespace RatingModels.Tests;

/// <summary>A page of Markdown, named by its path from the root of the checkout.</summary>
internal sealed partial class ManualPage(string name)
{
    private readonly string text = File.ReadAllText(Repository.File(name)).ReplaceLineEndings("\n");

    public static IEnumerable<string> All => Directory.GetFiles(Repository.File("docs"), "*.md")
        .Select(path => $"docs/{Path.GetFileName(path)}").Order(StringComparer.Ordinal).Prepend("README.md");

    /// <summary>Each fenced block, with the word after its opening fence.</summary>
    public IEnumerable<(string Language, string Code)> Blocks =>
        Fence().Matches(text).Select(block => (block.Groups[1].Value, block.Groups[2].Value));

    /// <summary>The targets of its links and pictures, other than those on the web.</summary>
    public IEnumerable<string> Links => Link().Matches(CodeSpan().Replace(Prose, "")).Select(link => link.Groups[1].Value)
        .Where(target => !target.Contains("://", StringComparison.Ordinal));

    /// <summary>Its headings, as GitHub spells them in a link.</summary>
    public IEnumerable<string> Anchors => Prose.Split('\n').Where(line => line.StartsWith('#')).Select(heading => string.Concat(
        heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(sign => char.IsLetterOrDigit(sign) || sign is '-' or '_')));

    private string Prose => Fence().Replace(text, "");

    /// <summary>The words of each line of a shell block, without its quotes and comments.</summary>
    public static IEnumerable<string[]> Commands(string block) => block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n')
        .Select(line => Word().Matches(line).TakeWhile(word => !word.Value.StartsWith('#'))
            .Select(word => string.Concat(word.Groups["part"].Captures.Select(part => part.Value))).ToArray());

    [GeneratedRegex(@"^```(.*)\n((?s:.*?))^```$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("`[^`\n]*`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex("""(?:"(?<part>[^"]*)"|'(?<part>[^']*)'|(?<part>[^\s"']))+""")]
    private static partial Regex Word();
}
