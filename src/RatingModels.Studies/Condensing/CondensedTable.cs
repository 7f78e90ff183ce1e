namespace RatingModels.Studies;

/// <summary>A table that was prepared and then condensed by a <see cref="CellPlan"/>, on which a review runs as on its rows.</summary>
/// <param name="Table">Its rows in the order of their lines, with their <see cref="Dataset.Condensation"/>.</param>
/// <param name="Ledger">
/// The account of the preparation, in rows of the file. Its lines run from <see cref="PolicyRows.Read"/> to
/// <see cref="PolicyRows.Used"/>, and then through those of any claims.
/// </param>
internal sealed record CondensedTable(Dataset Table, Ledger Ledger)
{
    /// <summary>The claims of a file of claims, each with its row of <see cref="Table"/>.</summary>
    public ClaimJoin? Claims { get; init; }

    /// <summary>The split that <see cref="CellPlan.HeldOutColumn"/> holds, if the table has that column.</summary>
    public HoldOut? Drawn { get; init; }

    /// <summary>How that draw was made, in words.</summary>
    public string HowDrawn { get; init; } =
        "The draw was made as the rows were read, so it is not the one that the same seed gives with the rows held.";

    /// <summary>The total of one of the table's own columns of claims before any row was left out; null if none was.</summary>
    public Func<Observed, double?> TotalRead { get; init; } = _ => null;
}

/// <summary>A table as a run takes it in: condensed, or else to be held, with a warning if it was meant to be condensed.</summary>
internal sealed record Intake(CondensedTable? Condensed, Warning? WhyHeld = null)
{
    public static Intake Held { get; } = new(Condensed: null);

    public static Intake Of(Policies policies, SharedWork work) =>
        policies.Data.Address is null ? FileIntake.Of(policies, work) : work.Databases.IntakeOf(policies);

    public static Intake Of(StandingBusinessData business, SharedWork work) =>
        business.Data.Address is null ? FileIntake.Of(business, work) : work.Databases.IntakeOf(business);
}
