namespace RatingModels.IO;

/// <summary>What stands in a column, as far as it tells a total from a row of data.</summary>
internal enum RowMark
{
    Value,
    Blank,

    /// <summary>A label that a level may have too, as <c>All</c> or <c>Total loss</c>.</summary>
    PossibleTotal,
    Subtotal,
    GrandTotal,
}

/// <summary>The rows of a table that have blanks and totals' labels in the same columns.</summary>
/// <param name="Marks">What they have in each column.</param>
/// <param name="Rows">How many they are.</param>
/// <param name="Sums">Their sum in each column; 0 where it has no numbers.</param>
/// <param name="Largest">Their largest number in each column; 0 where it has none.</param>
internal sealed record RowPattern(RowMark[] Marks, long Rows, double[] Sums, double[] Largest)
{
    public bool IsMarked => Array.Exists(Marks, mark => mark != RowMark.Value);

    public bool IsLabelled => Array.Exists(Marks, mark => mark >= RowMark.Subtotal);

    /// <summary>The patterns, with those that have the same marks made one.</summary>
    public static List<RowPattern> Merge(IEnumerable<RowPattern> patterns) =>
        [.. patterns.AggregateBy(pattern => string.Concat(pattern.Marks), _ => (RowPattern?)null, (sum, next) => sum?.Plus(next) ?? next)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value!)];

    public RowPattern Plus(RowPattern other) =>
        new(Marks, Rows + other.Rows, [.. Sums.Zip(other.Sums, (x, y) => x + y)], [.. Largest.Zip(other.Largest, Math.Max)]);

    /// <summary>The pattern with marks only in the columns where another has them.</summary>
    public RowPattern Within(RowPattern other) =>
        this with { Marks = [.. Marks.Zip(other.Marks, (mark, key) => key == RowMark.Value ? RowMark.Value : mark)] };
}
