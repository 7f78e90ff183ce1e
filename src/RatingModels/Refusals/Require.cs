namespace RatingModels;

/// <summary>Refuses impossible parameters, naming them.</summary>
internal static class Require
{
    public static double Positive(double value, string what) => That(value > 0, value, what, "above 0");

    public static double NotNegative(double value, string what) => That(value >= 0, value, what, "of 0 or more");

    /// <summary>A yearly rate of change. One of 1 or more is taken for a per cent that was not divided by 100.</summary>
    public static double Rate(double value, string what) =>
        That(value is > -1 and < 1, value, what, "between -1 and 1, such as 0.07 for 7%");

    public static double Share(double value, string what) =>
        That(value is >= 0 and < 1, value, what, "from 0 to below 1, such as 0.45 for 45%");

    public static double That(bool holds, double value, string what, string wanted) => holds && double.IsFinite(value)
        ? value
        : throw new RefusalException(Invariant($"{what} cannot be {value}. Give a number {wanted}.")) { Value = Invariant($"{value}") };
}
