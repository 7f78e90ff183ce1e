using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>Reads a column's heading as words in lower case: <c>ClaimNb</c> is "claim nb".</summary>
internal static partial class HeadingWords
{
    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[\W_]+")]
    private static partial Regex Break { get; }

    public static bool Match(Column column, string pattern) =>
        Regex.IsMatch(Break.Replace(column.Name, " ").Trim().ToLowerInvariant(), pattern);
}
