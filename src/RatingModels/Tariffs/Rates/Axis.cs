namespace RatingModels;

/// <summary>One side of a manual's table: the levels that it lists, and which of them serves each level of the factor.</summary>
/// <param name="Factor">The factor, whose levels are fine enough for every table that uses its column.</param>
/// <param name="Labels">The table's own levels, as they were written.</param>
/// <param name="Entries">For each of the factor's levels, a position among the labels, or <see cref="Gap"/>.</param>
internal sealed record Axis(TariffFactor Factor, IReadOnlyList<string> Labels, IReadOnlyList<int> Entries)
{
    public const int Gap = -1;

    /// <summary>The position that serves a level. One past the last level, which is the dearest, is one past the last label.</summary>
    public int EntryOf(int level) => level < Entries.Count ? Entries[level] : Labels.Count;
}
