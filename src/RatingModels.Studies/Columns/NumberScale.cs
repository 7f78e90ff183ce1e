namespace RatingModels.Studies;

/// <summary>
/// Lays a column's numbers across a chart, from 0 at its left. The far tails are folded into the ends, and a skewed number is
/// stretched where it is dense.
/// </summary>
internal sealed class NumberScale
{
    private const double TailShare = 0.001;
    private const int MostSingleValues = 110, FinePoints = 50, SnapCount = 160, TickCount = 10;

    private readonly double[] numbers;
    private readonly int first, last;
    private readonly double halfStep, knee, width;

    /// <param name="numbers">The different numbers, rising.</param>
    /// <param name="exposure">That of each.</param>
    /// <param name="edges">Edges that must be in sight.</param>
    /// <param name="width">The share of the chart that it takes.</param>
    public NumberScale(double[] numbers, double[] exposure, IReadOnlyList<double> edges, double width)
    {
        this.numbers = numbers;
        this.width = width;
        var total = exposure.Total();
        int Quantile(double share)
        {
            var at = 0;
            for (var left = share * total; at < numbers.Length - 1 && exposure[at] < left; at++)
                left -= exposure[at];
            return at;
        }

        var hasTails = numbers.Length > 25 && Quantile(TailShare) < Quantile(1 - TailShare);
        first = edges.Select(edge => Math.Max(0, IndexFrom(edge) - 1)).Append(hasTails ? Quantile(TailShare) : 0).Min();
        last = Math.Min(numbers.Length - 1, edges.Select(IndexFrom).Append(hasTails ? Quantile(1 - TailShare) : int.MaxValue).Max());
        halfStep = LeastGap(numbers.AsSpan(first..(last + 1))) / 2;
        var range = Highest - Lowest;
        var isSkewed = range > 300 * halfStep && numbers[Quantile(0.75)] - Lowest < 0.12 * range;
        knee = isSkewed ? Math.Max(numbers[Quantile(0.15)] - Lowest, Math.Max(range / 2000, 4 * halfStep)) : 0;
    }

    public bool IsStretched => knee > 0;

    /// <summary>Whether each number is a point of its own.</summary>
    public bool IsDiscrete => last - first < MostSingleValues;

    public double Lowest => numbers[first];

    public double Highest => numbers[last];

    /// <summary>The edges between the fine points.</summary>
    public IReadOnlyList<double> Cuts => field ??= Edges(FinePoints, 0.3);

    /// <summary>Where an edge may be dropped. Each has data between it and the next.</summary>
    public IReadOnlyList<double> Snaps => field ??= Edges(SnapCount, 0.5);

    public IEnumerable<double> Ticks => IsStretched ? Spaced(RoundNumbers.Ladder(Lowest, Highest))
        : last - first < TickCount && halfStep > (Highest - Lowest) / 40 ? numbers[first..(last + 1)]
        : RoundNumbers.Between(Lowest, Highest, TickCount + 2, 2 * halfStep);

    public double Position(double number) => width * Math.Clamp((Stretch(number) - Start) / (End - Start), 0, 1);

    /// <summary>An edge opens a band, so it stands just before the first number that the band holds.</summary>
    public double EdgePosition(double edge) =>
        Position(IndexFrom(edge) is var next && next < numbers.Length ? Math.Min(edge, numbers[next] - halfStep) : edge);

    /// <summary>The room that a single number takes.</summary>
    public Extent Around(double number) =>
        new(Position(Math.Clamp(number, Lowest, Highest) - halfStep), Position(Math.Clamp(number, Lowest, Highest) + halfStep));

    /// <summary>How many of the numbers are below an edge.</summary>
    public int IndexFrom(double edge)
    {
        var at = numbers.AsSpan().BinarySearch(edge);
        while (at > 0 && numbers[at - 1] == edge)
            at--;
        return at < 0 ? ~at : at;
    }

    private double Start => Stretch(Lowest - halfStep);

    private double End => Stretch(Highest + halfStep);

    private static double LeastGap(ReadOnlySpan<double> rising)
    {
        var least = double.PositiveInfinity;
        for (var at = 1; at < rising.Length; at++)
            least = rising[at] > rising[at - 1] ? Math.Min(least, rising[at] - rising[at - 1]) : least;
        return double.IsFinite(least) ? least : 1;
    }

    private double Stretch(double number) => IsStretched ? Math.Asinh((number - Lowest) / knee) : number;

    private double NumberAt(double share) =>
        IsStretched ? Lowest + (knee * Math.Sinh(double.Lerp(Start, End, share))) : double.Lerp(Start, End, share);

    private IEnumerable<double> Spaced(IEnumerable<double> rising)
    {
        var taken = double.NegativeInfinity;
        foreach (var number in rising.Where(number => Position(number) - taken > 0.55 / TickCount))
        {
            taken = Position(number);
            yield return number;
        }
    }

    // The roundest number near each of some even steps.
    private List<double> Edges(int steps, double leeway)
    {
        var edges = IsDiscrete ? numbers[first..(last + 1)] : Enumerable.Range(1, steps - 1)
            .Select(step => LearntBands.Roundest(NumberAt((step - leeway) / steps), NumberAt((step + leeway) / steps)))
            .Select(edge => double.IsInteger(2 * halfStep) && double.IsInteger(Lowest) ? Math.Ceiling(edge) : edge);
        return [.. edges.Where(edge => edge > Lowest && edge <= Highest).DistinctBy(IndexFrom)];
    }
}
