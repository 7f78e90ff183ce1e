namespace RatingModels.IO;

/// <summary>Finds the rows such as "Average" that a spreadsheet puts under a total.</summary>
internal static class StatisticRows
{
    private static readonly string[] Words =
    [
        "AVERAGE", "AVG", "MEAN", "MEDIAN", "MIN", "MINIMUM", "MAX", "MAXIMUM", "COUNT", "STDEV", "STD", "SD",
        "MOYENNE", "MITTELWERT", "DURCHSCHNITT", "GEMIDDELDE", "MEDIA", "PROMEDIO",
    ];

    /// <summary>"Average" is a common level too, but a level is a term of some total, and these rows are not.</summary>
    public static IEnumerable<int> Under(IReadOnlyList<SumRow> sums, IReadOnlyList<SumColumn> columns, int rowCount)
    {
        var summed = sums.SelectMany(sum => sum.Terms).Concat(sums.Select(sum => sum.Row)).ToHashSet();
        return sums.SelectMany(sum => Enumerable.Range(sum.Row + 1, rowCount - sum.Row - 1).TakeWhile(IsStatistic));

        bool IsStatistic(int row) => !summed.Contains(row) && columns.Any(column => IsLabel(column.Labels[column.Codes[row]]));
    }

    private static bool IsLabel(string text) =>
        text.ToUpperInvariant().Split([' ', ':', '.'], StringSplitOptions.RemoveEmptyEntries) is [var first, ..] words
        && (Words.Contains(first) || Words.Contains(words[^1]));
}
