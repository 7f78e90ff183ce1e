namespace RatingModels;

/// <summary>
/// What the rows of a condensed table stand for. Each is one row of the file, or the sum of like rows that have no claims: it then has
/// the line and the values of the first of them, and the exposure or weight of them all.
/// </summary>
/// <param name="Counts">How many rows each stands for.</param>
/// <param name="Squares">The sum of the squares of their exposures or weights.</param>
/// <param name="Largest">The largest of those.</param>
internal sealed record Condensation(long[] Counts, double[] Squares, double[] Largest)
{
    /// <summary>By <see cref="Names.Key"/>, the columns of which only the band is known, with the edges that open the bands.</summary>
    public IReadOnlyDictionary<string, double[]> Edges { get; init; } = ValueMap<string, double[]>.Empty;

    public Condensation Select(int[] rows) =>
        new(Array.ConvertAll(rows, row => Counts[row]), Squares.Select(rows), Largest.Select(rows)) { Edges = Edges };

    /// <summary>The edges of a column that is known only by its bands; null for any other.</summary>
    public double[]? EdgesOf(string column) => Edges.GetValueOrDefault(Names.Key(column));
}

/// <summary>Counts the rows of the file that a table's rows stand for, whether or not it is condensed.</summary>
internal static class CondensedRows
{
    /// <summary>Follows a need for single rows, or for values that were not kept.</summary>
    public const string Remedy = "To hold the rows, write 'stream: false' in their section of the study.";

    public static long CountOf(this Dataset data, int row) => data.Condensation?.Counts[row] ?? 1;

    public static long CountOf(this Dataset data, IEnumerable<int> rows) =>
        data.Condensation is { Counts: var counts } ? rows.Sum(row => counts[row]) : rows.Count();

    public static long CountOfAll(this Dataset data) => data.Condensation?.Counts.Sum() ?? data.RowCount;

    /// <summary>The count of each row, which is its weight where no column gives one.</summary>
    public static double[] Counts(this Dataset data) =>
        data.Condensation is { Counts: var counts } ? Array.ConvertAll(counts, count => (double)count) : RowArrays.Filled(data.RowCount, 1);

    /// <summary>Refuses a condensed table. <paramref name="need"/> says what wants its rows: "The residuals of rows".</summary>
    public static void RequireSingleRows(this Dataset data, string need)
    {
        if (data.Condensation is not null)
        {
            throw new RefusalException(
                $"{need} cannot be had, as the rows of {Path.GetFileName(data.Source)} were summed by cell. {Remedy}")
            { File = data.Source };
        }
    }
}
