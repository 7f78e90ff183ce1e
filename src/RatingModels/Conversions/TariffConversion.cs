namespace RatingModels;

/// <summary>A tariff in another form, with how far its premiums can be from the original's.</summary>
public sealed class TariffConversion : Result
{
    internal TariffConversion(Tariff original, Tariff converted, Dataset? risks, string? weight, IEnumerable<Warning> warnings)
    {
        Tariff = converted;
        Policies = risks is null ? null : new(original, converted, risks, weight);
        Warnings = [.. original.Warnings.Union(warnings).Union(Policies?.Warnings ?? [])];
    }

    /// <summary>The tariff in its new form.</summary>
    public Tariff Tariff { get; }

    /// <summary>Whether every risk is known to pay the same in both forms.</summary>
    public bool IsExact { get; internal init; } = true;

    /// <summary>
    /// The least of the new premium over the original, less 1: over the risks if any were given, and otherwise a bound for every risk,
    /// before premiums are rounded to money.
    /// </summary>
    public double LowestError => Policies?.Impact.LowestChange ?? Bounds.Lowest;

    /// <summary>The greatest, in the same way.</summary>
    public double HighestError => Policies?.Impact.HighestChange ?? Bounds.Highest;

    /// <summary>What each risk pays in the original form and in the new, if any were given.</summary>
    public PolicyChanges? Policies { get; }

    internal (double Lowest, double Highest) Bounds { get; init; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var note = IsExact ? "Every risk pays the same in both forms."
            : Policies is null ? "The errors are bounds for every risk, before premiums are rounded to money."
            : "The errors are those of the risks given. Below, old is the original and new is its conversion.";
        var summary = ResultTable.Summary("converted", Tariff is RateManual ? "As a rate manual" : "As points",
            [("Lowest error", new(LowestError, CellFormat.Change(2))), ("Highest error", new(HighestError, CellFormat.Change(2)))], note);
        ResultTable[] rates = Tariff switch
        {
            PointsTariff { Schedules: [var only] } => [Points(only)],
            RateManual manual => [Contents(manual)],
            _ => [],
        };
        return [summary, .. rates, .. Policies?.ToTables() ?? []];
    }

    private static ResultTable Points(Schedule schedule) =>
        new("points", "Points table", [new("Factor"), new("Level"), new("Points", CellFormat.Count)],
            schedule.Tables.SelectMany(table => PointsTable.LabelsOf(table.Factors)
                .Zip(table.Points, ResultCell[] (level, points) => [PointsTable.NameOf(table.Factors), level, points])))
        {
            Notes = [schedule.Conversion.Explanation],
        };

    private static ResultTable Contents(RateManual manual) =>
        new("perils", "Perils", [new("Peril"), new("Base rate", CellFormat.Significant(7)), new("Tables")],
            RatedPeril.Of(manual).Select(ResultCell[] (peril) =>
                [peril.Name, peril.BaseRate, string.Join(", ", peril.Multipliers.Select(table => PointsTable.NameOf(table.Factors)))]));
}
