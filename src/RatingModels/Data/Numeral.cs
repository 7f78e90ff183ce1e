using System.Globalization;

namespace RatingModels;

/// <summary>Reads a number as formulas, quotes and labels write it: with a decimal point and no thousands marks.</summary>
internal static class Numeral
{
    /// <summary>The number; null if the text is not a finite one.</summary>
    public static double? Read(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
