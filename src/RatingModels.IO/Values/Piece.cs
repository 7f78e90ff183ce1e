using System.Runtime.CompilerServices;
using System.Text;

namespace RatingModels.IO;

/// <summary>Consecutive rows of one column: its distinct values in the order that they first occur, and each row's code.</summary>
internal sealed record Piece(TextList Values, Codes Codes)
{
    /// <summary>A piece of one row.</summary>
    public static Piece Of(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        return new Piece(new TextList(bytes, [0, bytes.Length], 1), new Codes(1, 1));
    }

    /// <summary>The pieces as one; null if they hold more than <paramref name="mostValues"/> distinct values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Piece? Join(Piece[] pieces, int mostValues)
    {
        if (pieces.Length == 1)
            return pieces[0];
        var values = new TextSet();
        var tables = new int[pieces.Length][];
        var rows = 0;
        for (var at = 0; at < pieces.Length; at++)
        {
            var table = tables[at] = new int[pieces[at].Values.Count];
            for (var code = 0; code < table.Length; code++)
                table[code] = values.Code(pieces[at].Values[code]);
            if (values.Count > mostValues)
                return null;
            rows += pieces[at].Codes.Length;
        }

        var joined = new Codes(rows, values.Count);
        var start = 0;
        for (var at = 0; at < pieces.Length; at++)
        {
            pieces[at].Codes.MapInto(joined, start, tables[at]);
            start += pieces[at].Codes.Length;
        }

        return new Piece(values.ToList(), joined);
    }

    /// <summary>How many rows hold each value.</summary>
    public int[] Counts() => Codes.Counts(Values.Count);

    public int FirstRow(int code) => Enumerable.Range(0, Codes.Length).First(row => Codes[row] == code);

    /// <summary>What each distinct value reads as.</summary>
    public T[] Map<T>(Func<ReadOnlySpan<byte>, T> read) => [.. Enumerable.Range(0, Values.Count).Select(code => read(Values[code]))];

    public Piece Select(int[] rows)
    {
        var values = new TextSet();
        var codes = Array.ConvertAll(rows, row => values.Code(Values[Codes[row]]));
        return new Piece(values.ToList(), Codes.Of(codes, values.Count));
    }

    public Piece WithoutLastRow()
    {
        var rows = Codes.Length - 1;
        var values = Counts()[Codes[rows]] == 1 ? Values.WithoutLast() : Values;
        return new Piece(values, Codes.Of([.. Enumerable.Range(0, rows).Select(row => Codes[row])], values.Count));
    }
}
