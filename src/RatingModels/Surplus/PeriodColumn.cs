using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>A day, month, quarter or year, as its last day and the months that it spans (0 for a day).</summary>
internal readonly record struct Period(DateOnly End, int Months)
{
    /// <summary>The month of its last day, counted from January of the year 0.</summary>
    public int Month => 12 * End.Year + End.Month - 1;
}

/// <summary>Reads a column of days, months, quarters or years. The order of day and month is never guessed.</summary>
internal static partial class PeriodColumn
{
    private static readonly string[] Months = ["yyyy-M", "yyyy/M", "yyyy'M'M", "M/yyyy", "M-yyyy", "MMM yyyy", "MMMM yyyy", "MMM-yyyy"];

    [GeneratedRegex(@"^(?:(?<year>[12][0-9]{3})[-/ ]?Q(?<quarter>[1-4])|Q(?<quarter>[1-4])[-/ ]?(?<year>[12][0-9]{3}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Quarter { get; }

    /// <summary>The period of each distinct value, and each row's value.</summary>
    public static (Period[] Periods, Codes Codes) Read(Dataset data, string column, List<Warning> warnings)
    {
        if (data.RowCount == 0)
            throw new RefusalException($"{data.Source} has no rows. Check the file.") { File = data.Source };
        var (periods, stamps, codes) = DateColumn.Read(data, column, Parse,
            "is not a date, month or quarter. Write it as 2024-03-31, 2024-03 or 2024-Q1.", "Write the dates as 2024-03-31.", warnings);
        Period Local(Period period, Stamp stamp) => period with { End = period.End.AddDays(stamp.DaysOn(period.End.DayNumber, data.Zone)) };
        return ([.. periods.Zip(stamps, Local)], codes);
    }

    private static Period? Parse(string text, DateOrder order)
    {
        static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
        static Period Ending(int year, int month, int months) => new(new(year, month, DateTime.DaysInMonth(year, month)), months);
        DateOnly? As(params string[] formats) => DateColumn.Parse(text, formats) is { Year: >= 1900 and < 2200 } date ? date : null;
        return Quarter.Match(text) is { Success: true } found
            ? Ending(Whole(found.Groups["year"].Value), 3 * Whole(found.Groups["quarter"].Value), 3)
            : As("yyyy") is { } year ? Ending(year.Year, 12, 12)
            : (As(Months) ?? As("yyyyMM")) is { } month ? Ending(month.Year, month.Month, 1)
            : DateColumn.Parse(text, order) is { Year: >= 1900 and < 2200 } day ? new Period(day, 0)
            : null;
    }
}
