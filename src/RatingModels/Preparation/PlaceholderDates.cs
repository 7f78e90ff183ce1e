namespace RatingModels;

/// <summary>Knows the dates that systems write where they have none, such as 1900-01-01 and 2099-12-31.</summary>
internal static class PlaceholderDates
{
    private const int DaysOfCompany = 5 * 365;

    private static readonly double Earliest = Day(1800, 1, 1), Latest = Day(2099, 1, 1), LastSmallDateTime = Day(2079, 6, 6);

    // The zeros of VMS, Excel in both its systems, SQL Server and others.
    private static readonly double[] Zeros =
        [Day(1858, 11, 17), Day(1899, 12, 30), Day(1899, 12, 31), Day(1900, 1, 1), Day(1901, 1, 1), Day(1904, 1, 1)];

    // The zeros of SAS, Unix (east and west of Greenwich) and DOS, on which people were also born and insured.
    private static readonly double[] Epochs = [Day(1960, 1, 1), Day(1969, 12, 31), Day(1970, 1, 1), Day(1980, 1, 1)];

    /// <summary>Whether the day stands for "not known".</summary>
    public static bool IsEarly(double day) => day <= Earliest || Zeros.Contains(day);

    /// <summary>Whether the day stands for "never".</summary>
    public static bool IsLate(double day) => day >= Latest || day == LastSmallDateTime;

    /// <summary>Whether the day is one that may be picked for "long ago" or "far off": the turn of a decade, or a system's limit.</summary>
    public static bool IsRound(int day) => Epochs.Contains(day) || DateOnly.FromDayNumber(day) switch
    {
        { Year: 2038, Month: 1, Day: 18 or 19 } => true,
        { Month: 12, Day: 31 } or { Month: 1, Day: 1 } => DateOnly.FromDayNumber(day).Year % 10 is 9 or 0,
        _ => false,
    };

    /// <summary>The days, with NaN for each placeholder. An epoch is one if no other date is within five years.</summary>
    public static double[] Blanked(double[] days, IEnumerable<double> others)
    {
        bool HasCompany(double epoch) => days.Concat(others).Any(day => Math.Abs(day - epoch) <= DaysOfCompany && !Epochs.Contains(day));
        var lone = Array.FindAll(Epochs, epoch => days.Contains(epoch) && !HasCompany(epoch));
        return Array.ConvertAll(days, day => IsEarly(day) || IsLate(day) || lone.Contains(day) ? double.NaN : day);
    }

    /// <summary>The epochs that are far commoner than any other day, as no true birthday is.</summary>
    public static double[] Crowded(double[] days)
    {
        if (!Epochs.Any(epoch => days.Contains(epoch)))
            return [];
        var counts = days.Where(day => !double.IsNaN(day) && !IsEarly(day) && !IsLate(day)).CountBy(day => day).ToDictionary();
        var commonest = counts.Where(day => !Epochs.Contains(day.Key)).Select(day => day.Value).DefaultIfEmpty(1).Max();
        return Array.FindAll(Epochs, epoch => counts.GetValueOrDefault(epoch) > 2 * commonest);
    }

    private static double Day(int year, int month, int day) => new DateOnly(year, month, day).DayNumber;
}
