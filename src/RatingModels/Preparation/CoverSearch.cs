namespace RatingModels;

/// <summary>Finds the one row that covers a key on a day: of several, the last to start, and then the last in the file.</summary>
internal sealed class CoverSearch
{
    private readonly CoverPeriods periods;
    private readonly (int Key, int From, int Row)[] sorted;
    private readonly int[] outlasting;

    public CoverSearch(CoverPeriods periods, KeyCodes keys, int[] rowsInOrder)
    {
        this.periods = periods;
        sorted = Array.ConvertAll(rowsInOrder, row => (keys.Own[row], periods.From[row], row));

        // Each row points to the nearest before it that ends later, so that a search skips a long history.
        outlasting = new int[sorted.Length];
        for (var at = 0; at < sorted.Length; at++)
            outlasting[at] = Covering(at - 1, sorted[at].Key, periods.To[sorted[at].Row]);
    }

    /// <summary>The row, or -1.</summary>
    public int Find(int key, int day) =>
        Covering(~Array.BinarySearch(sorted, (key, day, int.MaxValue)) - 1, key, day) is >= 0 and var at ? sorted[at].Row : -1;

    private int Covering(int at, int key, int day)
    {
        while (at >= 0 && sorted[at].Key == key && periods.To[sorted[at].Row] <= day)
            at = outlasting[at];
        return at >= 0 && sorted[at].Key == key ? at : -1;
    }
}
