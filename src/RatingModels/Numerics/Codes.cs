using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>A small whole number for each row, held in one, two or four bytes as its range allows.</summary>
internal sealed class Codes
{
    private readonly byte[]? bytes;
    private readonly ushort[]? words;
    private readonly int[]? integers;

    /// <summary>Makes room for <paramref name="length"/> codes below <paramref name="range"/>, all 0.</summary>
    public Codes(int length, int range)
    {
        (Length, Range) = (length, range);
        if (range <= 1 << 8)
            bytes = new byte[length];
        else if (range <= 1 << 16)
            words = new ushort[length];
        else
            integers = new int[length];
    }

    /// <summary>Takes over an array of codes below <paramref name="range"/>.</summary>
    public Codes(int[] codes, int range) => (integers, Length, Range) = (codes, codes.Length, range);

    public int Length { get; }

    /// <summary>Every code is below this.</summary>
    public int Range { get; }

    /// <summary>The same codes for a long loop, which can hold this in registers and so runs about twice as fast.</summary>
    public CodeSpan Span => new(bytes, words, integers);

    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Span[row];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var codes = Span;
            codes[row] = value;
        }
    }

    public static Codes Of(ReadOnlySpan<int> values, int range)
    {
        var codes = new Codes(values.Length, range);
        var target = codes.Span;
        for (var row = 0; row < values.Length; row++)
            target[row] = values[row];
        return codes;
    }

    /// <summary>The codes of the given rows, in that order.</summary>
    public Codes Select(int[] rows)
    {
        var codes = new Codes(rows.Length, Range);
        var source = Span;
        var target = codes.Span;
        for (var row = 0; row < rows.Length; row++)
            target[row] = source[rows[row]];
        return codes;
    }

    /// <summary>Each code replaced by its entry in <paramref name="table"/>.</summary>
    public Codes Map(int[] table, int range)
    {
        var codes = new Codes(Length, range);
        MapInto(codes, 0, table);
        return codes;
    }

    /// <summary>Writes each code's entry in <paramref name="table"/> to other codes, or to these, from a row of theirs.</summary>
    public void MapInto(Codes codes, int start, int[] table)
    {
        var source = Span;
        var target = codes.Span;
        for (int row = 0, length = Length; row < length; row++)
            target[start + row] = table[source[row]];
    }

    /// <summary>How many rows have each of the codes below <paramref name="range"/>, which must be all that occur.</summary>
    public int[] Counts(int range)
    {
        var counts = new int[range];
        var codes = Span;
        for (int row = 0, length = Length; row < length; row++)
            counts[codes[row]]++;
        return counts;
    }

    /// <summary>Which codes occur.</summary>
    public bool[] Present()
    {
        var present = new bool[Range];
        for (int row = 0, absent = Range; row < Length && absent > 0; row++)
        {
            absent -= present[this[row]] ? 0 : 1;
            present[this[row]] = true;
        }

        return present;
    }

    /// <summary>The sum of <paramref name="values"/> for each code, each times its weight if there are any.</summary>
    public double[] Sum(double[] values, double[]? weights = null)
    {
        var sums = RowArrays.Zeros<double>(Range);
        var codes = Span;
        for (int row = 0, length = Length; row < length; row++)
            sums[codes[row]] += weights is null ? values[row] : values[row] * weights[row];
        return sums;
    }
}

/// <summary>The one array, of the three, that holds some <see cref="Codes"/>.</summary>
internal readonly struct CodeSpan(byte[]? bytes, ushort[]? words, int[]? integers)
{
    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => bytes is not null ? bytes[row] : words is not null ? words[row] : integers![row];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (bytes is not null)
                bytes[row] = (byte)value;
            else if (words is not null)
                words[row] = (ushort)value;
            else
                integers![row] = value;
        }
    }
}
