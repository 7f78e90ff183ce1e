using System.Globalization;

namespace RatingModels;

/// <summary>Reads a rate that is typed as 5% or 0.05.</summary>
internal static class PerCent
{
    /// <summary>The rate as a fraction; null if the text is neither.</summary>
    public static double? Read(string text)
    {
        var digits = text.Trim();
        var isPerCent = digits.EndsWith('%');
        return decimal.TryParse(isPerCent ? digits[..^1] : digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? (double)(isPerCent ? number / 100 : number)
            : null;
    }
}
