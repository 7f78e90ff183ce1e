namespace RatingModels;

/// <summary>
/// Rows in rising order of a key. Rows that tie form one block, which nothing splits, so the order of the file never matters.
/// </summary>
internal sealed class Ranking
{
    // Keys this close differ only by rounding, as the ratios of two models do in cells where they should agree.
    private const double Tie = 1e-10;
    private readonly Codes blockOf;
    private readonly double[] weight, exposures;

    public Ranking(double[] keys, double[] weight)
    {
        var distinct = new DistinctNumbers(keys);
        var sorted = distinct.Rising;
        var blocks = new int[sorted.Length];
        var block = 0;
        var first = sorted[0];
        for (var place = 0; place < sorted.Length; place++)
        {
            if (sorted[place] - first > Tie * Math.Abs(first))
                (block, first) = (block + 1, sorted[place]);
            blocks[place] = block;
        }

        blockOf = distinct.PlaceOf.Map(blocks, block + 1);
        this.weight = weight;
        exposures = blockOf.Sum(weight);
    }

    /// <summary>1 less twice the area under the curve of the share of the response against the share of exposure.</summary>
    public double Gini(double[] response)
    {
        var totals = blockOf.Sum(response, weight);
        var below = 0.0;
        var area = 0.0;
        for (var block = 0; block < totals.Length; block++)
        {
            area += exposures[block] * (below + totals[block] / 2);
            below += totals[block];
        }

        return below > 0 ? 1 - 2 * area / (below * exposures.Total()) : double.NaN;
    }

    /// <summary>For each row, the share of the exposure that ranks below it, with half of that which ties.</summary>
    public double[] Places()
    {
        var middles = new double[exposures.Length];
        var total = exposures.Total();
        var below = 0.0;
        for (var block = 0; block < middles.Length; block++)
        {
            middles[block] = (below + exposures[block] / 2) / total;
            below += exposures[block];
        }

        return blockOf.Look(middles);
    }

    /// <summary>Bands of equal exposure, as nearly as ties allow: a block goes whole to the band that holds its middle.</summary>
    public List<LiftBand> Bands(int count, double[] response, double[] rates, double[]? rival = null)
    {
        if (count is < 1 or > 1000)
            throw new RefusalException(Invariant($"Lift cannot be shown in {count} bands. Ask for 1 to 1,000; ten is usual."));
        var bands = new int[exposures.Length];
        var below = 0.0;
        var total = exposures.Total();
        for (var block = 0; block < bands.Length; block++)
        {
            bands[block] = Math.Min(count - 1, (int)(count * (below + exposures[block] / 2) / total + Tie));
            below += exposures[block];
        }

        var bandOf = blockOf.Map(bands, count);
        var size = bandOf.Sum(weight);
        var actual = bandOf.Sum(response, weight);
        var expected = bandOf.Sum(rates, weight);
        var other = rival is null ? null : bandOf.Sum(rival, weight);
        return
        [
            .. bands.Distinct().Select((band, index) =>
                new LiftBand(index + 1, size[band], actual[band] / size[band], expected[band] / size[band], other?[band] / size[band])),
        ];
    }
}
