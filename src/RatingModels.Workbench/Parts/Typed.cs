using System.Globalization;

namespace RatingModels.Workbench;

/// <summary>Numbers as they are typed into a field, the same in every culture.</summary>
internal static class Typed
{
    public static double? NumberOrNull(string text) => Numeral.Read(text);

    public static double Number(string text) =>
        NumberOrNull(text) ?? throw new RefusalException($"'{text}' is not a number. Write it with a decimal point, as 1.25.");

    public static int Whole(string text) => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new RefusalException($"'{text}' is not a whole number. Write it as 12.");

    /// <summary>The share that a number in per cent stands for. Moving the point in the text makes 7 exactly 0.07.</summary>
    public static double PerCent(string text) => NumberOrNull(text.TrimEnd('%', ' ') + "e-2")
        ?? throw new RefusalException($"'{text}' is not a number in per cent. Write it with a decimal point, as 7.5.");

    /// <summary>A share as it would be typed in per cent.</summary>
    public static string InPerCent(double? share) => Invariant($"{share * 100:0.########}");
}
