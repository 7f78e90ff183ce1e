namespace RatingModels;

/// <summary>Where one range of numbers ends and the next begins.</summary>
/// <param name="Edge">The least number of the later range.</param>
/// <param name="Number">The number as it is written, which is just under the edge if the earlier range holds it.</param>
internal readonly record struct Cut(double Edge, double Number)
{
    public static List<Cut> InOrder(IEnumerable<Cut> cuts) =>
        [.. cuts.Where(cut => double.IsFinite(cut.Number)).DistinctBy(cut => cut.Edge).OrderBy(cut => cut.Edge)];
}

/// <summary>The numbers that a band of a manual holds. An open end is infinite.</summary>
internal sealed record Interval(double Low, bool HoldsLow, double High, bool HoldsHigh)
{
    /// <summary>The least number in it.</summary>
    public double From => HoldsLow || double.IsInfinity(Low) ? Low : Math.BitIncrement(Low);

    /// <summary>The least number above it.</summary>
    public double Until => HoldsHigh ? Math.BitIncrement(High) : High;

    public bool IsPoint => Low == High;

    public bool IsEmpty => From >= Until;

    public Cut[] Ends => [new(From, Low), new(Until, High)];

    public static Interval Point(double number) => new(number, true, number, true);

    /// <summary>The ranges into which rising cuts divide all the numbers.</summary>
    public static Interval[] Between(IReadOnlyList<Cut> cuts)
    {
        // Neither infinity is held.
        Cut[] ends = [new(double.NaN, double.NegativeInfinity), .. cuts, new(double.PositiveInfinity, double.PositiveInfinity)];
        return [.. ends.Zip(ends[1..], (low, high) =>
            new Interval(low.Number, low.Edge == low.Number, high.Number, high.Edge != high.Number))];
    }

    /// <summary>From its start to the end of a later one.</summary>
    public Interval To(Interval later) => this with { High = later.High, HoldsHigh = later.HoldsHigh };

    public override string ToString() => (double.IsFinite(Low), double.IsFinite(High)) switch
    {
        _ when IsPoint => Invariant($"{Low}"),
        (false, _) => Invariant($"{(HoldsHigh ? "<=" : "<")}{High}"),
        (_, false) => Invariant($"{(HoldsLow ? ">=" : ">")}{Low}"),
        _ => Invariant($"{(HoldsLow ? "" : ">")}{Low} to {(HoldsHigh ? "" : "<")}{High}"),
    };
}
