namespace RatingModels.Studies;

/// <summary>What one source gives for the past policies, against what the data holds for them: their cost, or their claims.</summary>
/// <param name="Name">The claim type and source.</param>
/// <param name="Modelled">
/// Σ exposure × frequency × cost, with large claims spread, before any projection; for a frequency, Σ exposure × frequency.
/// It is null if the policies cannot be priced, or there is nothing to set it against.
/// </param>
/// <param name="Actual">
/// The total in the data, before any model leaves a row out, with costs developed and indexed; null if the data does not hold it.
/// </param>
public sealed record CostLine(string Name, double? Modelled, double? Actual)
{
    private const double Tolerance = 0.03;

    /// <summary>The modelled figure over the actual, less 1.</summary>
    public double? Difference => (Modelled / Actual - 1)?.Defined();

    internal bool IsOut => Math.Abs(Difference ?? 0) > Tolerance;
}

/// <summary>The check that the frequencies give back the claims of the past, and with the costs their cost, before projection.</summary>
public sealed class CostReconciliation : Result
{
    private readonly string[] notes;

    internal CostReconciliation(PastAccounts accounts)
    {
        notes =
        [
            .. from account in accounts.Sources
               let excess = account.Source.Excess
               where excess.ChargedOverFound != 1
               select Invariant(
                   $"The {account.Source.Name} is checked with the large-claim loading found in the data, {excess.Found:0.0000}. ")
                   + Invariant($"The premiums carry the {excess.Charged:0.####} that was chosen."),
        ];
        List<(CostLine Line, SourceAccount? Account)> costs =
            [.. accounts.Sources.Select(each => (new CostLine(each.Source.Name, each.Price?.Reported, each.Cost?.Due), each))];
        if (accounts.JointLine() is { } joint)
            costs.Add((joint, null));
        Lines = costs.ConvertAll(cost => cost.Line);
        Claims = [.. accounts.ClaimLines()];
        Warnings =
        [
            .. AccountWarnings.OfClaims(Claims),
            .. costs.SelectMany(cost => AccountWarnings.OfCost(cost.Line, cost.Account, accounts)),
            .. AccountWarnings.OfColumns(accounts),
        ];
    }

    /// <summary>A line for each source of costs.</summary>
    public IReadOnlyList<CostLine> Lines { get; }

    /// <summary>A line for each source of frequencies, in claims.</summary>
    public IReadOnlyList<CostLine> Claims { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        Table("cost-reconciliation", "Modelled against actual cost, before projection", "Claim type", Lines, notes),
        .. Claims.Any(line => line.Actual is not null)
            ? [Table("claim-reconciliation", "Modelled against actual claims, before projection", "Frequency", Claims)]
            : Array.Empty<ResultTable>(),
    ];

    private static ResultTable Table(string name, string title, string subject, IReadOnlyList<CostLine> lines, params string[] notes)
    {
        var count = CellFormat.Count;
        ResultColumn[] columns =
            [new(subject), new("Modelled", count), new("Actual", count), new("Difference", CellFormat.Change()), new("")];
        var rows = lines.Select(ResultCell[] (line) => [line.Name, line.Modelled, line.Actual, line.Difference, Remark(line)]);
        return new(name, title, columns, rows) { Notes = notes };
    }

    private static string? Remark(CostLine line) => line switch
    {
        { Actual: null } => "given, with no actual in the data",
        { Modelled: null } => "the policies cannot be priced",
        _ => line.IsOut ? "beyond 3%" : null,
    };
}
