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

    /// <summary>Each row's entry in a table that has one for each code.</summary>
    public static double[] Look(this Codes codes, double[] table)
    {
        var values = GC.AllocateUninitializedArray<double>(codes.Length);
        for (var row = 0; row < values.Length; row++)
            values[row] = table[codes[row]];
        return values;
    }

    /// <summary>The sum, with the rounding errors of a long column kept small.</summary>
    public static double Total(this double[] values) => Total(values, null);

    /// <summary>The sum of each value times its weight.</summary>
    public static double Total(this double[] values, double[]? weights)
    {
        const int Run = 1024;
        var total = 0.0;
        for (var start = 0; start < values.Length; start += Run)
        {
            var sum = 0.0;
            for (int row = start, end = Math.Min(values.Length, start + Run); row < end; row++)
                sum += weights is null ? values[row] : values[row] * weights[row];
            total += sum;
        }

        return total;
    }

    /// <summary>A value for each of so many rows.</summary>
    public static double[] Make(int length, Func<int, double> valueOf)
    {
        var values = GC.AllocateUninitializedArray<double>(length);
        for (var row = 0; row < length; row++)
            values[row] = valueOf(row);
        return values;
    }

    public static double[] Filled(int length, double value)
    {
        var values = GC.AllocateUninitializedArray<double>(length);
        Array.Fill(values, value);
        return values;
    }
}
