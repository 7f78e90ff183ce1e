namespace RatingModels.IO;

/// <summary>
/// Measures in bits how unlikely it is that rows add up by chance. A figure that could as well have had any of n values gives
/// log₂ n: so 300 = 100 + 200 gives under 2 bits, 185 = 180 + 5 about 5, and 1,234.56 about 17.
/// </summary>
internal static class Evidence
{
    /// <summary>The evidence of these sums, in a table with so many rows that they might have covered.</summary>
    public static double Of(IReadOnlyList<SumRow> sums, IEnumerable<SumColumn> measures, int coverable)
    {
        // A coincidence that is repeated, as in a column that is a multiple of another, counts once.
        var sizes = new HashSet<(double Choices, double LargestShare)>();
        var additions = new HashSet<int>();
        var objections = new List<double>();
        var summed = 0;
        foreach (var column in measures)
        {
            if (!sums.All(column.AddsUp))
            {
                objections.Add(Objection(column, sums));
                continue;
            }

            summed++;
            var isExact = sums.All(sum => Math.Abs(column.Figures[sum.Row] - column.Total(sum.Terms)) < column.Unit / 2);
            foreach (var sum in sums.Where(sum => sum.Terms.Count(row => column.Figures[row] != 0) > 1))
            {
                var largestShare = Math.Round(sum.Terms.Max(row => Math.Abs(column.Figures[row])) / column.Figures[sum.Row], 2);
                if (Choices(column, sum, isExact) is > 2 and var choices && sizes.Add((choices, largestShare)))
                    additions.Add(sum.Row);
            }
        }

        // The more terms, the further the sum lies beyond any one row. The fewer rows covered, the more places chance had to try.
        var reach = sums.Where(sum => additions.Contains(sum.Row)).Sum(sum => Math.Log2(Math.Min(sum.Terms.Count, 16)));
        var places = Math.Max(1, coverable / sums.Sum(sum => (double)sum.Terms.Count));
        var bits = sizes.Sum(size => Math.Log2(size.Choices)) + reach - objections.Sum() - (Math.Min(sums.Count, 4) * Math.Log2(places));
        return objections.Count(objection => objection > 1) > summed ? bits / 2 : bits;
    }

    /// <summary>The evidence that two sets of rows are the same business, divided in different ways.</summary>
    public static double OfEqualTotals(int[] first, int[] second, IEnumerable<SumColumn> measures) =>
        (from column in measures
         let total = column.Total(first)
         let gap = Math.Abs(total - column.Total(second))
         where !column.IsRising && gap <= column.Tolerance(total, first.Length + second.Length)
         where first.Concat(second).All(row => column.RowsLike(row) <= Math.Max(3, first.Length / 4))
         select Math.Round(Math.Abs(total) / Math.Max(column.CommonStep(first), 4 * gap)))
        .Where(choices => choices > 2).Distinct().Sum(Math.Log2);

    private static double Choices(SumColumn column, SumRow sum, bool isExact)
    {
        var figure = Math.Abs(column.Figures[sum.Row]);
        var step = Math.Max(column.CommonStep(sum.Terms), isExact ? 0 : 2 * column.Tolerance(figure, sum.Terms.Count));

        // A value that others have too is no surprise, however many decimals it has: a whole year, or nine months.
        var rows = column.Codes.Length;
        var alike = column.RowsLike(sum.Row);
        var rarity = alike > 3 || (alike > 1 && 3 * column.Labels.Count <= 2 * rows) ? (double)rows / alike : double.MaxValue;
        return Math.Round(Math.Min(figure / step, rarity));
    }

    // A total may leave a column blank, repeat a key, or give an average or a ratio, which lies among its terms.
    private static double Objection(SumColumn column, IReadOnlyList<SumRow> sums)
    {
        var stated = sums.Where(sum => column.Mark(sum.Row) == TotalMark.None && !column.IsDefaultZero(sum.Row)).ToList();
        if (column.IsRising || stated.TrueForAll(sum => sum.Terms.All(row => column.Codes[row] == column.Codes[sum.Row])))
            return 0;
        var isAmong = stated.TrueForAll(sum => sum.Terms.Any(row => column.Figures[row] <= column.Figures[sum.Row])
            && sum.Terms.Any(row => column.Figures[row] >= column.Figures[sum.Row]));
        return !isAmong ? 4 : column.IsWhole ? 3 : 0.5;
    }
}
