using System.Text;

namespace RatingModels;

/// <summary>Reduces a label to what two spellings of one level would share.</summary>
internal static class LabelKeys
{
    /// <summary>The label in capitals, without spaces, and with the plain form of each letter and sign.</summary>
    public static string WithoutSpaces(string label) => Reduce(label, (_, _) => false);

    /// <summary>The same without the punctuation that means nothing. A label of nothing else keeps it.</summary>
    public static string WithoutPunctuation(string label) =>
        label != Factor.Missing && Reduce(label, IsIdle) is { Length: > 0 } key ? key : WithoutSpaces(label);

    private static string Reduce(string label, Func<string, int, bool> isLeftOut)
    {
        var plain = Ascii.IsValid(label) ? label : string.Concat(label.Where(IsVisible).Select(Plain));
        var key = new StringBuilder(plain.Length);
        for (var at = 0; at < plain.Length; at++)
        {
            if (char.IsLetterOrDigit(plain[at]) || !(char.IsWhiteSpace(plain[at]) || isLeftOut(plain, at)))
                key.Append(plain[at]);
        }

        return key.ToString().ToUpperInvariant();
    }

    private static bool IsVisible(char letter) => letter is not ('\u00AD' or '\u200B' or '\u2060' or '\uFEFF');

    // Unicode normalisation is not to be had under invariant globalisation.
    private static char Plain(char letter) => letter switch
    {
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        (>= '‐' and <= '―') or '−' => '-',
        '‘' or '’' or '‚' or '′' or '´' or 'ʼ' => '\'',
        '“' or '”' or '„' or '″' or '«' or '»' => '"',
        '。' or '…' or '·' or '・' => '.',
        '、' => ',',
        _ => letter,
    };

    // Signs count in and before a number (1.5, 1-2, -1), after a grade (A-), as units (5') and as the ends of an interval.
    private static bool IsIdle(string label, int at)
    {
        var before = Nearest(label, at, -1);
        var after = Nearest(label, at, 1);
        var isInNumber = char.IsDigit(after) && !char.IsLetter(before);
        return label[at] switch
        {
            '.' or ',' or ';' or ':' or '_' or '/' or '\\' => !isInNumber,
            '\'' or '"' or '`' => !char.IsDigit(before),
            '!' or '?' => char.IsLetter(before) && after == default,
            '*' => char.IsLetter(before) && after == default && label.Any(char.IsLower), // A footnote's mark, but not the grade A*.
            '(' or ')' or '[' or ']' => label.Any(char.IsLetter) && !isInNumber && !(label.Contains(',') && label.Any(char.IsDigit)),
            '-' => before != default && after != default && !isInNumber && IsHyphen(label[at - 1], label[at + 1]),
            _ => false,
        };
    }

    // A dash that clings to one side is a sign, as in "Zone -1" and "A- rated".
    private static bool IsHyphen(char left, char right) => char.IsWhiteSpace(left)
        ? !char.IsDigit(right)
        : char.IsLetterOrDigit(right);

    // The first letter or digit on one side, if there is one.
    private static char Nearest(string label, int at, int step)
    {
        do
            at += step;
        while (at >= 0 && at < label.Length && !char.IsLetterOrDigit(label[at]));
        return at >= 0 && at < label.Length ? label[at] : default;
    }
}
