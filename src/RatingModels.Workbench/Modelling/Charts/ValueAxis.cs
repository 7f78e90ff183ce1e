namespace RatingModels.Workbench;

/// <summary>The upright axis of a chart. Ratios are spaced by their logarithms, so that half and double look alike.</summary>
internal sealed class ValueAxis
{
    private const double Margin = 0.07, ThinShare = 0.01, LeastLogRatio = 0.1;
    private const int MostTicks = 9, MostKeptSingly = 400;

    private static readonly double[][] Ladders = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1]];

    private readonly bool isOfRatios;
    private readonly double bottom, top;

    /// <param name="isOfRatios">Whether the values multiply.</param>
    /// <param name="needed">Values that must be in sight.</param>
    /// <param name="wanted">Values that should be, but for the few extreme ones that have hardly any exposure.</param>
    public ValueAxis(bool isOfRatios, IEnumerable<double> needed, IEnumerable<(double Value, double Exposure)> wanted)
    {
        this.isOfRatios = isOfRatios;
        var rising = wanted.Where(each => double.IsFinite(Height(each.Value))).OrderBy(each => each.Value).ToList();
        var enough = rising.Count > MostKeptSingly ? double.PositiveInfinity : 0.15 * rising.Sum(each => each.Exposure) / rising.Count;
        var heights = needed.Concat(rising.Where(each => each.Exposure > enough).Select(each => each.Value))
            .Concat(FirstOfWeight(rising)).Concat(FirstOfWeight(rising.AsEnumerable().Reverse().ToList()))
            .Select(Height).Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        var range = heights.Max() - heights.Min();
        var least = isOfRatios ? LeastLogRatio : heights.Max() == 0 && range == 0 ? 1 : 0.01 * Math.Abs(heights.Max());
        var margin = (Margin * range) + (Math.Max(0, least - range) / 2);
        bottom = !isOfRatios && heights.Min() == 0 && range > 0 ? 0 : heights.Min() - margin;
        top = heights.Max() + margin;
    }

    public IEnumerable<double> Ticks => !isOfRatios ? RoundNumbers.Between(bottom, top, MostTicks - 2)
        : top - bottom < 1 ? RoundNumbers.Between(Math.Exp(bottom), Math.Exp(top), MostTicks)
        : Ladders.Select(Rungs).FirstOrDefault(rungs => rungs.Count <= MostTicks + 1) ?? [1];

    /// <summary>How far down the chart a value is, from 0 to 1; one that is out of sight is at the nearer border.</summary>
    public double Depth(double value) => Math.Clamp((top - Height(value)) / (top - bottom), 0, 1);

    public bool Holds(double value) => Height(value) >= bottom && Height(value) <= top;

    private static IEnumerable<double> FirstOfWeight(List<(double Value, double Exposure)> inOrder)
    {
        var left = ThinShare * inOrder.Sum(each => each.Exposure);
        return inOrder.SkipWhile(each => (left -= each.Exposure) > 0).Take(1).Select(each => each.Value);
    }

    private double Height(double value) => isOfRatios ? Math.Log(value) : value;

    private List<double> Rungs(double[] ladder) =>
        [.. Enumerable.Range(-12, 24).SelectMany(power => ladder.Select(rung => RoundNumbers.To(6, rung * Math.Pow(10, power))))
            .Where(Holds)];
}
