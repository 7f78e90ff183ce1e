namespace RatingModels;

/// <summary>Chooses the points of a curve: first more than enough, and then those that its shape needs.</summary>
internal static class CurvePoints
{
    /// <summary>The share of a relativity by which the straight line between two points may miss it.</summary>
    public const double Tolerance = 0.0002;

    private const int Steps = 80;

    /// <summary>Values that the business has, spread by rank, by size and by ratio, so that each point has a risk standing on it.</summary>
    public static double[] Fine(double[] values)
    {
        double[] distinct = [.. values.Distinct().Order()];
        if (distinct.Length <= 2 * Steps)
            return distinct;
        var lowest = distinct[0];
        var span = distinct[^1] - lowest;
        var nearest = lowest > 0 ? lowest : distinct[1] - lowest;
        int Rank(double value) => Array.BinarySearch(distinct, value) is var at && at < 0 ? ~at : at;
        var shares = RowArrays.Make(Steps, step => (double)step / Steps);
        var byRank = shares.Select(share => (int)(share * distinct.Length));
        var bySize = shares.Select(share => Rank(lowest + share * span));
        var byRatio = shares.Select(share => Rank(lowest - nearest + nearest * Math.Pow(1 + span / nearest, share)));
        int[] cuts = [.. byRank.Union(bySize).Union(byRatio).Union([distinct.Length]).Order()];

        // People read a manual, so each stretch gives its roundest number.
        var roundest = cuts.Zip(cuts.Skip(1), (from, to) => distinct[from..to].MinBy(value => Invariant($"{value}").TrimEnd('0').Length));
        return [.. roundest.Append(lowest).Append(distinct[^1]).Distinct().Order()];
    }

    /// <summary>The points without which straight lines would miss some curve by more than it is allowed (Douglas and Peucker).</summary>
    public static double[] Needed(double[] points, IReadOnlyList<(double[] Values, double[] Allowed)> curves)
    {
        var kept = new SortedSet<int> { 0, points.Length - 1 };
        void Split(int from, int to)
        {
            double Miss(int at) => curves.Max(curve =>
            {
                var line = double.Lerp(curve.Values[from], curve.Values[to], (points[at] - points[from]) / (points[to] - points[from]));
                return line == curve.Values[at] ? 0 : Math.Abs(line - curve.Values[at]) / (curve.Allowed[at] * curve.Values[at]);
            });
            var worst = Enumerable.Range(from + 1, to - from - 1).Where(at => Miss(at) > 1).DefaultIfEmpty(from).MaxBy(Miss);
            if (!kept.Add(worst))
                return;
            Split(from, worst);
            Split(worst, to);
        }

        Split(0, points.Length - 1);
        return [.. kept.Select(at => points[at])];
    }
}
