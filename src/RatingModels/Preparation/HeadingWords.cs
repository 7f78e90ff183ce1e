using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>
/// Reads a column's heading as English words in lower case: <c>ClaimNb</c> is "claim nb", and <c>Schadenanzahl</c> is "claim count".
/// </summary>
internal static partial class HeadingWords
{
    // The foreign stems catch the compounds that the glossary cannot take apart.
    public const string Claim = @"claim|clm|skad|schad|sinist|siniest|\baccidents\b";
    public const string Cost = @"cost|cst|kost|amount|\bamt\b|payment|paid|\bloss|incurred|montant|aufwand|severity";

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[\W_]+")]
    private static partial Regex Break { get; }

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex LooseAccent { get; }

    /// <summary>Whether the words fit a pattern. A translation is also tried backwards, as "prime acquise" is "premium earned".</summary>
    public static bool Match(Column column, string pattern)
    {
        var words = Break.Split(LooseAccent.Replace(column.Name, "")).Where(word => word.Length > 0).Select(Plain).ToList();
        bool Fits(IEnumerable<string> reading) => Regex.IsMatch(string.Join(' ', reading), pattern);
        return Glossary.Translate(words) is { } english ? Fits(english) || Fits(Enumerable.Reverse(english)) : Fits(words);
    }

    private static string Plain(string word) =>
        string.Concat(word.Select(LevelOrder.Plain)).ToLowerInvariant().Replace("ß", "ss", StringComparison.Ordinal).Replace('º', 'o');
}
