using System.Numerics;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>Passes over many rows that make no array beside their result.</summary>
internal static class RowLoops
{
    /// <summary>The sum of a figure of each row, in the same order as <see cref="RowArrays.Total(double[])"/> takes.</summary>
    public static double Total(int length, Func<int, double> figure)
    {
        var total = 0.0;
        for (var start = 0; start < length; start += RowArrays.Run)
        {
            var sum = 0.0;
            for (int row = start, end = Math.Min(length, start + RowArrays.Run); row < end; row++)
                sum += figure(row);
            total += sum;
        }

        return total;
    }

    /// <summary>The first row that passes a test, or -1.</summary>
    public static int First(int length, Func<int, bool> test)
    {
        for (var row = 0; row < length; row++)
        {
            if (test(row))
                return row;
        }

        return -1;
    }

    /// <summary>The rows that pass a test. They are marked first, so that no list has to grow.</summary>
    public static int[] Where(int length, Func<int, bool> test)
    {
        var marks = new ulong[(length + 63L) / 64];
        var count = 0;
        for (var row = 0; row < length; row++)
        {
            var mark = test(row) ? 1 : 0;
            marks[row / 64] |= (ulong)mark << (row % 64);
            count += mark;
        }

        var rows = GC.AllocateUninitializedArray<int>(count);
        for (int word = 0, found = 0; word < marks.Length; word++)
        {
            for (var left = marks[word]; left != 0; left &= left - 1)
                rows[found++] = word * 64 + BitOperations.TrailingZeroCount(left);
        }

        return rows;
    }

    /// <summary>The few rows with the greatest figure, from the greatest. Of equals the earlier comes first, and NaN is left out.</summary>
    public static List<int> Greatest(int length, int most, Func<int, double> figure)
    {
        List<int> rows = [];
        var least = double.NegativeInfinity;
        for (var row = 0; row < length && most > 0; row++)
        {
            var value = figure(row);
            if (rows.Count == most ? !(value > least) : double.IsNaN(value))
                continue;
            if (rows.Count == most)
                rows.RemoveAt(most - 1);
            var place = rows.Count;
            while (place > 0 && figure(rows[place - 1]) < value)
                place--;
            rows.Insert(place, row);
            least = figure(rows[^1]);
        }

        return rows;
    }

    /// <summary>Where each of so many rows stands among some of them, or -1.</summary>
    public static int[] Places(int[] rows, int length)
    {
        var places = GC.AllocateUninitializedArray<int>(length);
        Array.Fill(places, -1);
        for (var place = 0; place < rows.Length; place++)
            places[rows[place]] = place;
        return places;
    }

    /// <summary>The values of some different rows, given in order. If they are all the rows, it is the array itself.</summary>
    public static double[] Subset(this double[] values, int[] rows) => rows.Length == values.Length ? values : values.Select(rows);

    public static bool AreFinite(this double[] values) => Dense.AreBetween(values, double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The total of the values that are numbers.</summary>
    public static double KnownTotal(this double[] values) => (values.AreFinite() ? values : Array.FindAll(values, double.IsFinite)).Total();

    /// <summary>Each row's cell of a table, which is read across and then down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Codes Cross(Codes down, int rows, Codes across, int columns)
    {
        var cells = new Codes(down.Length, rows * columns);
        var first = down.Span;
        var second = across.Span;
        var target = cells.Span;
        for (var row = 0; row < cells.Length; row++)
            target[row] = first[row] * columns + second[row];
        return cells;
    }

    /// <summary>Adds to each row's sum its code's entry in a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo(this Codes codes, double[] sums, ReadOnlySpan<double> table)
    {
        var source = codes.Span;
        for (var row = 0; row < sums.Length; row++)
            sums[row] += table[source[row]];
    }

    /// <summary>Multiplies each row's amount by its code's entry in a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(this Codes codes, double[] amounts, double[] table)
    {
        var source = codes.Span;
        for (var row = 0; row < amounts.Length; row++)
            amounts[row] *= table[source[row]];
    }
}
