namespace RatingModels;

/// <summary>Shares rows among threads in chunks that depend on the rows alone, so sums have the same bits on any threads.</summary>
internal static class RowChunks
{
    /// <summary>Below this many rows, threads cost more than they save.</summary>
    public const int Smallest = 1 << 14;

    /// <summary>Adds up, in order, what <paramref name="work"/> returns for the rows from each chunk's start to its end.</summary>
    public static double Sum(int rows, Workers workers, Func<int, int, double> work)
    {
        var sums = new double[(rows + Smallest - 1) / Smallest];
        workers.Run(sums.Length, chunk => sums[chunk] = work(chunk * Smallest, (int)Math.Min(rows, (chunk + 1L) * Smallest)));
        return sums.Total();
    }

    /// <summary>Does <paramref name="work"/> on the rows from each chunk's start to its end.</summary>
    public static void Each(int rows, Workers workers, Action<int, int> work) => Sum(rows, workers, (start, end) =>
    {
        work(start, end);
        return 0;
    });
}
