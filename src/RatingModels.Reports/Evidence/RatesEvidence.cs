namespace RatingModels.Reports;

/// <summary>The evidence for a rate manual: its level, and its current, indicated and selected relativities with their reasons.</summary>
internal static class RatesEvidence
{
    // A selected relativity is the indicated one, rounded to four places, unless judgement has moved it.
    private const double Rounding = 1e-4;

    public static ReportSection Manual(RatesFit fit, params IEnumerable<ModelFit> models)
    {
        var tables = fit.ToTables().ToLookup(table => table.Name is "rates-summary" or "base-rates");
        var reversals = fit.Steps.Count(step => step.IsReversal);
        var jumps = fit.Steps.Count(step => step.IsJump);
        return new("rates", "Rate manual",
        [
            new(null, [.. tables[true]]),
            new(null, [.. Selections(fit), .. tables[false]])
            {
                Remarks = [Invariant($"Reversals between neighbouring levels: {reversals:N0}. Large jumps: {jumps:N0}.")],
                Charts = [.. Charts(fit), .. PlaceCharts.Zones(fit.Manual, models)],
                Background = [RatesFitTables.RelativitiesName, "reversals"],
                BackgroundTitle = "All the relativities, and any reversals and jumps",
            },
        ]);
    }

    // A table that is 1 throughout, today as well, has nothing to show.
    private static IEnumerable<Chart> Charts(RatesFit fit) => fit.Relativities.GroupBy(row => (row.Peril, row.Factor))
        .Where(table => table.Any(row => new[] { row.Current ?? 1, row.Indicated, row.Selected }.Any(value => Math.Abs(value - 1) > 1e-6)))
        .Select(table => Chart(fit.Perils.Count > 1 ? $"{table.Key.Peril}: {table.Key.Factor}" : table.Key.Factor, [.. table], fit.Manual));

    private static LevelChart Chart(string title, List<ManualRelativity> rows, RateManual manual)
    {
        List<Series> series = [new("Selected", rows.Select(row => (double?)row.Selected))];
        if (rows.Exists(row => row.Current is not null || Math.Abs(row.Selected - row.Indicated) > Rounding))
            series.Add(new("Indicated", rows.Select(row => (double?)row.Indicated)));
        if (rows.Exists(row => row.Current is not null))
            series.Add(new("Current", rows.Select(row => row.Current)));
        var chart = new LevelChart(title, "Relativity", rows.ConvertAll(row => row.Level), "Business", rows.ConvertAll(row => row.Exposure),
            [.. series])
        { Neutral = 1 };
        if (PastPremiums.Curves(manual).FirstOrDefault(curve => curve.Factor.Name == rows[0].Factor) is { } own
            && own.Knots.Length == rows.Count)
            return chart with { Places = own.Knots };
        var isTwoWay = manual.Factors.All(factor => factor.Name != rows[0].Factor);
        return (isTwoWay ? chart with { Note = "Each label is a level of both factors." } : chart).Legible();
    }

    private static ResultTable[] Selections(RatesFit fit)
    {
        var format = CellFormat.Fixed(4);
        var judged = fit.JudgementCosts.Select(cost => cost.Constraint).ToHashSet();
        var selections = new ResultTable(
            "selections",
            "Selections and their reasons",
            [new("Peril"), new("Factor"), new("Level"), new("Current", format), new("Indicated", format), new("Selected", format),
                new("Reason")],
            fit.Relativities.Where(row => row.Reason is not null && judged.Contains(row.Factor))
                .Select(ResultCell[] (row) => [row.Peril, row.Factor, row.Level, row.Current, row.Indicated, row.Selected, row.Reason]))
        {
            Notes = ["Any other factor that is refitted around these is marked in the table of all the relativities."],
        };
        return selections.Rows.Count > 0 ? [selections.Keep(column => column > 0 || fit.Perils.Count > 1)] : [];
    }
}
