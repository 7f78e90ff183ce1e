namespace RatingModels;

/// <summary>One layer of a risk's claims.</summary>
/// <param name="From">The claim size at which it starts.</param>
/// <param name="To">The size at which it ends; null for the top layer.</param>
/// <param name="Expected">The losses that the manual premium allows for.</param>
/// <param name="Actual">The losses incurred.</param>
/// <param name="Z">Their credibility.</param>
public sealed record SplitLayer(double From, double? To, double Expected, double Actual, double Z)
{
    /// <summary>Z × actual + (1 − Z) × expected.</summary>
    public double Adjusted => Z * Actual + (1 - Z) * Expected;
}

/// <summary>A risk under a split plan.</summary>
/// <param name="Risk">Its name.</param>
/// <param name="Exposure">Its exposure.</param>
/// <param name="Premium">Its manual premium for that exposure.</param>
/// <param name="Layers">Its layers, from the lowest.</param>
public sealed record SplitRisk(string Risk, double Exposure, double Premium, IReadOnlyList<SplitLayer> Layers)
{
    /// <summary>The multiplier of the manual premium: adjusted over expected losses.</summary>
    public double Modification => Layers.Sum(layer => layer.Adjusted) / Layers.Sum(layer => layer.Expected);

    /// <summary>The manual premium times the modification.</summary>
    public double ModifiedPremium => Premium * Modification;
}

/// <summary>Risks rated by a split plan.</summary>
public sealed class SplitRating : Result
{
    private static readonly CellFormat Money = CellFormat.Fixed(2);

    internal SplitRating(IReadOnlyList<SplitRisk> risks) => Risks = risks;

    /// <summary>The risks, in the order of their names.</summary>
    public IReadOnlyList<SplitRisk> Risks { get; }

    /// <summary>All the modified premiums over all the manual ones.</summary>
    public double Balance => Risks.Sum(risk => risk.ModifiedPremium) / Risks.Sum(risk => risk.Premium);

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("layers", "Losses by layer",
            [
                new("Risk"), new("From", CellFormat.Count), new("To", CellFormat.Count), new("Expected", Money), new("Actual", Money),
                new("Z", CellFormat.Fixed(4)), new("Adjusted", Money),
            ],
            Risks.SelectMany(risk => risk.Layers, ResultCell[] (risk, layer) =>
                [risk.Risk, layer.From, layer.To, layer.Expected, layer.Actual, layer.Z, layer.Adjusted]))
        {
            Notes = ["Adjusted = Z × actual + (1 − Z) × expected."],
        },
        new("modifications", "Experience modifications",
            [new("Risk"), new("Exposure", Money), new("Manual premium", Money), new("Modification", CellFormat.Fixed(4)),
                new("Premium", Money)],
            Risks.Select(ResultCell[] (risk) => [risk.Risk, risk.Exposure, risk.Premium, risk.Modification, risk.ModifiedPremium]))
        {
            Notes =
            [
                "Modification = adjusted / expected losses. "
                    + $"The plan changes the total premium by {CellFormat.Change().Show(Balance - 1)}.",
            ],
        },
    ];
}
