namespace RatingModels.Reports;

/// <summary>The evidence for premiums and points, and for what they would change.</summary>
internal static class TariffEvidence
{
    public static ReportSection Premiums(ScenarioResult result) => new("premiums", "Premium build-up",
    [
        new(null, result.PremiumTables())
        {
            Remarks = Basis(result, "past-exposure", "illustrative-expenses"),
            Charts = [TariffCharts.BuildUp(result.Premiums.Average)],
        },
    ]);

    public static ReportSection Points(PointsFit points, params IEnumerable<ModelFit> models)
    {
        Chart[] charts = [.. TariffCharts.Points(points), .. PlaceCharts.Zones(points.Tariff, models)];
        return new("points", "Points and conversion tables", [new(null, points.ToTables()) { Charts = charts }]);
    }

    /// <summary>The same for a study's report, whose first page has the points already.</summary>
    public static ReportSection PointsInBrief(PointsFit points, IEnumerable<ModelFit> models)
    {
        var section = Points(points, models);
        var exhibit = section.Exhibits[0] with
        {
            Background = [.. section.Tables.Select(table => table.Name)],
            BackgroundTitle = "The points and conversion tables, and how closely they follow the office premiums",
        };
        return section with { Exhibits = [exhibit] };
    }

    public static ReportSection Zones(RatingZones zones) => new("zones", "Rating zones",
    [
        new(null, zones.ToTables()) { Charts = [.. PlaceCharts.Zones(zones)], Background = ["zone-look-up"] },
    ]);

    /// <summary>The scenarios side by side, and then each model that the first does not use.</summary>
    public static ReportSection Scenarios(StudyResult result) => new("scenarios", "Scenarios",
    [
        new(null, [result.SideBySide()]) { Charts = [TariffCharts.Scenarios(result.Scenarios)] },
        .. from model in result.Models.Except(result.Proposed.Models)
           let users = result.Scenarios.Where(scenario => scenario.Models.Contains(model)).Select(scenario => $"'{scenario.Scenario.Name}'")
           let first = result.Scenarios.First(scenario => scenario.Models.Contains(model)).Scenario.Name
           select new Exhibit($"{model.Name}, in {Names.List(users)}", model.Fit.ToTables())
           {
               Origin = (model.Name.Replace($" ({first})", "", StringComparison.Ordinal), first),
           },
    ]);

    public static ReportSection Impact(ScenarioResult result, Impact impact) => new("impact", "Proposed against existing",
    [
        new(null, impact.ToTables())
        {
            Remarks = Basis(result, "past-exposure"),
            Charts = [.. TariffCharts.Impact(impact)],
            Background = ["impact-levels", "impact-distribution", "impact-losers", "impact-gainers"],
            BackgroundTitle = "The changes by level and by size, and the cells that fare worst and best",
        },
    ]);

    // A reader may be handed these pages alone, so they repeat what they rest on.
    private static string[] Basis(ScenarioResult result, params string[] codes) =>
        [.. result.Warnings.Where(warning => codes.Contains(warning.Code)).Select(warning => warning.Message)];
}
