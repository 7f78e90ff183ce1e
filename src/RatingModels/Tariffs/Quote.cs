namespace RatingModels;

/// <summary>What one table gives a quote.</summary>
/// <param name="Factor">The rating factor; for a two-way table, both, as <c>a:b</c>.</param>
/// <param name="Level">The risk's level of it.</param>
/// <param name="Points">The points of that level; 0 in a rate manual.</param>
public sealed record QuoteLine(string Factor, string Level, int Points)
{
    /// <summary>In a rate manual, the peril whose premium it multiplies.</summary>
    public string? Peril { get; internal init; }

    /// <summary>In a rate manual, what it multiplies that premium by.</summary>
    public double? Relativity { get; internal init; }
}

/// <summary>What one peril of a rate manual adds to a quote.</summary>
/// <param name="Peril">Its name, which is <c>all</c> if the manual names none.</param>
/// <param name="BaseRate">Its base rate.</param>
/// <param name="Premium">The base rate times the risk's relativities, not rounded.</param>
public sealed record PerilPremium(string Peril, double BaseRate, double Premium);

/// <summary>The price of one risk, with the sum that leads to it.</summary>
public sealed class Quote : Result
{
    private readonly Working working;

    internal Quote(Working working) => this.working = working;

    /// <summary>The points, or the relativity, from each table.</summary>
    public IReadOnlyList<QuoteLine> Lines => working.Lines;

    /// <summary>The premium of each peril of a rate manual; none for points.</summary>
    public IReadOnlyList<PerilPremium> Perils => working.Perils;

    /// <summary>The total of points; 0 for a rate manual.</summary>
    public int Points => Lines.Sum(line => line.Points);

    /// <summary>What the risk pays.</summary>
    public double Premium => working.Premium;

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [working.ToTable()];
}
