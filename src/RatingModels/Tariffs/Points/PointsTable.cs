namespace RatingModels;

/// <summary>
/// The points of each level of a factor, or of each combination of several factors' levels with the last changing fastest.
/// </summary>
internal sealed record PointsTable(IReadOnlyList<TariffFactor> Factors, IReadOnlyList<int> Points)
{
    /// <summary>Whether each factor has a further level after its last, which scores the most that any of its levels would.</summary>
    public bool HasDearest { get; private init; }

    /// <summary>Each row's entry in a table of some factors.</summary>
    public static Codes Entries(IEnumerable<TariffFactor> factors, Func<TariffFactor, Codes> levelsOf) =>
        factors.Select(levelsOf).Aggregate((slow, fast) =>
            new Codes([.. Enumerable.Range(0, slow.Length).Select(row => slow[row] * fast.Range + fast[row])], slow.Range * fast.Range));

    public static string NameOf(IEnumerable<TariffFactor> factors) => string.Join(':', factors.Select(factor => factor.Name));

    /// <summary>The label of each entry in a table of some factors.</summary>
    public static IEnumerable<string> LabelsOf(IEnumerable<TariffFactor> factors) => factors.Select(factor => factor.Levels.AsEnumerable())
        .Aggregate((slow, fast) => slow.SelectMany(_ => fast, (first, last) => $"{first}:{last}"));

    /// <summary>The number of a factor's levels that have points here.</summary>
    public int SizeOf(TariffFactor factor) => factor.Levels.Count + (HasDearest ? 1 : 0);

    public PointsTable WithDearest()
    {
        // From the last factor back, each run of its levels gains their maximum. A level's entries are a block.
        var points = Points;
        var block = 1;
        foreach (var count in Factors.Reverse().Select(factor => factor.Levels.Count))
        {
            points = [.. points.Chunk(block).Chunk(count).SelectMany(levels =>
                levels.SelectMany(level => level).Concat(Enumerable.Range(0, block).Select(at => levels.Max(level => level[at]))))];
            block *= count + 1;
        }

        return new(Factors, points) { HasDearest = true };
    }

    public int Score(Func<TariffFactor, int> levelOf) =>
        Points[Factors.Aggregate(0, (entry, factor) => entry * SizeOf(factor) + levelOf(factor))];

    /// <summary>Adds each row's points to its total.</summary>
    public void AddTo(int[] totals, IReadOnlyDictionary<TariffFactor, Codes> levels, int[] rows)
    {
        int[] points = [.. Points];
        var columns = Factors.Select(factor => levels[factor]).ToArray();
        var counts = Factors.Select(SizeOf).ToArray();
        var first = columns[0];
        foreach (var row in rows)
        {
            var entry = first[row];
            for (var side = 1; side < columns.Length; side++)
                entry = entry * counts[side] + columns[side][row];
            totals[row] += points[entry];
        }
    }

    /// <summary>The points of every entry, each with its level of one of the table's factors.</summary>
    public IEnumerable<(int Level, int Points)> By(TariffFactor factor)
    {
        var stride = Factors.SkipWhile(other => other != factor).Skip(1).Aggregate(1, (size, later) => size * SizeOf(later));
        return Points.Select((points, entry) => (entry / stride % SizeOf(factor), points));
    }
}
