using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>Which of day and month comes first in a date such as 03/04/2024.</summary>
public enum DateOrder
{
    /// <summary>The whole column decides; one that could be read both ways is refused.</summary>
    Detect,

    /// <summary>3 April.</summary>
    DayFirst,

    /// <summary>4 March.</summary>
    MonthFirst,
}

/// <summary>Reads columns of dates. The order of day and month is never guessed, and nor is a century.</summary>
internal static partial class DateColumn
{
    private static readonly string[] Plain =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d.M.yyyy", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d/MMM/yyyy", "ddMMMyyyy",
        "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "MMMM d yyyy",
    ];

    private static readonly string[] DayFirst = [.. Plain, "d/M/yyyy", "d-M-yyyy"], MonthFirst = [.. Plain, "M/d/yyyy", "M-d-yyyy"];

    // What .NET, Windows, SQL Server, MySQL, SAP and Excel write for no date, which is before any year that is read or is no day at all.
    [GeneratedRegex("^([0./-]*0|(0001|1000|1601|1753)[./-]?0?1[./-]?0?1|0?1[./-]0?1[./-](0001|1601|1753)"
        + "|1900-01-00|0?[01][./]0?[01][./]1900)$")]
    private static partial Regex NoDate { get; }

    /// <summary>Whether some text is a date in either order.</summary>
    public static bool IsDate(string text) => Parse(Stamp.Of(text).Date, [.. DayFirst, .. MonthFirst]) is not null;

    /// <summary>Each row's day, as <see cref="DateOnly.DayNumber"/> counts it; NaN for a blank.</summary>
    /// <remarks>Excel serials are not believed if most are long ago, which for births is longer.</remarks>
    public static double[] Days(Dataset data, string column, DateOrder order, bool mayBeBirths = false, List<Warning>? warnings = null)
    {
        if (data.Dates is { } memory)
            return memory.Days(data, column, order, mayBeBirths, warnings);
        double? Day(string text, DateOrder reading) =>
            Blanks.IsBlank(text) || text == "." ? double.NaN
            : (Written(text, reading) ?? DateNumbers.Serial(text) ?? Placeholder(text) ?? DateNumbers.YearLast(text, reading))?.DayNumber;

        // Points mean that the day is first, unless the user says otherwise. Then no row may have it first.
        DateOnly? Written(string text, DateOrder reading) =>
            order == DateOrder.MonthFirst && Parse(text, "M.d.yyyy", "d.M.yyyy") is not null
                ? Parse(text, "M.d.yyyy")
                : Parse(text, reading);
        string Problem(string text) => order != DateOrder.Detect && IsDate(text)
            ? $"is not a date with its {(order == DateOrder.DayFirst ? "day" : "month")} first. State the other order, or write 2024-03-31."
            : DateNumbers.Problem(text);
        var (stamps, rows) = Distinct(data, column, warnings);
        var texts = Array.ConvertAll(stamps, stamp => stamp.Date);
        if (DateNumbers.Doubt(texts, order, mayBeBirths) is var (doubtful, problem))
            throw data.Refusal(Array.IndexOf(rows, Array.IndexOf(texts, doubtful)), column, problem);
        var (days, codes) = Read(data, column, (stamps, rows), order, Day, Problem,
            Setting.Dates.IsOffered ? $"Say which: {Setting.Dates.To("day-first")} or month-first." : "Write the dates as 2024-03-31.");
        for (var code = 0; code < days.Length; code++)
            days[code] += stamps[code].DaysOn(days[code], data.Zone);
        return codes.Look(days);
    }

    /// <summary>What each distinct value stands for, in the one order of day and month that suits them all, and each row's value.</summary>
    public static (T[] Values, Stamp[] Stamps, Codes Codes) Read<T>(
        Dataset data, string column, Func<string, DateOrder, T?> parse, string ifUnread, string ifOpen, List<Warning> warnings)
        where T : struct
    {
        var (stamps, rows) = Distinct(data, column, warnings);
        var (values, codes) = Read(data, column, (stamps, rows), DateOrder.Detect, parse, _ => ifUnread, ifOpen);
        return (values, stamps, codes);
    }

    // The values in the order that they first occur, and each row's. A time of day is kept only if a zone is to place it.
    private static (Stamp[] Stamps, int[] Codes) Distinct(Dataset data, string column, List<Warning>? warnings)
    {
        var values = data[column];
        var stamps = new List<Stamp>();
        var codeOf = new Dictionary<string, int>();
        string? utcTime = null;
        var codes = new int[values.Length];
        for (var row = 0; row < codes.Length; row++)
        {
            var text = values.Text(row);
            var stamp = Stamp.Of(text);
            if (data.Zone is null && stamp.IsUtcTime)
                utcTime ??= text;
            var key = data.Zone is null || stamp.Offset is null ? stamp.Date : text;
            if (codeOf.TryAdd(key, stamps.Count))
                stamps.Add(stamp);
            codes[row] = codeOf[key];
        }

        var warning = utcTime is null ? null : Stamp.UtcTimes(data.Source, [values.Name], utcTime);
        if (warning is not null && warnings?.Contains(warning) == false)
            warnings.Add(warning);
        return ([.. stamps], codes);
    }

    private static (T[] Values, Codes Codes) Read<T>(Dataset data, string column, (Stamp[] Stamps, int[] Codes) distinct, DateOrder order,
        Func<string, DateOrder, T?> parse, Func<string, string> ifUnread, string ifOpen)
        where T : struct
    {
        var (stamps, codes) = distinct;
        var texts = Array.ConvertAll(stamps, stamp => stamp.Date);
        T?[] Reading(DateOrder reading) => [.. texts.Select(text => parse(text, order == DateOrder.Detect ? reading : order))];
        var (first, second) = (Reading(DateOrder.DayFirst), Reading(DateOrder.MonthFirst));
        var best = first.Count(value => value is null) <= second.Count(value => value is null) ? first : second;
        if (Array.FindIndex(codes, code => best[code] is null) is >= 0 and var bad)
        {
            var isMixed = (first[codes[bad]] ?? second[codes[bad]]) is not null;
            throw data.Refusal(bad, column,
                isMixed ? "has its day and month in another order than other rows. Make them alike." : ifUnread(texts[codes[bad]]));
        }

        var isOpen = !first.Contains(null) && !second.Contains(null) && !first.SequenceEqual(second);
        return isOpen
            ? throw data.Refusal(Array.FindIndex(codes, code => !first[code].Equals(second[code])), column,
                $"could have its day or its month first. {ifOpen}")
            : (Array.ConvertAll(best, value => value!.Value), Codes.Of(codes, texts.Length));
    }

    public static DateOnly? Parse(string text, DateOrder order) => Parse(text, order == DateOrder.MonthFirst ? MonthFirst : DayFirst);

    public static DateOnly? Parse(string text, params string[] formats) =>
        DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var date)
            && date.Year >= 1800 ? date : null;

    public static string Show(double day) =>
        double.IsNaN(day) ? "" : DateOnly.FromDayNumber((int)day).ToString("O", CultureInfo.InvariantCulture);

    /// <summary>The same day so many years on. That of 29 February is 1 March in a common year.</summary>
    public static int Anniversary(DateOnly date, int years) => new DateOnly(date.Year + years, date.Month, 1).DayNumber + date.Day - 1;

    /// <summary>The whole years from one day to another, as an age last birthday.</summary>
    public static int WholeYears(int from, int to)
    {
        var first = DateOnly.FromDayNumber(from);
        var years = DateOnly.FromDayNumber(to).Year - first.Year;
        return Anniversary(first, years) > to ? years - 1 : years;
    }

    private static DateOnly? Placeholder(string text) =>
        NoDate.IsMatch(text) ? DateOnly.MinValue : text is "99999999" or "9999-99-99" ? DateOnly.MaxValue : null;
}
