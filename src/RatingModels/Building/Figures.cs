namespace RatingModels;

/// <summary>What a column's values suggest that it holds.</summary>
internal static class Figures
{
    // A few faulty rows must not hide what a column is.
    public static bool Mostly<T>(this IEnumerable<T> values, Func<T, bool> test)
    {
        var passes = values.Select(test).ToList();
        var faults = passes.Count(passed => !passed);
        return faults <= 0.1 * passes.Count || faults == 1 && passes.Count > 2;
    }

    public static double KnownTotal(this Column column) => column.Numbers().Where(double.IsFinite).Sum();

    /// <summary>Whether it is 0 or blank in the rows that have no claim, as a cost is.</summary>
    public static bool IsNilWithout(this Column column, double[] claims) =>
        column.Numbers().Where((_, row) => claims[row] == 0).Mostly(value => !(Math.Abs(value) > 0));
}
