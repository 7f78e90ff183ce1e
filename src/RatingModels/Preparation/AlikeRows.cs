namespace RatingModels;

/// <summary>Groups of rows, held as the first row of each row's group.</summary>
internal static class AlikeRows
{
    /// <summary>The groups of rows that have the same text in all of some columns.</summary>
    public static int[] In(int rowCount, IEnumerable<Column> columns) => Split(new int[rowCount], columns);

    /// <summary>Some groups, each split by the text of further columns.</summary>
    public static int[] Split(int[] groups, IEnumerable<Column> columns) =>
        columns.Aggregate(groups, (current, column) => Split(current, column.Text));

    /// <summary>Some groups, each split by a value. Those given may be numbered in any way.</summary>
    public static int[] Split<T>(int[] groups, Func<int, T> valueOf)
    {
        var firstRows = new Dictionary<(int, T), int>();
        var split = new int[groups.Length];
        for (var row = 0; row < split.Length; row++)
        {
            var key = (groups[row], valueOf(row));
            split[row] = firstRows.TryAdd(key, row) ? row : firstRows[key];
        }

        return split;
    }

    /// <summary>The rows that are not the first of their group.</summary>
    public static int[] Later(int[] groups) => [.. Enumerable.Range(0, groups.Length).Where(row => groups[row] != row)];

    public static int Count(int[] groups) => groups.Length - Later(groups).Length;
}
