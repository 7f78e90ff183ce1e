namespace RatingModels;

/// <summary>
/// The points of each level of a factor, or of each combination of several factors' levels with the last changing fastest.
/// </summary>
internal sealed record PointsTable(IReadOnlyList<TariffFactor> Factors, IReadOnlyList<int> Points)
{
    /// <summary>Each row's entry in a table of some factors.</summary>
    public static Codes Entries(IEnumerable<TariffFactor> factors, Func<TariffFactor, Codes> levelsOf) =>
        factors.Select(levelsOf).Aggregate((slow, fast) =>
            new Codes([.. Enumerable.Range(0, slow.Length).Select(row => slow[row] * fast.Range + fast[row])], slow.Range * fast.Range));

    public int Score(IReadOnlyDictionary<TariffFactor, int> risk) =>
        Points[Factors.Aggregate(0, (entry, factor) => entry * factor.Levels.Count + risk[factor])];

    /// <summary>Adds each row's points to its total.</summary>
    public void AddTo(int[] totals, IReadOnlyDictionary<TariffFactor, Codes> levels, IReadOnlyList<int> rows)
    {
        var columns = Factors.Select(factor => (Codes: levels[factor], factor.Levels.Count)).ToArray();
        foreach (var row in rows)
        {
            var entry = 0;
            foreach (var (codes, count) in columns)
                entry = entry * count + codes[row];
            totals[row] += Points[entry];
        }
    }

    /// <summary>The points of every entry, each with its level of one of the table's factors.</summary>
    public IEnumerable<(int Level, int Points)> By(TariffFactor factor)
    {
        var stride = Factors.SkipWhile(other => other != factor).Skip(1).Aggregate(1, (size, later) => size * later.Levels.Count);
        return Points.Select((points, entry) => (entry / stride % factor.Levels.Count, points));
    }
}

/// <summary>The tables whose points are added, and the table that converts their total, for one part of the business.</summary>
/// <param name="Tables">The points tables.</param>
/// <param name="Conversion">The premium for each total.</param>
internal sealed record TariffSection(IReadOnlyList<PointsTable> Tables, ConversionTable Conversion);
