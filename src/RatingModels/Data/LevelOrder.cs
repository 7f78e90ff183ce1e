using System.Globalization;

namespace RatingModels;

/// <summary>Sorts levels as a person would, in every culture: 2 before 10, and &lt;25, 25-29, &gt;35. The missing level is last.</summary>
internal sealed class LevelOrder : IComparer<string>
{
    private static readonly string[] Below = ["<=", "<", "≤", "under ", "below ", "less than ", "up to "];
    private static readonly string[] Above = [">=", ">", "≥", "over ", "above ", "more than "];

    public static LevelOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        var order = (x == Factor.Missing).CompareTo(y == Factor.Missing);
        if (order == 0)
            order = Position(x).CompareTo(Position(y));
        if (order == 0)
            order = CompareWords(x, y);
        return order != 0 ? order : string.CompareOrdinal(x, y);
    }

    /// <summary>Whether a label has a place on the number line, as "25-29" and "over 60" have.</summary>
    public static bool OpensWithNumber(string label) => Position(label).Number < double.PositiveInfinity;

    // Where a label that opens with a number stands on the number line; other labels follow all of those.
    private static (double Number, int Side) Position(ReadOnlySpan<char> label)
    {
        var side = Strip(ref label, Below) ? -1 : Strip(ref label, Above) ? 1 : 0;
        label = label.TrimStart("[( £$€");
        if (label.StartsWith("-inf", StringComparison.OrdinalIgnoreCase))
            return (double.NegativeInfinity, side);
        var end = label.StartsWith('-') || label.StartsWith('+') ? 1 : 0;
        while (end < label.Length && (char.IsAsciiDigit(label[end]) || IsMark(label, end)))
            end++;
        if (!double.TryParse(label[..end], NumberStyles.Number, CultureInfo.InvariantCulture, out var number))
            return (double.PositiveInfinity, 0);
        var thousands = label[end..] is ['k' or 'K'] or ['k' or 'K', not (>= 'A' and <= 'z'), ..];
        return (thousands ? 1000 * number : number, side);
    }

    // A point before a digit, or a comma that groups thousands; the comma of [100,200) does neither.
    private static bool IsMark(ReadOnlySpan<char> label, int at)
    {
        var rest = label[(at + 1)..];
        var digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? count : rest.Length;
        return label[at] == '.'
            ? digits > 0 && !label[..at].Contains('.')
            : label[at] == ',' && digits == 3 && label[^1] is not (')' or ']');
    }

    private static bool Strip(ref ReadOnlySpan<char> label, string[] prefixes)
    {
        foreach (var prefix in prefixes)
        {
            if (!label.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                continue;
            label = label[prefix.Length..];
            return true;
        }

        return false;
    }

    // Letters whatever their case, and runs of digits by their value.
    private static int CompareWords(ReadOnlySpan<char> x, ReadOnlySpan<char> y)
    {
        while (!x.IsEmpty && !y.IsEmpty)
        {
            int order;
            if (char.IsAsciiDigit(x[0]) && char.IsAsciiDigit(y[0]))
            {
                ReadOnlySpan<char> first = TakeDigits(ref x), second = TakeDigits(ref y);
                order = first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
            }
            else
            {
                order = Plain(x[0]) - Plain(y[0]);
                x = x[1..];
                y = y[1..];
            }

            if (order != 0)
                return order;
        }

        return x.Length - y.Length;
    }

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        var count = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
        var digits = text[..count].TrimStart('0');
        text = text[count..];
        return digits;
    }

    /// <summary>A letter as a capital without its accent: Île-de-France belongs among the I's.</summary>
    public static char Plain(char letter)
    {
        const string Accented = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ", Unaccented = "AAAAAACEEEEIIIINOOOOOOUUUUY";
        letter = char.ToUpperInvariant(letter);
        return letter > 'z' && Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Unaccented[at] : letter;
    }
}
