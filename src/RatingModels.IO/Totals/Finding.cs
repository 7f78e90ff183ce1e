namespace RatingModels.IO;

/// <summary>A row, and the rows of which it seems to be the sum.</summary>
internal sealed record SumRow(int Row, ArraySegment<int> Terms);

/// <summary>What is to be done about some rows that add up, from the least to the most settled.</summary>
internal enum Verdict
{
    /// <summary>They are data.</summary>
    Chance,

    /// <summary>They are kept, with a warning.</summary>
    Doubtful,

    /// <summary>The table has totals, but they cannot all be told from its data.</summary>
    Inseparable,

    /// <summary>They are left out.</summary>
    Totals,
}

/// <summary>Rows that add up in one way, and how strongly that tells against chance.</summary>
/// <param name="Sums">The rows that add up.</param>
/// <param name="Misses">The rows that look like them, and do not add up.</param>
/// <param name="Mark">What sets the rows apart, beside their figures.</param>
/// <param name="Bits">The <see cref="Evidence"/> of the figures.</param>
internal sealed record Finding(IReadOnlyList<SumRow> Sums, IReadOnlyList<int> Misses, TotalMark Mark, double Bits)
{
    public static Finding None { get; } = new([], [], TotalMark.None, 0);

    /// <summary>Rows that nothing sets apart, and of which only some add up, never stop a read.</summary>
    public Verdict Verdict =>
        Sums.Count == 0 || Sums.Count < Misses.Count ? Verdict.Chance
        : Misses.Count == 0 && Bits >= Proof ? Verdict.Totals
        : Bits >= 2 * Proof && Mark != TotalMark.None ? Verdict.Inseparable
        : Bits >= Suspicion(Mark) ? Verdict.Doubtful
        : Verdict.Chance;

    // The less a row looks like a total, the more its figures must show.
    private double Proof => Mark switch { TotalMark.Word => 6, TotalMark.Blank => 9, _ => 24 };

    public static double Suspicion(TotalMark mark) => mark switch { TotalMark.Word => 4, TotalMark.Blank => 5, _ => 11 };

    /// <summary>The most settled finding, and of those the one that explains most.</summary>
    public static Finding Best(IEnumerable<Finding> findings) =>
        findings.Prepend(None).MaxBy(one => (one.Verdict, one.Verdict == Verdict.Totals ? one.Sums.Count : 0, one.Bits))!;
}
