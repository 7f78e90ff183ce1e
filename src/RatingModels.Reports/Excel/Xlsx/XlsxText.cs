using System.Globalization;
using System.Text;
using System.Xml;

namespace RatingModels.Reports;

/// <summary>Spells text and numbers as the parts of a workbook hold them.</summary>
internal static class XlsxText
{
    public const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>A number to the 15 digits that a spreadsheet keeps.</summary>
    public static string Number(double value) => (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Text for an element or an attribute.</summary>
    public static string Escape(string text) => text.Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal);

    /// <summary>A cell's text. A letter that XML would lose is spelt <c>_x0007_</c>, and so is the start of text that looks so.</summary>
    public static string Content(string text)
    {
        var spelt = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (char.IsSurrogatePair(text, at))
                spelt.Append(letter).Append(text[++at]);
            else if (letter == '\r' || !XmlConvert.IsXmlChar(letter) || LooksSpelt(text, at))
                spelt.Append(CultureInfo.InvariantCulture, $"_x{(int)letter:X4}_");
            else
                spelt.Append(letter);
        }

        return Escape(spelt.ToString());
    }

    // What follows the digits is not looked at, since a letter that is spelt out there would supply the closing underscore.
    private static bool LooksSpelt(string text, int at) =>
        text.AsSpan(at) is ['_', 'x' or 'X', _, _, _, _, _, ..] && text.Substring(at + 2, 4).All(char.IsAsciiHexDigit);
}
