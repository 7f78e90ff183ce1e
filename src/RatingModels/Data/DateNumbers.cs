using System.Globalization;

namespace RatingModels;

/// <summary>Dates that are written as bare numbers: Excel's serials, and the many things that look like them.</summary>
internal static class DateNumbers
{
    private const string Remedy = "Write the column's dates as 2024-03-31, with the year in full.";

    // Excel's serials for 1 January of these years, and for 31 December 9999.
    private const int Year1935 = 12_785, Year1980 = 29_221, Year2000 = 36_526, Year2035 = 49_310, LastSerial = 2_958_465;

    private static readonly int ExcelZero = new DateOnly(1899, 12, 30).DayNumber;

    // What stands for no date says nothing of the others: 1 January 1960 and 1970, and the ends of 2099 and 9999.
    private static readonly double[] Placeholders = [21_916, 25_569, 73_050, LastSerial];

    /// <summary>The day of an Excel serial. Smaller numbers are years or ages, and larger ones months such as 202403.</summary>
    public static DateOnly? Serial(string text) =>
        text is not ['0', ..] && Number(text) is ((>= 3000 and < 100_000) or LastSerial) and var serial
        ? DateOnly.FromDayNumber(ExcelZero + (int)serial)
        : null;

    /// <summary>The day of 31032024 or 03312024, whose leading zero a spreadsheet may have dropped.</summary>
    public static DateOnly? YearLast(string text, DateOrder order) => text.Length is 7 or 8 && IsDigits(text)
        && DateColumn.Parse(text.PadLeft(8, '0'), order == DateOrder.MonthFirst ? "MMddyyyy" : "ddMMyyyy") is { Year: < 2200 or 9999 } date
            ? date
            : null;

    /// <summary>The first of a column's distinct values that is a number but not surely a date, and why; null if there is none.</summary>
    public static (string Text, string Problem)? Doubt(IEnumerable<string> texts, DateOrder order, bool mayBeBirths)
    {
        var numbers = texts.Where(text => Number(text) is > 0 and var number && !Placeholders.Contains(number)).ToList();
        var brief = numbers.FindAll(text => Number(text) < 1_000_000 && text.Length != 8 || Serial(text) is not null);
        if (brief.Count > 0 && brief.TrueForAll(HasShortYear) && !AreLikelySerials(brief))
            return (brief[0], $"looks like a date with a two-digit year, whose century and order cannot be told. {Remedy}");

        // SAS and Stata count from 1960 and R from 1970, so their days fall that much too early as serials.
        var serials = brief.FindAll(text => Serial(text) is not null);
        var early = serials.FindAll(text => Number(text) < (mayBeBirths ? Year1935 : Year1980));
        if (2 * early.Count > serials.Count)
        {
            return (early[0], Invariant($"would be in {Serial(early[0])!.Value.Year} as an Excel serial, ")
                + $"and may be a count of days from SAS, Stata or R. {Remedy}");
        }

        // Seven digits alone could also be 10/1/2023, or a year and its day.
        var yearLast = numbers.FindAll(text => (YearLast(text, DateOrder.DayFirst) ?? YearLast(text, DateOrder.MonthFirst)) is not null);
        return order == DateOrder.Detect && yearLast.Count > 0 && yearLast.TrueForAll(text => text.Length == 7)
            ? (yearLast[0], $"may be 0{yearLast[0]} without its zero. " + (Setting.Dates.IsOffered
                ? $"If so, say whether the day or the month is first: {Setting.Dates.To("day-first")} or month-first. If not, write"
                : "Write") + " it as 2024-03-31.")
            : null;
    }

    /// <summary>Why some text is no date, with the remedy.</summary>
    public static string Problem(string text) => (IsDigits(text) ? text : "") switch
    {
        ['1', '9', _, _] or ['2', '0', _, _] => $"is not a date, but a year alone. {Remedy}",
        { Length: 6 } => $"is not a date that can be told: it has a two-digit year, or no day. {Remedy}",
        { Length: >= 9 } => $"is not a date. It may be a Unix or SAS time, whose day depends on its origin and time zone. {Remedy}",
        _ => "is not a date. Write it as 2024-03-31, with the year in full.",
    };

    // The serials of 2009 to 2017 can all be read as days in April, but their last digits are then seldom all recent years.
    private static bool AreLikelySerials(List<string> texts) =>
        texts.TrueForAll(text => Serial(text) is not null && Number(text) is >= Year2000 and < Year2035)
        && texts.Exists(text => Number(text) % 100 is < 15 or > 35);

    private static bool HasShortYear(string text) =>
        text.Length is 5 or 6 && IsDigits(text) && DateColumn.Parse(text.PadLeft(6, '0'), "ddMMyy", "MMddyy", "yyMMdd") is not null;

    private static bool IsDigits(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN;
}
