namespace RatingModels;

/// <summary>What one points table adds to a quote.</summary>
/// <param name="Factor">The rating factor; for a two-way table, both, as <c>a:b</c>.</param>
/// <param name="Level">The risk's level of it.</param>
/// <param name="Points">The points of that level.</param>
public sealed record QuoteLine(string Factor, string Level, int Points);

/// <summary>The price of one risk, with the sum that leads to it.</summary>
public sealed class Quote : Result
{
    private readonly Working working;

    internal Quote(Working working) => this.working = working;

    /// <summary>The points from each table.</summary>
    public IReadOnlyList<QuoteLine> Lines => working.Lines;

    /// <summary>The total of points.</summary>
    public int Points => Lines.Sum(line => line.Points);

    /// <summary>What the risk pays.</summary>
    public double Premium => working.Premium;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [working.ToTable()];
}
