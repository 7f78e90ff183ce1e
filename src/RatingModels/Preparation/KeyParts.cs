using System.Text;

namespace RatingModels;

/// <summary>Deals rows into parts by their key, so that any two keys that <see cref="KeyCodes"/> could match are in one part.</summary>
/// <param name="count">The number of parts.</param>
/// <param name="byValue">Whether every column of keys is of numbers.</param>
internal sealed class KeyParts(int count, bool byValue)
{
    private const ulong Offset = 14695981039346656037, Prime = 1099511628211;

    /// <summary>Whether a column's keys can be dealt by their numbers.</summary>
    public static bool AreNumbers(Column keys) => keys is { IsNumeric: true, Ambiguity: null };

    /// <summary>The hash of Fowler, Noll and Vo, which unlike the framework's is the same in every run.</summary>
    public static ulong Hash(string text)
    {
        var hash = Offset;
        foreach (var letter in text)
            hash = (hash ^ letter) * Prime;
        return hash;
    }

    /// <summary>The part of each row. Rows with no key have nothing to do with one another, and are spread evenly.</summary>
    public int[] Of(Dataset data, string? key)
    {
        var keys = key is null ? null : data[key];
        var parts = new int[data.RowCount];
        for (var row = 0; row < parts.Length; row++)
        {
            var hash = keys is null ? null : Hash(keys, row);
            parts[row] = (int)(Scramble(hash ?? (ulong)data.Line(row)) % (ulong)count);
        }

        return parts;
    }

    private static ulong Scramble(ulong bits) => (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15 >> 32;

    private ulong? Hash(Column keys, int row)
    {
        if (byValue && keys.Number(row) is var number && !double.IsNaN(number))
            return BitConverter.DoubleToUInt64Bits(number + 0.0);
        var text = keys.Text(row);
        if (text.Length == 0)
            return null;

        // Case, spacing and zeros are what another spelling of a key may change.
        var hash = Offset;
        foreach (var letter in Ascii.IsValid(text) ? text : Names.Key(text))
        {
            if (letter != '0' && char.IsLetterOrDigit(letter))
                hash = (hash ^ char.ToUpperInvariant(letter)) * Prime;
        }

        return hash;
    }
}
