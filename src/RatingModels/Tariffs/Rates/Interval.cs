namespace RatingModels;

/// <summary>The numbers that a band of a manual holds. An open end is infinite.</summary>
internal sealed record Interval(double Low, bool HoldsLow, double High, bool HoldsHigh)
{
    /// <summary>The least number in it.</summary>
    public double From => HoldsLow || double.IsInfinity(Low) ? Low : Math.BitIncrement(Low);

    /// <summary>The least number above it.</summary>
    public double Until => HoldsHigh ? Math.BitIncrement(High) : High;

    public bool IsPoint => Low == High;

    public bool IsEmpty => From >= Until;

    public static Interval Point(double number) => new(number, true, number, true);

    public override string ToString() => (double.IsFinite(Low), double.IsFinite(High)) switch
    {
        _ when IsPoint => Invariant($"{Low}"),
        (false, _) => Invariant($"{(HoldsHigh ? "<=" : "<")}{High}"),
        (_, false) => Invariant($"{(HoldsLow ? ">=" : ">")}{Low}"),
        _ => Invariant($"{(HoldsLow ? "" : ">")}{Low} to {(HoldsHigh ? "" : "<")}{High}"),
    };
}
