namespace RatingModels;

/// <summary>Work on arrays that hold a value for each row.</summary>
internal static class RowArrays
{
    /// <summary>Long columns are added up in runs of so many rows, which keeps their rounding small.</summary>
    public const int Run = 1024;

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
        var source = codes.Span;
        for (var row = 0; row < values.Length; row++)
            values[row] = table[source[row]];
        return values;
    }

    /// <summary>The sum, with the rounding errors of a long column kept small.</summary>
    public static double Total(this double[] values) => Total(values, null);

    /// <summary>The sum of each value times its weight.</summary>
    public static double Total(this double[] values, double[]? weights)
    {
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

    /// <summary>The least and the greatest.</summary>
    public static (double Lowest, double Highest) Extremes(this double[] values)
    {
        var (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
            (lowest, highest) = (value < lowest ? value : lowest, value > highest ? value : highest);
        return (lowest, highest);
    }

    /// <summary>The different values, rising, if there are at most so many; else null.</summary>
    public static double[]? Few(this double[] values, int most)
    {
        var (found, count) = (new double[most], 0);
        foreach (var value in values)
        {
            var at = 0;
            while (at < count && found[at] < value)
                at++;
            if (at < count && found[at] == value)
                continue;
            if (count == most)
                return null;
            Array.Copy(found, at, found, at + 1, count++ - at);
            found[at] = value;
        }

        return found[..count];
    }

    /// <summary>A value for each of so many rows.</summary>
    public static double[] Make(int length, Func<int, double> valueOf)
    {
        var values = GC.AllocateUninitializedArray<double>(length);
        for (var row = 0; row < length; row++)
            values[row] = valueOf(row);
        return values;
    }

    /// <summary>Zeros to add to. Fresh memory that is read before it is written costs the system two faults a page, not one.</summary>
    public static T[] Zeros<T>(int length)
    {
        var zeros = GC.AllocateUninitializedArray<T>(length);
        Array.Clear(zeros);
        return zeros;
    }

    public static double[] Filled(int length, double value)
    {
        var values = GC.AllocateUninitializedArray<double>(length);
        Dense.Fill(values, value);
        return values;
    }
}
