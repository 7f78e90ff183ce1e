namespace RatingModels.IO;

/// <summary>The rows of a table that are data.</summary>
/// <param name="Condition">What they meet, in SQL; null if there is nothing to meet.</param>
/// <param name="Warnings">What must be said of the others.</param>
internal sealed record DataRows(string? Condition, IReadOnlyList<Warning> Warnings)
{
    public static DataRows All { get; } = new(null, []);

    /// <summary>The rows themselves, with the columns in use first, where no condition tells them from their totals.</summary>
    public List<string[]>? Fetched { get; init; }

    public string Where => Condition is null ? "" : $" WHERE {Condition}";
}
