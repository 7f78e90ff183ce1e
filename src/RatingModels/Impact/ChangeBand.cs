namespace RatingModels;

/// <summary>The business whose premiums change by about the same. A band holds the edge that is farther from no change.</summary>
/// <param name="From">The lower edge, as -0.1 for a fall of 10%; null if there is none.</param>
/// <param name="To">The upper edge; null if there is none. Both edges are 0 for the premiums that stay as they are.</param>
/// <param name="Share">The share of the compared business that the proposed tariff puts in the band.</param>
/// <param name="RenewalShare">The same after any cap on changes.</param>
public sealed record ChangeBand(double? From, double? To, double Share, double RenewalShare)
{
    private const int MostBands = 14;
    private static readonly int[] Widths = [1, 2, 5, 10, 20, 50, 100];

    /// <summary>The band in words, such as <c>up 10% to 20%</c>.</summary>
    public string Label => (From * 100, To * 100) switch
    {
        (0, 0) => "no change",
        (null, var to) => Invariant($"down over {0 - to:0}%"),
        (var from, null) => Invariant($"up over {from:0}%"),
        (var from and < 0, var to) => Invariant($"down {0 - to:0}% to {-from:0}%"),
        var (from, to) => Invariant($"up {from:0}% to {to:0}%"),
    };

    /// <summary>Bands of one round width that cover all but the outer 1% at each end, which open bands take.</summary>
    internal static List<ChangeBand> Of(double[] changes, double[] renewalChanges, double[] weights)
    {
        var total = weights.Total();
        var (low, high) = Outer(changes, weights, 0.01 * total);
        var span = 100 * (Math.Max(high, 0) - Math.Min(low, 0));
        var width = Widths.FirstOrDefault(percent => span <= MostBands * percent, Widths[^1]);
        int Band(double change) => Math.Sign(change) * (int)Math.Ceiling(Math.Min(1e6, Math.Abs(change) * 100 / width) - 1e-9);
        var (first, last) = (Math.Min(Band(low), 0) - 1, Math.Clamp(Band(high), 0, 100) + 1);
        double[] Shares(double[] values) =>
            new Codes([.. values.Select(value => Math.Clamp(Band(value), first, last) - first)], last - first + 1)
                .Sum(weights).Select(weight => weight / total).ToArray();
        var bands = Shares(changes).Zip(Shares(renewalChanges), Enumerable.Range(first, last - first + 1))
            .Where(band => band.Third != 0 || band.First + band.Second > 0)
            .Select(band => new ChangeBand(
                band.Third == first ? null : (band.Third > 0 ? band.Third - 1 : band.Third) * width / 100.0,
                band.Third == last ? null : (band.Third < 0 ? band.Third + 1 : band.Third) * width / 100.0,
                band.First,
                band.Second))
            .ToList();
        static bool IsOccupied(ChangeBand band) => band.Share + band.RenewalShare > 0;
        return bands[bands.FindIndex(IsOccupied)..(bands.FindLastIndex(IsOccupied) + 1)];
    }

    private static (double Low, double High) Outer(double[] changes, double[] weights, double tail)
    {
        var rows = NearEnds(changes, weights, 2 * tail);
        double[] sorted = changes.Select(rows), carried = weights.Select(rows);
        Array.Sort(sorted, carried);
        var (low, high) = (0, sorted.Length - 1);
        for (var passed = carried[low]; passed < tail; passed += carried[low])
            low++;
        for (var passed = carried[high]; passed < tail; passed += carried[high])
            high--;
        return (sorted[low], sorted[high]);
    }

    // Rows that hold at least so much of the weight at each end, found from a histogram so that the rest need no sorting.
    private static int[] NearEnds(double[] changes, double[] weights, double tail)
    {
        const int Bins = 1024;
        var (lowest, highest) = changes.Extremes();
        var scale = highest > lowest ? Bins / (highest - lowest) : 0;
        int Bin(int row) => Math.Min(Bins - 1, (int)((changes[row] - lowest) * scale));
        var sizes = new double[Bins];
        for (var row = 0; row < changes.Length; row++)
            sizes[Bin(row)] += weights[row];
        var low = 0;
        for (var passed = sizes[low]; passed < tail; passed += sizes[low])
            low++;
        var high = Bins - 1;
        for (var passed = sizes[high]; passed < tail; passed += sizes[high])
            high--;
        return RowLoops.Where(changes.Length, row => Bin(row) <= low || Bin(row) >= high);
    }
}
