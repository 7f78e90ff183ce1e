namespace RatingModels;

/// <summary>The SplitMix64 generator. System.Random does not promise the same numbers for a seed in every version of .NET.</summary>
internal sealed class SplitMix(ulong state)
{
    public ulong Next()
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>The numbers from 0 up to the count, shuffled by Fisher and Yates's method.</summary>
    public int[] Shuffle(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        for (var last = count - 1; last > 0; last--)
        {
            var pick = (int)(Next() % (ulong)(last + 1));
            (order[last], order[pick]) = (order[pick], order[last]);
        }

        return order;
    }
}
