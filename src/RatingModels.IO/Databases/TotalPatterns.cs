namespace RatingModels.IO;

/// <summary>
/// Tells the totals of a table whose rows have no order. Each tier of totals, as of a <c>ROLLUP</c>, has a pattern of its own,
/// and adds up to just what the rows of data do.
/// </summary>
/// <param name="Totals">The patterns whose rows are totals.</param>
/// <param name="Doubtful">A pattern that seems to hold totals which cannot be proved or told from data; null if there is none.</param>
internal sealed record TotalPatterns(List<RowPattern> Totals, RowPattern? Doubtful)
{
    // A CUBE of five columns.
    private const int MostTiers = 31;

    public static TotalPatterns Find(List<RowPattern> patterns)
    {
        if (patterns.Count < 2)
            return new([], null);
        var whole = patterns.Aggregate((sum, next) => sum.Plus(next));
        RowPattern? doubtful = null;
        foreach (var column in Columns(whole).Where(column => whole.Largest[column] > 0))
        {
            // The highest total holds the largest figure, and has a mark in every column that tells the tiers apart.
            var top = patterns.MaxBy(pattern => pattern.Largest[column])!;
            if (!top.IsMarked)
                continue;
            var merged = RowPattern.Merge(patterns.Select(pattern => pattern.Within(top)));
            var tiers = Tiers(merged, merged.Find(pattern => pattern.Marks.SequenceEqual(top.Marks))!, whole, column);
            var data = merged.Except(tiers).Aggregate((sum, next) => sum.Plus(next));
            var sums = tiers.Count == 0 || 2 * tiers[0].Rows > data.Rows ? 0 : Columns(whole).Count(at => AddUp(tiers, data, at));
            var isLabelled = tiers.Exists(tier => tier.IsLabelled);
            if (sums > 0 && (isLabelled || (data.Rows > 2 && sums >= Math.Min(2, top.Largest.Count(figure => figure > 0)))))
            {
                var totals = patterns.FindAll(pattern => tiers.Exists(tier => tier.Marks.SequenceEqual(pattern.Within(top).Marks)));
                return new(totals, patterns.Except(totals).FirstOrDefault(pattern => pattern.IsLabelled));
            }

            if (IsTelling(top.Largest[column]) && (sums > 0 || HoldsGrandTotal(top, merged, whole)))
                doubtful ??= top;
        }

        return new([], doubtful ?? patterns.Find(pattern => pattern.IsLabelled));
    }

    private static IEnumerable<int> Columns(RowPattern pattern) => Enumerable.Range(0, pattern.Sums.Length);

    // The patterns that have the same sum as the top one, smallest first, if they leave that sum once over for the data.
    private static List<RowPattern> Tiers(List<RowPattern> patterns, RowPattern top, RowPattern whole, int column)
    {
        var count = Math.Round(whole.Sums[column] / top.Sums[column]) - 1;
        var alike = patterns.FindAll(pattern => pattern.IsMarked && IsNear(pattern.Sums[column], top.Sums[column]));
        return count >= 1 && count <= alike.Count && count < patterns.Count
            ? [.. alike.OrderBy(pattern => pattern.Rows).Take((int)count)]
            : [];
    }

    private static bool AddUp(List<RowPattern> tiers, RowPattern data, int column) =>
        tiers[0].Largest[column] > data.Largest[column] && tiers.TrueForAll(tier => IsNear(data.Sums[column], tier.Sums[column]));

    // Where the data has blanks of its own the tiers are mixed with it, but the table still adds up to a multiple of one row.
    private static bool HoldsGrandTotal(RowPattern top, List<RowPattern> patterns, RowPattern whole)
    {
        var multiples = Columns(whole)
            .Where(column => IsTelling(top.Largest[column]))
            .Where(column => patterns.TrueForAll(other => other.IsMarked || other.Largest[column] < top.Largest[column]))
            .Select(column => whole.Sums[column] / top.Largest[column])
            .Where(times => times is > 1.5 and < MostTiers + 1.5 && 2 * times < whole.Rows && Math.Abs(times - Math.Round(times)) < 1e-4);
        return multiples.CountBy(times => Math.Round(times)).Any(multiple => multiple.Value > 1 || multiple.Key <= 3);
    }

    // A few claims, or a policy's year of exposure, are often the sum of the rest by chance.
    private static bool IsTelling(double figure) => figure >= 10;

    private static bool IsNear(double sum, double figure) => Tally.IsNear(sum, figure, hasDecimals: true);
}
