namespace RatingModels;

/// <summary>The numbers that some business has for a curve.</summary>
/// <param name="Places">Each row's, or each cell's, place among them.</param>
/// <param name="Values">The different numbers.</param>
internal sealed record CurveNumbers(Codes Places, double[] Values)
{
    public static CurveNumbers Of(double[] numbers)
    {
        var alike = Cells.Of(numbers.Length, [], [numbers]);
        return new(alike.CellOf, numbers.Select(alike.FirstRows));
    }
}

/// <summary>Shares each number that the business has on a curve between the two points around it.</summary>
internal sealed class CurveShares
{
    private const int Rounds = 200;

    private readonly int size;

    // For each place on the curve, the point below it and how far it stands towards the next.
    private readonly int[] below;
    private readonly double[] onward;

    public CurveShares(double[] points, double[] values)
    {
        size = points.Length;
        int Below(double value) => Math.Min(size - 2, Array.BinarySearch(points, value) is var at && at < 0 ? ~at - 1 : at);
        below = Array.ConvertAll(values, Below);
        onward = RowArrays.Make(values.Length, at => (values[at] - points[below[at]]) / (points[below[at] + 1] - points[below[at]]));
    }

    /// <summary>Each point's part of the places' totals.</summary>
    public double[] Share(double[] totals)
    {
        var sums = new double[size];
        for (var place = 0; place < totals.Length; place++)
        {
            sums[below[place]] += totals[place] * (1 - onward[place]);
            sums[below[place] + 1] += totals[place] * onward[place];
        }

        return sums;
    }

    /// <summary>The relativity at each place, given that at each point.</summary>
    public double[] ByPlace(double[] relativities) => RowArrays.Make(below.Length, place =>
        relativities[below[place]] + (relativities[below[place] + 1] - relativities[below[place]]) * onward[place]);

    // A step of Poisson scoring, whose equations link neighbouring points. Scaling each by its shortfall solves them above 0.
    public (double[] Relativities, double[] Weights) Balance(double[] rest, double[] wanted, double[] start)
    {
        var totals = new double[size];
        var shared = new double[size];
        var due = new double[size];
        var relativities = ByPlace(start);
        for (var place = 0; place < rest.Length; place++)
        {
            var entry = below[place];
            var share = onward[place];
            var weight = relativities[place] > 0 ? 1 / relativities[place] : 0;
            totals[entry] += weight * rest[place] * (1 - share);
            totals[entry + 1] += weight * rest[place] * share;
            shared[entry] += weight * rest[place] * share * (1 - share);
            due[entry] += weight * wanted[place] * (1 - share);
            due[entry + 1] += weight * wanted[place] * share;
        }

        double[] values = [.. start];
        for (var round = 0; round < Rounds; round++)
        {
            for (var point = 0; point < size; point++)
            {
                var income = totals[point] * values[point]
                    + (point > 0 ? shared[point - 1] * (values[point - 1] - values[point]) : 0)
                    + (point < size - 1 ? shared[point] * (values[point + 1] - values[point]) : 0);
                values[point] *= income > 0 ? due[point] / income : 1;
            }
        }

        return (values, Dense.Products(totals, start));
    }
}
