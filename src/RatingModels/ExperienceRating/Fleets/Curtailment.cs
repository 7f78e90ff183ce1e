namespace RatingModels;

/// <summary>Claims cut off at one limit.</summary>
/// <param name="Limit">The limit; infinite for claims left whole.</param>
/// <param name="Mean">The mean curtailed claim, m₁(L).</param>
/// <param name="SecondMoment">The mean square of the curtailed claims, m₂(L).</param>
/// <param name="GrossingUp">The factor K that restores the whole cost.</param>
/// <param name="Variability">√m₂(L) / m₁(L).</param>
/// <param name="Variance">The variance of a vehicle-year's grossed-up cost, if a frequency was given.</param>
/// <param name="ClaimsNeeded">The claims that give the cost to the accuracy asked for.</param>
public sealed record CurtailedClaims(
    double Limit, double Mean, double SecondMoment, double GrossingUp, double Variability, double? Variance, double ClaimsNeeded);

/// <summary>The curves that guide the choice of a limit: the lower it is, the steadier the experience and the larger the factor.</summary>
public sealed class Curtailment : Result
{
    private readonly string[] notes;

    internal Curtailment(IReadOnlyList<CurtailedClaims> curve, string source, double probability, double tolerance) =>
        (Curve, notes) = (curve,
    [
        source,
        "m1 and m2 are the mean and the mean square of the curtailed claims. The variance is of a vehicle-year's cost, given a frequency.",
        Invariant($"The claims needed give the cost within {100 * tolerance:G6}% with probability {100 * probability:G6}%."),
    ]);

    /// <summary>The limits in rising order, and last the claims left whole.</summary>
    public IReadOnlyList<CurtailedClaims> Curve { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("curtailing", "Curtailing and grossing up",
            [
                new("Limit", CellFormat.Significant(4)), new("Limit / mean", CellFormat.Fixed(1)), new("m1", CellFormat.Significant()),
                new("Grossing up", CellFormat.Fixed(3)), new("√m2 / m1", CellFormat.Fixed(2)), new("Variance", CellFormat.Significant()),
                new("Claims needed", CellFormat.Count),
            ],
            Curve.Select(at => new ResultCell[]
            {
                double.IsFinite(at.Limit) ? new ResultCell(at.Limit) : "none",
                at.Limit / Curve[^1].Mean, at.Mean, at.GrossingUp, at.Variability, at.Variance, at.ClaimsNeeded,
            }))
        { Notes = notes },
    ];
}
