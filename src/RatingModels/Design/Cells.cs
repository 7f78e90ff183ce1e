using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>The occupied cells of a table: the groups of rows that agree on every variable, in order of appearance.</summary>
internal sealed class Cells
{
    private Cells(Codes cellOf, int[] firstRows) => (CellOf, FirstRows) = (cellOf, firstRows);

    /// <summary>The cell of each row.</summary>
    public Codes CellOf { get; }

    /// <summary>The first row of each cell.</summary>
    public int[] FirstRows { get; }

    public int Count => FirstRows.Length;

    /// <summary>The cells of one or more factors.</summary>
    public static Cells Of(IReadOnlyList<Factor> factors) => Of(factors[0].Codes.Length, factors.Select(factor => factor.Codes), []);

    /// <summary>The cells of some coded and some numeric variables. The grid itself is never made.</summary>
    public static Cells Of(int rows, IEnumerable<Codes> coded, IEnumerable<double[]> numeric)
    {
        var keys = new ulong[rows];
        var range = 1UL;
        foreach (var codes in coded.Concat(numeric.Select(Code)))
        {
            if (range > ulong.MaxValue / (ulong)Math.Max(1, codes.Range))
                range = (ulong)KeyIndex.Number(keys, range).Count;
            range *= (ulong)codes.Range;
            Append(keys, codes);
        }

        var firstRows = KeyIndex.Number(keys, range);
        return new Cells(ToCodes(keys, firstRows.Count), [.. firstRows]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Append(ulong[] keys, Codes codes)
    {
        var range = (ulong)codes.Range;
        for (var row = 0; row < keys.Length; row++)
            keys[row] = keys[row] * range + (ulong)codes[row];
    }

    private static Codes Code(double[] values)
    {
        var keys = GC.AllocateUninitializedArray<ulong>(values.Length);

        // Adding 0 makes -0 the same as 0.
        for (var row = 0; row < keys.Length; row++)
            keys[row] = BitConverter.DoubleToUInt64Bits(values[row] + 0.0);
        return ToCodes(keys, KeyIndex.Number(keys, ulong.MaxValue).Count);
    }

    private static Codes ToCodes(ulong[] numbers, int range)
    {
        var codes = new Codes(numbers.Length, range);
        for (var row = 0; row < numbers.Length; row++)
            codes[row] = (int)numbers[row];
        return codes;
    }
}
