namespace RatingModels;

/// <summary>A past change of the rates, which applied to policies written from its date on.</summary>
/// <param name="Date">The day on which it took effect.</param>
/// <param name="Change">Its size, as 0.05 for 5%.</param>
/// <param name="RateLevel">The rate level that it led to, where that before the first change is 1.</param>
public sealed record RateChange(DateOnly Date, double Change, double RateLevel);

/// <summary>
/// Past rate changes, and how much of a year's premium was written at each level, by the parallelogram (Werner and Modlin, chapter 5).
/// </summary>
internal sealed class RateHistory(IReadOnlyList<RateChange> changes, double policyMonths, bool byPolicyYear)
{
    /// <summary>The changes in order of date.</summary>
    public IReadOnlyList<RateChange> Changes => changes;

    public double CurrentLevel => changes.Count == 0 ? 1 : changes[^1].RateLevel;

    public double AverageLevel(int year) => Shares(year).Sum(part => part.Share * (part.After?.RateLevel ?? 1));

    /// <summary>The share of a year's premium at each level that has one. The first level comes after no change.</summary>
    public IEnumerable<(RateChange? After, double Share)> Shares(int year)
    {
        double[] since = [1, .. changes.Select(change => WrittenSince(change.Date, year)), 0];
        return changes.Prepend(null).Select((change, at) => (After: change, Share: since[at] - since[at + 1]))
            .Where(part => part.Share > 0);
    }

    // Months count as equal, and so do the days within one.
    private static double InYears(DateOnly date, int origin) =>
        date.Year - origin + (date.Month - 1 + (date.Day - 1.0) / DateTime.DaysInMonth(date.Year, date.Month)) / 12;

    // The share of a year's premium that comes from policies written on or after a date.
    private double WrittenSince(DateOnly date, int year)
    {
        var start = InYears(date, year);
        var term = policyMonths / 12;
        if (byPolicyYear)
            return Math.Clamp(1 - start, 0, 1);

        // Such policies' share of those in force rises evenly to 1 over a term. This is the area under it, so long after the date.
        double Area(double time) => time <= 0 ? 0 : time < term ? time * time / (2 * term) : time - term / 2;
        const double Rounding = 1e-9;
        return start + term < Rounding ? 1 : Area(1 - start) - Area(-start);
    }
}
