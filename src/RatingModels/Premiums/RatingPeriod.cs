namespace RatingModels;

/// <summary>When new rates apply, from which follows the average date of the accidents that they must pay for.</summary>
/// <param name="Start">The day on which the rates take effect.</param>
public sealed record RatingPeriod(DateOnly Start)
{
    /// <summary>The months for which the rates are in force; 12 unless set.</summary>
    public double Months { get; init => field = Require.Positive(value, "The months in force"); } = 12;

    /// <summary>The months for which a policy runs; 12 unless set.</summary>
    public double PolicyMonths { get; init => field = Require.Positive(value, "The months of a policy"); } = 12;

    /// <summary>
    /// The years from a date to the average accident: to the start, plus half the rates' life, plus half a policy's term.
    /// </summary>
    internal double YearsToAverageAccident(DateOnly from) => InYears(Start) - InYears(from) + (Months + PolicyMonths) / 24;

    /// <summary>The years from the average receipt of premium, when a policy starts, to the average accident.</summary>
    internal double YearsFromReceiptToAccident => PolicyMonths / 24;

    /// <summary>A date as a number of years, in equal months whose middle is the 15th, as actuaries reckon by hand.</summary>
    internal static double InYears(DateOnly date)
    {
        var days = DateTime.DaysInMonth(date.Year, date.Month);
        var part = date.Day <= 15 ? (date.Day - 1) / 28.0 : 0.5 + (date.Day - 15) / (2.0 * (days - 14));
        return date.Year + (date.Month - 1 + part) / 12;
    }
}
