using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>What a table's titles, and its sheet's name, say of its peril and its factors. The nearest speaks first.</summary>
internal sealed partial class Captions(SheetBlock block, IReadOnlyList<string> perils)
{
    private IEnumerable<string> All => [.. block.Titles.Reverse().Select(Text), block.Sheet];

    /// <summary>The two names in a grid's corner or title, such as <c>age \ cover</c>: of its rows, and then of its columns.</summary>
    public static string[]? Pair(string text) =>
        Cross().Split(text).Select(name => name.Trim()).ToArray() is [[_, ..], [_, ..]] pair ? pair : null;

    /// <summary>The nearest caption that says more than a peril, without that and without words such as "relativities".</summary>
    public string? Subject() =>
        All.Select(caption => Filler().Replace(perils.Aggregate(caption, Without), "").Trim(" :,-–()_".ToCharArray()))
        .FirstOrDefault(rest => rest.Length > 0);

    /// <summary>The peril of a table of these factors; blank for every peril.</summary>
    public string Peril(IEnumerable<string> factors, List<Warning> warnings)
    {
        string? unknown = null;
        foreach (var caption in perils.Count > 1 ? All : [])
        {
            if (EveryPeril().IsMatch(caption))
                return "";
            var rest = factors.Aggregate(caption, Without);
            var named = PerilsIn(rest);
            var saysMore = Cross().Replace(Filler().Replace(named.Aggregate(rest, Without), ""), "").Any(char.IsLetter);
            if (named.Count > 0)
                return named is [var peril] && !saysMore ? peril : throw Unclear(caption);
            unknown ??= saysMore ? caption : null;
        }

        if (perils.Count > 1 && block.EarlierTitles.Select(Text).LastOrDefault(title => PerilsIn(title).Count > 0) is { } heading)
            throw Unclear(heading);
        if (unknown is not null)
        {
            warnings.Add(block.Lines[0].Warning("manual-every-peril", $"'{unknown}' names none of the perils ({Names.List(perils)}), "
                + "so this table applies to them all. Title it with its peril, or with 'all perils'."));
        }

        return "";
    }

    private static string Text(ManualLine title) => title[title.Filled[0]].Text;

    // The longest name first, since "own damage" holds "damage".
    private List<string> PerilsIn(string caption)
    {
        var named = new List<string>();
        foreach (var peril in perils.OrderByDescending(peril => peril.Length).Where(peril => Without(caption, peril) != caption))
        {
            named.Add(peril);
            caption = Without(caption, peril);
        }

        return named;
    }

    private RefusalException Unclear(string caption) => block.Lines[0].Refusal(
        $"'{caption}' leaves it open which peril this table is for. "
            + "Title it with one peril's name or with 'all perils', or give it a column for each peril.",
        caption);

    private static string Without(string caption, string name) => Regex.Replace(
        caption,
        $@"(?<![\p{{L}}\p{{N}}]){string.Join("[ _]+", name.Split(' ', '_').Select(Regex.Escape))}(?![\p{{L}}\p{{N}}])",
        "",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    [GeneratedRegex(@"[\\/:×*]|[ _](?:x|by|vs)[ _]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Cross();

    [GeneratedRegex(
        @"\b(?:(?:all|every) perils?|perils?|relativit(?:y|ies)|factors?|rat(?:es?|ing)|manual|for|(?:tables?|sheet) ?[0-9]*)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Filler();

    [GeneratedRegex(@"\b(?:all|every) perils?\b(?!.*\b(?:but|except|other|excl))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EveryPeril();
}
