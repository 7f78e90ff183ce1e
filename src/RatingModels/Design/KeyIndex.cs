using System.Numerics;
using System.Runtime.CompilerServices;

namespace RatingModels;

/// <summary>Numbers distinct 64-bit keys in the order of their first appearance.</summary>
internal static class KeyIndex
{
    /// <summary>Replaces each key, all below <paramref name="range"/>, by its number, and returns the first row of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Number(ulong[] keys, ulong range)
    {
        if (range > 4 * (ulong)keys.Length + 1024)
            return NumberByHash(keys);
        var firstRows = new List<int>();
        var numberOf = new int[range];
        for (var row = 0; row < keys.Length; row++)
        {
            ref var number = ref numberOf[keys[row]];
            if (number == 0)
            {
                firstRows.Add(row);
                number = firstRows.Count;
            }

            keys[row] = (ulong)(number - 1);
        }

        return firstRows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> NumberByHash(ulong[] keys)
    {
        var firstRows = new List<int>();
        var distinct = GC.AllocateUninitializedArray<ulong>(keys.Length);
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)(keys.Length + keys.Length / 2 + 2))];
        var shift = 64 - BitOperations.Log2((uint)table.Length);
        for (var row = 0; row < keys.Length; row++)
        {
            var key = keys[row];
            var at = (int)(((key ^ (key >> 32)) * 0x9E3779B97F4A7C15) >> shift);
            while (table[at] != 0 && distinct[table[at] - 1] != key)
                at = (at + 1) & (table.Length - 1);
            if (table[at] == 0)
            {
                distinct[firstRows.Count] = key;
                firstRows.Add(row);
                table[at] = firstRows.Count;
            }

            keys[row] = (ulong)(table[at] - 1);
        }

        return firstRows;
    }
}
