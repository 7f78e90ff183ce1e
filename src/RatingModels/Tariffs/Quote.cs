namespace RatingModels;

/// <summary>What one points table adds to a quote.</summary>
/// <param name="Factor">The rating factor; for a two-way table, both, as <c>a:b</c>.</param>
/// <param name="Level">The risk's level of it.</param>
/// <param name="Points">The points of that level.</param>
public sealed record QuoteLine(string Factor, string Level, int Points);

/// <summary>The price of one risk, with the sum that leads to it.</summary>
public sealed class Quote : Result
{
    private readonly ConversionTable conversion;

    internal Quote(IReadOnlyList<QuoteLine> lines, ConversionTable conversion) => (Lines, this.conversion) = (lines, conversion);

    /// <summary>The points from each table.</summary>
    public IReadOnlyList<QuoteLine> Lines { get; }

    /// <summary>The total of points.</summary>
    public int Points => Lines.Sum(line => line.Points);

    /// <summary>The conversion table's premium for that total.</summary>
    public double Premium => conversion.Premiums[Points];

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("quote", "Quote", [new("Factor"), new("Level"), new("Points", CellFormat.Count), new("Premium", conversion.MoneyFormat)],
            [.. Lines.Select(line => new ResultCell[] { line.Factor, line.Level, line.Points, default }),
                ["Total", default, Points, Premium]])
        {
            Notes =
            [
                Invariant($"{string.Join(" + ", Lines.Select(line => line.Points))} = {Points} points, and {conversion.Rule} ^ {Points} ")
                    + $"{(conversion.Lifts(Points) ? "is below the minimum premium of" : "rounds to")} "
                    + $"{conversion.MoneyFormat.Show(Premium)}.",
            ],
        },
    ];
}
