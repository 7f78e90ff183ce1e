namespace RatingModels;

/// <summary>The units to which tariffs round their premiums.</summary>
internal static class Money
{
    /// <summary>What an amount in floating point is multiplied by before it is rounded, so that a true half is not just missed.</summary>
    public const double Nudge = 1 + 1e-14;

    private const int MostDecimals = 10;

    public static bool IsUnit(double unit) => double.IsFinite(unit) && unit > 0 && Math.Round(unit, MostDecimals) == unit;

    public static bool IsMultiple(double amount, double unit) => Math.Abs(Math.IEEERemainder(amount, unit)) <= 1e-12 * amount;

    public static double RequireUnit(double unit) => IsUnit(unit)
        ? unit
        : throw new RefusalException(Invariant($"Premiums cannot be rounded to {unit}. Give a money unit such as 0.01, 0.05 or 1."));

    public static void RequireWholeMinimum(double? minimum, double unit)
    {
        if (minimum is { } least && !IsMultiple(least, unit))
            throw new RefusalException(Invariant($"A minimum premium of {least} is no multiple of {unit}, the money unit. Round it."));
    }

    /// <summary>The nearest whole number of units, with a half going up.</summary>
    public static double Units(double amount, double unit) => Math.Floor(amount / unit * Nudge + 0.5);

    public static int Decimals(double unit) =>
        Enumerable.Range(0, MostDecimals).FirstOrDefault(places => Math.Round(unit, places) == unit, MostDecimals);

    public static CellFormat Format(double unit) => CellFormat.Fixed(Decimals(unit) is > 0 and var decimals ? Math.Max(2, decimals) : 0);
}
