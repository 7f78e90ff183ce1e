using System.Globalization;
using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>A column's profile, with its shape: a histogram of numbers or dates, or the commonest labels.</summary>
internal sealed class ColumnSketch
{
    private const int MostBins = 30, MostLabels = 3;
    private const string DayFormat = "yyyy-MM-dd";

    // A change of the models leaves the columns as they are.
    private static readonly ConditionalWeakTable<Column, ColumnSketch> Known = [];

    private ColumnSketch(Column column, Dataset data)
    {
        Profile = new(column, data);
        if (Profile is { Lowest: { } lowest, Highest: { } highest } && lowest <= highest)
        {
            Histogram = Bins(Array.FindAll(column.Numbers(), double.IsFinite), lowest, highest);
            Ends = (Spell(lowest), Spell(highest));
        }
        else if (Days(column) is [_, ..] days)
        {
            var (first, last) = days.Extremes();
            Histogram = Bins(days, first, last);
            Ends = (SpellDay(first), SpellDay(last));
        }
        else if (Profile.Distinct <= MostLabels || Profile.Distinct + Profile.Gaps < column.Length)
        {
            Commonest = [.. Counts(column).OrderByDescending(level => level.Value).Take(MostLabels)];
        }
    }

    public ColumnProfile Profile { get; }

    /// <summary>The rows in bins of one width, from the lowest number to the highest; none for labels.</summary>
    public IReadOnlyList<int> Histogram { get; } = [];

    /// <summary>The histogram's lowest and highest values.</summary>
    public (string Lowest, string Highest) Ends { get; }

    /// <summary>The labels with the most rows, and those rows; none for numbers, or where no label is repeated.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Commonest { get; } = [];

    public static ColumnSketch[] Of(Dataset data, Workers workers)
    {
        var sketches = new ColumnSketch[data.Columns.Count];
        workers.Run(sketches.Length, at => sketches[at] = Known.GetValue(data.Columns[at], column => new(column, data)));
        return sketches;
    }

    // Years and postcodes read best with no thousands mark.
    private static string Spell(double number) =>
        (!double.IsInteger(number) ? CellFormat.Significant(4) : Math.Abs(number) < 10_000 ? CellFormat.Text : CellFormat.Count)
            .Show(number);

    private static string SpellDay(double day) => DateOnly.FromDayNumber((int)day).ToString(DayFormat, CultureInfo.InvariantCulture);

    // Only dates that start with the year leave no doubt of their order. With any other label there are none.
    private static double[] Days(Column column)
    {
        var days = new List<double>();
        foreach (var text in Enumerable.Range(0, column.Length).Select(column.Text))
        {
            if (DateOnly.TryParseExact(text, DayFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
                days.Add(date.DayNumber);
            else if (!IsGap(text))
                return [];
        }

        return [.. days];
    }

    private static bool IsGap(string text) => NumberText.Read(text).Kind == ValueKind.Missing;

    // Every bin holds as many whole numbers as the next, or an even spread would look like a comb.
    private static int[] Bins(double[] numbers, double lowest, double highest)
    {
        var areWhole = Array.TrueForAll(numbers, double.IsInteger);
        var width = areWhole ? Math.Ceiling((highest - lowest + 1) / MostBins) : (highest - lowest) / MostBins;
        int Bin(double number) => number == lowest ? 0 : (int)Math.Min(MostBins - 1, (number - lowest) / width);
        var bins = new int[Bin(highest) + 1];
        foreach (var number in numbers)
            bins[Bin(number)]++;
        return bins;
    }

    private IEnumerable<KeyValuePair<string, int>> Counts(Column column) => Profile.Levels.Count > 0 ? Profile.Levels
        : Enumerable.Range(0, column.Length).CountBy(column.Text).Where(level => !IsGap(level.Key));
}
