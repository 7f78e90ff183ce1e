namespace RatingModels;

/// <summary>
/// Cuts up a list of terms, columns or <c>FACTOR=LEVEL</c> pairs. A sign within brackets, backticks or a quoted label belongs to its
/// item, as it does in a formula. Either kind of bracket closes the other, so that <c>[17,25)</c> stays whole.
/// </summary>
internal static class TermList
{
    /// <summary>The items between the commas, trimmed. Empty ones are left out.</summary>
    public static string[] Split(string list)
    {
        int[] cuts = [-1, .. Outside(list, ','), list.Length];
        return [.. cuts.Zip(cuts.Skip(1), (before, after) => list[(before + 1)..after].Trim()).Where(item => item.Length > 0)];
    }

    /// <summary>The same for a list of columns, without the backticks that any stands between.</summary>
    public static string[] Columns(string list) => Array.ConvertAll(Split(list), Name);

    /// <summary>The two sides of <c>NAME=VALUE</c>; null if there is no sign. The value is taken as it stands.</summary>
    public static (string Name, string Value)? Pair(string text) =>
        Outside(text, '=').FirstOrDefault(text.IndexOf('=', StringComparison.Ordinal)) is >= 0 and var sign
            ? (Name(text[..sign].Trim()), text[(sign + 1)..].Trim())
            : null;

    /// <summary>Whether a bracket or a quote is still open at the end, so that a comma there would not end the item.</summary>
    public static bool IsOpen(string text) => !Outside(text + ',', ',').Contains(text.Length);

    private static string Name(string item) => item is ['`', _, ..] && ClosingQuote(item, 0) == item.Length - 1
        ? new FormulaText(item).TakeName()
        : item;

    // The places at which a sign stands outside all brackets and quotes.
    private static IEnumerable<int> Outside(string text, char sign)
    {
        var depth = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '`' || (text[at] is '\'' or '"' && depth > 0 && StartsLabel(text, at)))
                at = ClosingQuote(text, at);
            else if (text[at] is '(' or '[')
                depth++;
            else if (text[at] is ')' or ']')
                depth = Math.Max(0, depth - 1);
            else if (text[at] == sign && depth == 0)
                yield return at;
        }
    }

    // Anywhere else an apostrophe is part of a column's name.
    private static bool StartsLabel(string text, int at) => text.AsSpan(0, at).TrimEnd() is [.., '[' or ','];

    // A doubled quote stands for itself, and one that is never closed takes the rest.
    private static int ClosingQuote(string text, int opening)
    {
        var at = text.IndexOf(text[opening], opening + 1);
        while (at >= 0 && at + 1 < text.Length && text[at + 1] == text[opening])
            at = text.IndexOf(text[opening], at + 2);
        return at < 0 ? text.Length : at;
    }
}
