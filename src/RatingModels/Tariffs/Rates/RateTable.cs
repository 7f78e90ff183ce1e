namespace RatingModels;

/// <summary>A table of relativities by one factor or two.</summary>
/// <param name="First">Its first line, which says where it was written and for which peril.</param>
/// <param name="Axes">Its sides.</param>
/// <param name="Values">A relativity for each label, or each pair with the second side changing fastest; NaN where none is given.</param>
internal sealed record RateTable(ManualRow First, IReadOnlyList<Axis> Axes, double[] Values)
{
    public string Name => string.Join(':', Axes.Select(axis => axis.Factor.Name));

    /// <summary>The relativity at a level of each side's factor; NaN if it has none. A one-way table ignores the second.</summary>
    public double At(int level, int secondLevel)
    {
        var row = Axes[0].EntryOf(level);
        var (column, width) = Axes.Count == 1 ? (0, 1) : (Axes[1].EntryOf(secondLevel), Axes[1].Labels.Count);
        return row == Axis.Gap || column == Axis.Gap ? double.NaN : Values[(row * width) + column];
    }

    /// <summary>The table with a further label on each side, whose relativity is the greatest of that side's.</summary>
    public RateTable WithDearest()
    {
        var (height, width) = (Axes[0].Labels.Count, Values.Length / Axes[0].Labels.Count);
        static IEnumerable<int> Span(int position, int count) => position < count ? [position] : Enumerable.Range(0, count);
        var values =
            from row in Enumerable.Range(0, height + 1)
            from column in Enumerable.Range(0, Axes.Count == 1 ? 1 : width + 1)
            select Span(row, height).SelectMany(down => Span(column, width).Select(across => Values[(down * width) + across])).Max();
        var axes = Axes.Select(axis =>
            axis with { Labels = [.. axis.Labels, "(dearest)"], Entries = [.. axis.Entries, axis.Labels.Count] });
        return new(First, [.. axes], [.. values]);
    }
}
