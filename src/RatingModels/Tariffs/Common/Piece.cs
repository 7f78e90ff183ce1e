namespace RatingModels;

/// <summary>A value of a column, or a range of its numbers, that none of some factors cuts in two.</summary>
/// <param name="Value">An answer that falls in it.</param>
/// <param name="Range">Its numbers; null for a label.</param>
internal sealed record Piece(string Value, Interval? Range = null)
{
    /// <summary>Whether it is only what lies between two whole numbers, as bands such as 25-34 and 35-44 leave.</summary>
    public bool IsSliver =>
        Range is { HoldsLow: false, HoldsHigh: false } range && double.IsInteger(range.Low) && range.High == range.Low + 1;

    public string Label => Range?.ToString() ?? Value;

    /// <summary>The pieces of the column that the factors ask about: its ranges in order, and then its labels.</summary>
    public static List<Piece> Of(IReadOnlyList<TariffFactor> factors)
    {
        var labels = factors.SelectMany(Listed).Distinct().ToList();
        if (!factors.Any(factor => factor.TakesNumbers))
        {
            var others = factors.Any(factor => factor.DefaultLevel is not null) ? [ManualRow.AllOther] : Array.Empty<string>();
            return [.. labels.Concat(others).Select(label => new Piece(label))];
        }

        // Beside bands, a label that is a number is a band of its own.
        var isNumber = labels.ToLookup(IsNumber);
        var caps = factors.SelectMany(factor => new[] { factor.Lowest, factor.Highest });
        var points = isNumber[true].Select(Numeral.Read).Concat(caps).OfType<double>().Select(Interval.Point);
        var edges = factors.SelectMany(factor => factor.Edges.Zip(factor.Bands?.Written ?? [], (edge, number) => new Cut(edge, number)));
        var ranges = Interval.Between(Cut.InOrder(edges.Concat(points.SelectMany(point => point.Ends))));
        return [.. ranges.Select(range => new Piece(Text(Within(range)), range)), .. isNumber[false].Select(label => new Piece(label))];
    }

    public static Piece At(double number) => new(Text(number), Interval.Point(number));

    public Answer AnswerTo(TariffFactor factor) => new(Value, factor.Find(Value));

    private static bool IsNumber(string label) =>
        Numeral.Read(label) is { } number && LevelMatcher.Key(label) == LevelMatcher.Key(Text(number));

    private static string Text(double number) => Invariant($"{number + 0.0}");

    // The values that a factor names, as against its bands and the names of its groups.
    private static IEnumerable<string> Listed(TariffFactor factor) => factor.Groups.Keys
        .Union(factor.Levels.Except(factor.Groups.Values).Where(level => level != factor.DefaultLevel || !factor.TakesNumbers))
        .Except([.. factor.Bands?.Labels() ?? [], ManualRow.AllOther]);

    private static double Within(Interval range) =>
        double.IsInfinity(range.Low) ? Math.Floor(range.High - Math.Max(1, Math.Abs(range.High)))
        : Math.Ceiling(range.From) < range.Until ? Math.Ceiling(range.From)
        : range.HoldsLow ? range.Low
        : (range.Low + range.High) / 2;
}
