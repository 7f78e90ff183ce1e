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
    private static readonly string[] Days = ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d.M.yyyy", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy"];
    private static readonly string[] DayFirst = [.. Days, "d/M/yyyy", "d-M-yyyy"], MonthFirst = [.. Days, "M/d/yyyy", "M-d-yyyy"];

    [GeneratedRegex(@"^(?:(?<year>[12][0-9]{3})[-/ ]?Q(?<quarter>[1-4])|Q(?<quarter>[1-4])[-/ ]?(?<year>[12][0-9]{3}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Quarter { get; }

    [GeneratedRegex(@"[T ][0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?Z?$")]
    private static partial Regex TimeOfDay { get; }

    /// <summary>The period of each distinct value, and each row's value.</summary>
    public static (Period[] Periods, Codes Codes) Read(Dataset data, string column)
    {
        var values = data[column].ToFactor(column);
        if (data.RowCount == 0)
            throw new RefusalException($"{data.Source} has no rows. Check the file.") { File = data.Source };
        Period?[] Reading(string[] days) => [.. values.Levels.Select(text => Parse(text, days))];
        int FirstRow(Func<int, bool> test) => Enumerable.Range(0, data.RowCount).FirstOrDefault(row => test(values.Codes[row]), -1);
        var (first, second) = (Reading(DayFirst), Reading(MonthFirst));
        if (!first.Contains(null) && !second.Contains(null) && FirstRow(code => first[code] != second[code]) is >= 0 and var open)
            throw data.Refusal(open, column, "could have its day or its month first. Write the dates as 2024-03-31.");
        var periods = first.Count(period => period is null) <= second.Count(period => period is null) ? first : second;
        return FirstRow(code => periods[code] is null) is >= 0 and var bad
            ? throw data.Refusal(bad, column, "is not a date, month or quarter. Write it as 2024-03-31, 2024-03 or 2024-Q1.")
            : (Array.ConvertAll(periods, period => period!.Value), values.Codes);
    }

    private static Period? Parse(string text, string[] days)
    {
        static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
        static Period Ending(int year, int month, int months) => new(new(year, month, DateTime.DaysInMonth(year, month)), months);
        DateOnly? As(params string[] formats) =>
            DateOnly.TryParseExact(TimeOfDay.Replace(text, ""), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                && date.Year is >= 1900 and < 2200 ? date : null;
        return Quarter.Match(text) is { Success: true } found
            ? Ending(Whole(found.Groups["year"].Value), 3 * Whole(found.Groups["quarter"].Value), 3)
            : As("yyyy") is { } year ? Ending(year.Year, 12, 12)
            : (As(Months) ?? As("yyyyMM")) is { } month ? Ending(month.Year, month.Month, 1)
            : As(days) is { } day ? new Period(day, 0)
            : null;
    }
}
