namespace RatingModels.Studies;

/// <summary>The cost of each past policy's claims, brought to the level of the proposed premiums.</summary>
/// <param name="Whole">With every claim in full.</param>
/// <param name="Spread">With large claims capped, and their excess shared in proportion; null if no cap cuts a claim.</param>
internal sealed record PastCost(double[] Whole, double[]? Spread)
{
    public const string Basis = "Cost is that of the past claims, developed, indexed and projected as the premiums are.";

    /// <summary>Where it is not simply what the claims cost, in words.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public PastCost Select(int[] rows) => this with { Whole = Whole.Select(rows), Spread = Spread?.Select(rows) };
}
