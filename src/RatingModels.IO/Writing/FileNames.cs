using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>Turns users' names into names of files, which stay in their folder, suit every system and can be told apart.</summary>
internal static partial class FileNames
{
    // A disk allows 255 bytes, of which a number and an extension take some.
    private const int MostLetters = 100, MostBytes = 245, LettersAtEachEnd = 39;

    /// <summary>A name for each, without an extension. No two differ only in case.</summary>
    public static IReadOnlyList<string> For(IEnumerable<string> names)
    {
        var all = names.ToList();
        var alike = all.Distinct().ToLookup(Plain, StringComparer.OrdinalIgnoreCase);
        var stems = all.ConvertAll(name => Allowed(Sign().IsMatch(name) || alike[Plain(name)].Count() > 1 ? Spelt(name) : Plain(name)));
        var wanted = stems.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return stems.ConvertAll(stem =>
        {
            var name = stem;
            for (var copy = 2; (name != stem && wanted.Contains(name)) || !taken.Add(name); copy++)
                name = Invariant($"{stem}-{copy}");
            return name;
        });
    }

    private static bool IsKept(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private static string Plain(string name) => string.Concat(name.Take(MostLetters).Select(letter => IsKept(letter) ? letter : '-'));

    private static string Spelt(string name)
    {
        var words = string.Concat(name.Select((_, at) => Word(name, at)));
        return string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static string Word(string name, int at) => name[at] switch
    {
        '+' => " plus ",
        '-' when Sign().Match(name, at) is { Success: true } sign && sign.Index == at => " minus ",
        '−' or '–' when at + 1 < name.Length && char.IsDigit(name[at + 1]) => " minus ",
        '%' => " percent ",
        '<' => " under ",
        '>' => " over ",
        '=' => " equals ",
        '&' => " and ",
        '*' => " times ",
        '.' when at + 1 < name.Length && char.IsDigit(name[at + 1]) => " point ",
        var letter when IsKept(letter) || IsAccent(letter) => letter.ToString(),
        var letter when char.IsAscii(letter) || char.IsWhiteSpace(letter) => " ",
        var letter => Invariant($" u{(int)letter:x4} "),
    };

    private static bool IsAccent(char letter) =>
        char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    // Long names that begin alike mostly differ at the end, so the middle goes.
    private static string Allowed(string stem) =>
        stem.Length > MostLetters || Encoding.UTF8.GetByteCount(stem) > MostBytes
            ? $"{stem[..LettersAtEachEnd]}--{stem[^LettersAtEachEnd..]}"
            : stem.Length == 0 || WindowsDevice().IsMatch(stem) ? stem + "_" : stem;

    // As a hyphen, the sign of +5 would read as that of -5.
    [GeneratedRegex(@"(?<![\p{L}\d])[-+−–](?=\.?\d)|\+(?=\d)")]
    private static partial Regex Sign();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|(COM|LPT)[0-9])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
