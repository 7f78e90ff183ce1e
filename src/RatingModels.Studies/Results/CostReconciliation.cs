namespace RatingModels.Studies;

/// <summary>What one source of costs, with its frequency, gives for the past policies, against what they cost.</summary>
/// <param name="Name">The claim type and source.</param>
/// <param name="Modelled">
/// Σ exposure × frequency × cost, with large claims spread, before any projection; null if the policies cannot be priced.
/// </param>
/// <param name="Actual">
/// The cost of the claims, developed and indexed as the model's were; null if the figures were given rather than fitted.
/// </param>
public sealed record CostLine(string Name, double? Modelled, double? Actual)
{
    /// <summary>The modelled cost over the actual, less 1.</summary>
    public double? Difference => (Modelled / Actual - 1)?.Defined();
}

/// <summary>The check that frequency × cost gives back the cost of the past, before anything is projected.</summary>
public sealed class CostReconciliation : Result
{
    private const double Tolerance = 0.03;

    internal CostReconciliation(Scenario scenario, IReadOnlyList<RatedType> types, Dataset past)
    {
        Lines = [.. types.SelectMany(type => Reconcile(scenario, type, past))];
        Warnings =
        [
            .. from line in Lines
               where Math.Abs(line.Difference ?? 0) > Tolerance
               let change = CellFormat.Change().Show(line.Difference!.Value)
               select new Warning("cost-not-reconciled",
                   Invariant($"The {line.Name} gives {line.Modelled:N0} for the past policies, {change} ")
                   + Invariant($"against their actual {line.Actual:N0}. Check that the cost is for each claim that the frequency ")
                   + "counts, and that both come from the same policies."),
            .. from line in Lines
               where line is { Actual: not null, Modelled: null }
               select new Warning("cost-unchecked",
                   $"The {line.Name} is not checked against its actual cost, as the past policies lack a column that prices them. "
                   + "Add the column, or check the level by other means."),
        ];
    }

    /// <summary>A line for each source of costs.</summary>
    public IReadOnlyList<CostLine> Lines { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("cost-reconciliation", "Modelled against actual cost, before projection",
            [
                new("Claim type"), new("Modelled", CellFormat.Count), new("Actual", CellFormat.Count),
                new("Difference", CellFormat.Change()), new(""),
            ],
            Lines.Select(line => new ResultCell[]
            {
                line.Name, line.Modelled, line.Actual, line.Difference,
                line switch
                {
                    { Actual: null } => "given, not fitted",
                    { Modelled: null } => "the policies lack its columns",
                    _ => Math.Abs(line.Difference ?? 0) > Tolerance ? "beyond 3%" : null,
                },
            })),
    ];

    private static IEnumerable<CostLine> Reconcile(Scenario scenario, RatedType type, Dataset past)
    {
        bool CanPrice(Rater rater) =>
            (rater is ModelRater model ? model.RatedColumns : rater.Columns).Concat(rater.Source.Where.Keys).All(past.Has);
        var canShare = (type.Frequency ?? []).All(CanPrice) && type.Cost.SelectMany(rater => rater.Source.Where.Keys).All(past.Has);
        if (!canShare || type.Cost.All(rater => rater.ActualCost is null))
            return type.Cost.Select(rater => new CostLine(rater.Name, null, rater.ActualCost));

        // Reported claims are set against reported claims, so an immature year has less exposure.
        var development = type.Frequency is null ? ValueMap<int, double>.Empty : (type.Type.Frequency ?? scenario.Frequency)!.Development;
        var developed = new PastClaims(past).Developed(development, scenario.Policies.Year, scenario.Policies.Exposure);
        var exposure = developed.Table[scenario.Policies.Exposure].Numbers();
        var claims = type.Frequency is null ? exposure : Dense.Products(exposure, Rater.Rates(type.Frequency, past, arePast: true, []));
        return type.Cost.Zip(Rater.Share(type.Cost, past, arePast: true), (rater, rows) => new CostLine(
            rater.Name,
            rater.ActualCost is not null && CanPrice(rater)
                ? rater.Rates(rows.Length == past.RowCount ? past : past.Select(rows), arePast: true, []).Total(claims.Select(rows))
                : null,
            rater.ActualCost));
    }
}
