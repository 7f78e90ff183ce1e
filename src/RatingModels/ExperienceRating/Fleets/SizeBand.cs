namespace RatingModels;

/// <summary>
/// Claims between two sizes. Inside the band the share above a size falls as a power of the distance to the upper edge, the power
/// being that which gives the band's mean. In an open band that becomes an exponential tail.
/// </summary>
internal sealed record SizeBand(double Lower, double Upper, double Count, double Mean)
{
    public static ClaimSizes Read(Dataset data, string upper, string count, string amount)
    {
        var (edges, counts, costs) =
            (FleetColumns.Edges(data, upper), FleetColumns.Amounts(data, count), FleetColumns.Amounts(data, amount));
        var bands = new List<SizeBand>();
        for (var row = 0; row < data.RowCount; row++)
        {
            var (lower, mean) = (row == 0 ? 0 : edges[row - 1], costs[row] / counts[row]);
            if (double.IsInfinity(lower))
                throw data.Refusal(row - 1, upper, "leaves a band open, which only the last may be. Give its upper edge.");
            if (row > 0 && edges[row] <= lower)
                throw data.Refusal(row, upper, "is not above the edge before it. List the bands in rising order.");
            if (mean < lower * (1 - 1e-12) || mean > edges[row] * (1 + 1e-12) || double.IsInfinity(mean))
                throw data.Refusal(row, amount, "gives a mean claim outside its band. Give the band's total cost, in the edges' units.");
            if (counts[row] > 0)
                bands.Add(new(lower, edges[row], counts[row], mean));
        }

        if (costs.Sum() == 0)
            throw new RefusalException($"{data.Source}: no cost in '{amount}' is above 0. Give claims that cost something.");
        var total = counts.Sum();
        var description = Invariant($"{total:N0} claims in {data.RowCount} bands. The factor is exact at a band's edge; ")
            + "other figures take a smooth spread of claims about each band's mean.";
        return new(description, limit => (bands.Sum(band => band.Count * band.Moments(limit).First) / total,
            bands.Sum(band => band.Count * band.Moments(limit).Second) / total))
        { Warnings = data.Warnings };
    }

    private (double First, double Second) Moments(double limit)
    {
        var floor = Math.Min(Lower, limit);
        var (first, second) = limit > Lower && Mean > Lower ? AboveLowerEdge(Math.Min(limit, Upper) - Lower) : (0, 0);
        return (floor + first, (floor * floor) + (2 * floor * first) + second);
    }

    private (double, double) AboveLowerEdge(double reach)
    {
        var (excess, width) = (Mean - Lower, Upper - Lower);
        if (double.IsInfinity(reach))
            return (excess, 2 * excess * excess);
        var left = double.IsInfinity(width) ? Math.Exp(-reach / excess) : Math.Pow(1 - (reach / width), width / excess);
        var first = excess * (1 - left);
        return (first, 2 * excess * (first - (reach * left)) / (1 + (excess / width)));
    }
}
