namespace RatingModels;

/// <summary>A risk under an experience rating plan.</summary>
/// <param name="Group">Its name.</param>
/// <param name="Actual">Its actual losses, A.</param>
/// <param name="Expected">Its expected losses, E.</param>
/// <param name="Z">Its credibility.</param>
/// <param name="BookPremium">Its premium before the modification, if given.</param>
public sealed record ModifiedRisk(string Group, double Actual, double Expected, double Z, double? BookPremium)
{
    /// <summary>The factor on the book premium, 1 − Z + Z A / E.</summary>
    public double Modification => 1 - Z + Z * Actual / Expected;

    /// <summary>The book premium times the modification.</summary>
    public double? Premium => BookPremium * Modification;
}

/// <summary>The modifications that a plan gives, and the checks of the plan.</summary>
public sealed class ExperienceModification : Result
{
    private readonly PartialCredibility? scale;

    internal ExperienceModification(IReadOnlyList<ModifiedRisk> risks, IReadOnlyList<PlanCheck> checks, PartialCredibility? scale) =>
        (Risks, Checks, this.scale) = (risks, checks, scale);

    /// <summary>The risks, in the order of the data.</summary>
    public IReadOnlyList<ModifiedRisk> Risks { get; }

    /// <summary>Perryman's three conditions and Bailey's third criterion.</summary>
    public IReadOnlyList<PlanCheck> Checks { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        ResultColumn[] columns =
        [
            new("Risk"), new("Actual", CellFormat.Fixed(2)), new("Expected", CellFormat.Fixed(2)), new("Z", CellFormat.Fixed(3)),
            new("Modification", CellFormat.Fixed(3)), new("Book premium", CellFormat.Fixed(2)), new("Premium", CellFormat.Fixed(2)),
        ];
        var shown = Risks[0].BookPremium is null ? ..^2 : ..;
        return
        [
            new("modifications", "Experience modifications", columns[shown], Risks.Select(risk =>
                new ResultCell[]
                    { risk.Group, risk.Actual, risk.Expected, risk.Z, risk.Modification, risk.BookPremium, risk.Premium }[shown]))
            {
                Notes = ["Modification = 1 − Z + Z A / E." + (scale is null ? "" : $" For expected losses n, Z = {scale.Formula}.")],
            },
            new("checks", "Checks of the plan, on these risks", [new("Check"), new("Condition"), new("Holds")], Checks.Select(check =>
                new ResultCell[]
                    { check.Name, check.Condition, check.Holds switch { true => "yes", false => "no", _ => "needs two sizes" } })),
        ];
    }
}
