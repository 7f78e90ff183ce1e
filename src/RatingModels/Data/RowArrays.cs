namespace RatingModels;

/// <summary>Work on arrays that hold a value for each row.</summary>
internal static class RowArrays
{
    /// <summary>The values of the given rows, in that order.</summary>
    public static double[] Select(this double[] values, int[] rows)
    {
        var selected = GC.AllocateUninitializedArray<double>(rows.Length);
        for (var row = 0; row < rows.Length; row++)
            selected[row] = values[rows[row]];
        return selected;
    }

    public static double[] Filled(int length, double value)
    {
        var values = GC.AllocateUninitializedArray<double>(length);
        Array.Fill(values, value);
        return values;
    }
}
