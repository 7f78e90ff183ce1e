namespace RatingModels;

/// <summary>The different values among some numbers, none of them NaN. A portfolio repeats most, so this beats sorting its rows.</summary>
internal sealed class DistinctNumbers
{
    public DistinctNumbers(double[] numbers)
    {
        var cells = Cells.Of(numbers.Length, [], [numbers]);
        Rising = numbers.Select(cells.FirstRows);
        int[] order = [.. Enumerable.Range(0, cells.Count)];
        Array.Sort(Rising, order);
        var places = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
            places[order[place]] = place;
        PlaceOf = cells.CellOf.Map(places, places.Length);
    }

    public double[] Rising { get; }

    /// <summary>Where each of the numbers stands in <see cref="Rising"/>.</summary>
    public Codes PlaceOf { get; }

    /// <summary>For each value, the weight of the numbers that are no greater.</summary>
    public double[] WeightUpTo(double[] weights)
    {
        var sums = PlaceOf.Sum(weights);
        for (var place = 1; place < sums.Length; place++)
            sums[place] += sums[place - 1];
        return sums;
    }
}
