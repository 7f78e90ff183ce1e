namespace RatingModels;

/// <summary>
/// The points of each level of a factor, or of each combination of several factors' levels with the last changing fastest.
/// </summary>
internal sealed record PointsTable(IReadOnlyList<TariffFactor> Factors, IReadOnlyList<int> Points)
{
    public int Score(IReadOnlyDictionary<TariffFactor, int> risk) =>
        Points[Factors.Aggregate(0, (entry, factor) => entry * factor.Levels.Count + risk[factor])];
}

/// <summary>The tables whose points are added, and the table that converts their total, for one part of the business.</summary>
/// <param name="Tables">The points tables.</param>
/// <param name="Conversion">The premium for each total.</param>
internal sealed record TariffSection(IReadOnlyList<PointsTable> Tables, ConversionTable Conversion);
