using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>Reads the levels of a manual that are about numbers, as people type them: bands, a curve's points and units.</summary>
internal static partial class BandText
{
    // 10.000 is left out: nobody writes ten so, and some write ten thousand so.
    private const string Number =
        @"-?(?:[1-9][0-9]{0,2}(?:[, '][0-9]{3})+|0|[1-9][0-9]*|(?=\.))(?:\.(?!000(?![0-9]))[0-9]+)?(?<=[0-9])(?:e[-+][0-9]+)?";

    private const string Low = $"(?<low>{Number})", High = $"(?<high>{Number})";

    /// <summary>The numbers that a band, or a single number, stands for; null for any other label.</summary>
    public static Interval? Read(string label)
    {
        if (!label.AsSpan().ContainsAnyInRange('0', '9') || Band().Match(Plain(label)) is not { Success: true } band)
            return null;
        if (band.Groups["point"] is { Success: true } point)
            return Interval.Point(Parse(point));
        var (low, high) = (band.Groups["low"], band.Groups["high"]);
        return new(
            low.Success ? Parse(low) : double.NegativeInfinity, low.Success && !band.Groups["above"].Success,
            high.Success ? Parse(high) : double.PositiveInfinity, high.Success && !band.Groups["below"].Success);
    }

    /// <summary>The number of <c>at 10000</c>, a point of a curve.</summary>
    public static double? Knot(string label) => After("at", label);

    /// <summary>The number of <c>per 1000</c>, the unit that a rate is for.</summary>
    public static double? Unit(string label) => After("per", label);

    /// <summary>Whether a level is a curve's or a unit's, so that the relativity follows the risk's own number.</summary>
    public static bool IsAmount(string label) => (Knot(label) ?? Unit(label)) is not null;

    // AT11 is a region of Austria, and no point of a curve.
    private static double? After(string word, string label)
    {
        if (!label.StartsWith(word, StringComparison.OrdinalIgnoreCase) || label[word.Length..] is [>= '0' and <= '9', ..])
            return null;
        return Amount().Match(Plain(label[word.Length..])) is { Success: true } found ? Parse(found.Groups["low"]) : null;
    }

    private static double Parse(Group number) =>
        double.Parse(string.Concat(number.Value.Where(mark => mark is not (',' or ' ' or '\''))), CultureInfo.InvariantCulture) + 0.0;

    private static string Plain(string label)
    {
        var marks = label.ToLowerInvariant().Select(mark => mark switch
        {
            '–' or '—' or '−' or '‑' => "-",
            '≤' => "<=",
            '≥' => ">=",
            '∞' => "inf",
            '’' => "'",
            _ => char.GetUnicodeCategory(mark) == UnicodeCategory.CurrencySymbol ? "" : mark.ToString(),
        });
        return string.Join(' ', string.Concat(marks).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    // In brackets a comma parts the ends, so [100,200) is never a number with a thousands mark.
    [GeneratedRegex($$"""
        ^(?: (?<point>{{Number}})
           | (?: <= | =< | up\ to | at\ most | (?<below> < | under | below | less\ than ) ) \ ? {{High}}
           | (?: >= | => | from | at\ least | (?<above> > | over | above | more\ than ) ) \ ? {{Low}}
           | {{Low}} \ ? (?: \+ | plus | (?: and | or | & ) \ (?: over | above | more | up | older | higher ) )
           | {{High}} \ (?: and | or | & ) \ (?: under | below | less | fewer | younger | lower )
           | (?: >= | from | (?<above> > | over ) )? \ ? {{Low}} \ ? (?: - | to | \.\. ) \ ? (?: <= | (?<below> < | under ) )? \ ? {{High}}
           | (?: \[ | (?<above> [(\]] ) ) \ ? (?: -inf | {{Low}} ) \ ? [,;] \ ? (?: \+?inf | {{High}} ) \ ? (?: \] | (?<below> [)\[] ) )
        )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Band();

    [GeneratedRegex($"^{Low}$", RegexOptions.ExplicitCapture)]
    private static partial Regex Amount();
}
