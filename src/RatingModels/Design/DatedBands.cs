using System.Globalization;

namespace RatingModels;

/// <summary>Works back from the dates that a spreadsheet makes of bands: 04-Jul from 4-7, and Oct-14 or 2014-10-01 from 10-14.</summary>
internal static class DatedBands
{
    // A factor with more levels is not one of bands.
    private const int MostLevels = 100;

    // The months' first letters in English, and where they differ in German, French, Spanish, Italian, Dutch and Portuguese.
    private const string Months = "jan ene gen,feb fév fev,mar mär mrz mrt,apr avr abr,may mai mag mei,jun juin giu,"
        + "jul juil lug,aug aoû ago,sep set,oct okt ott out,nov,dec dez déc dic";

    /// <summary>Each level that seems to be such a date, with its likeliest band.</summary>
    public static Dictionary<string, string> Find(IReadOnlyList<string> levels)
    {
        if (levels.Count <= MostLevels)
        {
            foreach (var level in levels)
            {
                if (Readings(level).Length > 0)
                    return Choose(levels);
            }
        }

        return [];
    }

    private static Dictionary<string, string> Choose(IReadOnlyList<string> levels)
    {
        var dates = levels.Where(level => Readings(level).Length > 0).ToList();
        var bands = levels.Except(dates).Select(Band).OfType<(int From, int To)>().ToList();
        var sure = dates.Select(Readings).Where(readings => readings.Length == 1).Select(readings => readings[0]).ToList();

        // With no band left beside them, dates are true ones unless they lack a year and follow on as bands do.
        var followOn = sure.Count > 1 && sure.Count == dates.Count && dates.TrueForAll(date => date.Any(char.IsLetter))
            && sure.Order().Zip(sure.Order().Skip(1)).All(pair => pair.Second.From - pair.First.To is 0 or 1);
        if (bands.Count == 0 && !followOn)
            return [];
        int Overlaps((int From, int To) band) =>
            bands.Concat(sure).Count(other => other != band && other.From < band.To && band.From < other.To);
        return dates.ToDictionary(date => date, date =>
        {
            var (from, to) = Readings(date).MinBy(Overlaps);
            return Invariant($"{from}-{to}");
        });
    }

    // 0-3, 13+, <2 or 0.
    private static (int From, int To)? Band(string level) => level.Split(['-', '–', '+', '<', '>', '=', ' '],
        StringSplitOptions.RemoveEmptyEntries) switch
    {
        [var only] when Whole(only) is >= 0 and < 100 and var edge => (edge, level.Contains('+', StringComparison.Ordinal) ? 100 : edge),
        [var first, .., var last] when Whole(first) is >= 0 and < 100 and var edge => (edge, Whole(last) is > 0 and var end ? end : 100),
        _ => null,
    };

    private static (int From, int To)[] Readings(string level) => level.Replace(" 00:00:00", "", StringComparison.Ordinal)
        .Split(['-', '/', '.', ' '], StringSplitOptions.RemoveEmptyEntries) switch
    {
        [var day, var name] when Whole(day) is > 0 and <= 31 && Month(name) is > 0 and var month => [Rising(Whole(day), month)],
        [var name, var year] when Whole(year) is > 0 and < 100 && Month(name) is > 0 and var month => [Rising(month, Whole(year))],
        [{ Length: 4 } year, var month, var day] => OfDate(Whole(day), Whole(month), Whole(year)),
        [var day, var month, { Length: 2 or 4 } year] => OfDate(Whole(day), Math.Max(Whole(month), Month(month)), Whole(year)),
        _ => [],
    };

    // The first of a month may be a day and a month, or a month and a year. Day and month may stand in either order.
    private static (int From, int To)[] OfDate(int day, int month, int year) =>
        year < 0 || Rising(day, month) is not ( >= 1 and <= 12, <= 31) ? []
        : Rising(day, month) is (1, var other) && year % 100 > other ? [(1, other), (other, year % 100)]
        : [Rising(day, month)];

    private static (int From, int To) Rising(int first, int second) => (Math.Min(first, second), Math.Max(first, second));

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole : -1;

    private static int Month(string name) => name.Length is < 3 or > 5 ? 0 : 1 + Array.FindIndex(Months.Split(','), month =>
        Array.Exists(month.Split(' '), start =>
            name.Length <= start.Length + 1 && name.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
}
