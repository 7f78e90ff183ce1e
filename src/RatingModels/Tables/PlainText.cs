using System.Globalization;
using System.Text;

namespace RatingModels;

/// <summary>Measures, pads and wraps text as a terminal shows it.</summary>
internal static class PlainText
{
    /// <summary>The columns that all output for people fits.</summary>
    public const int PageWidth = 100;

    /// <summary>The text with every character that could move the cursor, recolour or reorder a line spelt out: <c>\u001b</c>.</summary>
    public static string Harmless(string text) => !text.Any(IsControl) ? text : string.Concat(text.Select(letter => letter switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => IsControl(letter) ? Invariant($@"\u{(int)letter:x4}") : letter.ToString(),
    }));

    /// <summary>The columns that the text takes: two for an ideograph, none for a combining accent.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Letters(text).Sum(LetterWidth);

    public static string Pad(string text, int width, bool alignRight)
    {
        var padding = new string(' ', Math.Max(0, width - Width(text)));
        return alignRight ? padding + text : text + padding;
    }

    /// <summary>
    /// The text in lines no wider than <paramref name="width"/>, broken at spaces, and within a word only if it is too long.
    /// </summary>
    public static List<string> Wrap(string text, int width)
    {
        if (Width(text) <= width)
            return [text];
        List<string> lines = [""];
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > 0 && Width(lines[^1]) + 1 + Width(word) <= width)
                lines[^1] += " ";
            else if (lines[^1].Length > 0)
                lines.Add("");
            foreach (var letter in Width(word) <= width ? [word] : Letters(word))
            {
                if (lines[^1].Length > 0 && Width(lines[^1]) + Width(letter) > width)
                    lines.Add("");
                lines[^1] += letter;
            }
        }

        return lines;
    }

    /// <summary>A message wrapped to the page and made harmless, under a label such as "Warning: ". Its own line breaks are kept.</summary>
    public static string Paragraph(string label, string message)
    {
        var lines = message.Split('\n').SelectMany(line => Wrap(Harmless(line), PageWidth - label.Length));
        return label + string.Join("\n" + new string(' ', label.Length), lines) + "\n";
    }

    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static IEnumerable<string> Letters(string text)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
            yield return letters.GetTextElement();
    }

    // The wide and full-width blocks of Unicode's East Asian Width property, and the emoji.
    private static int LetterWidth(string letter)
    {
        var first = letter.EnumerateRunes().First();
        if (Rune.GetUnicodeCategory(first) is UnicodeCategory.Format or UnicodeCategory.NonSpacingMark)
            return 0;
        return first.Value is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0x303E) or (>= 0x3041 and <= 0xA4CF)
            or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60)
            or (>= 0xFFE0 and <= 0xFFE6) or (>= 0x1F300 and <= 0x1F6FF) or (>= 0x1F900 and <= 0x1FAFF)
            or (>= 0x20000 and <= 0x3FFFD) ? 2 : 1;
    }
}
