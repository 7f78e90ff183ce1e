namespace RatingModels.Reports;

/// <summary>The charts of premiums, points and their effects.</summary>
internal static class TariffCharts
{
    public static Chart BuildUp(PremiumBuildUp premium)
    {
        (string Name, double Amount, bool IsTotal)[] loadings =
        [
            ("Contingency", premium.Contingency, false),
            ("Catastrophes", premium.Catastrophes, false),
            ("Reinsurance", premium.Reinsurance, false),
            ("Other expenses", premium.ExpenseAmounts, false),
            ("Expenses on premium", premium.ExpenseShare, false),
            ("Profit", premium.Profit, false),
        ];
        return BarChart.Waterfall(
            "From the cost of claims to the average office premium",
            [
                .. premium.ClaimTypes.Select(line => (line.Projection.Name, line.RiskPremium, false)),
                ("Risk premium", premium.RiskPremium, true),
                .. loadings.Where(loading => loading.Amount != 0),
                ("Office premium", premium.OfficePremium, true),
            ],
            CellFormat.Fixed(2));
    }

    public static IEnumerable<Chart> Points(PointsFit fit) =>
        from level in fit.Levels
        where level.Factor != fit.PointsTariff.SeparatedBy?.Name
        group level by level.Factor into levels
        select new LevelChart(
            levels.Key, "Points", [.. levels.Select(level => level.Level)], "Business", [.. levels.Select(level => level.Weight)],
        [
            new("Points", levels.Select(level => (double?)level.Points)), new("Exact points", levels.Select(level => (double?)level.Exact)),
        ]).Legible();

    public static Chart Scenarios(IEnumerable<ScenarioResult> scenarios) => new BarChart(
        "Average office premium in each scenario",
        "Premium",
        [.. scenarios.Select((scenario, index) =>
            new Step(scenario.Scenario.Name, 0, scenario.Outline.AveragePremium, index == 0 ? Palette.Main : Palette.Light))],
        CellFormat.Fixed(2));

    public static IEnumerable<Chart> Surplus(SurplusAnalysis analysis) => analysis.Forecasts.Select(forecast => BarChart.Waterfall(
        $"Against {forecast.Name}",
        [
            ("Forecast", forecast.ForecastSurplus, true),
            .. forecast.Steps.Select(step => (step.Label, step.Effect, false)),
            ("Actual", forecast.ActualSurplus, true),
        ],
        analysis.MoneyFormat));

    public static IEnumerable<Chart> Impact(Impact impact)
    {
        Chart Distribution(string title, Func<ChangeBand, double> share) => new BarChart(
            title,
            "Share of the business",
            [.. impact.Distribution.Select(band => new Step(band.Label, 0, share(band), band.From >= 0 ? Palette.Main : Palette.Light))],
            CellFormat.Percent());
        yield return Distribution("How much premiums change", band => band.Share);
        if (impact.Spec.Cap is not null)
            yield return Distribution("How much they change at renewal, under the cap", band => band.RenewalShare);
        foreach (var levels in impact.Levels.GroupBy(level => level.Factor))
        {
            var premiums = levels.Select(level => level.Premiums).ToList();
            Series[] series =
            [
                new("Proposed", premiums.Select(premium => (double?)premium.Change)),
                new("At renewal", premiums.Select(premium => (double?)premium.RenewalChange)),
            ];
            yield return new LevelChart($"Change by {levels.Key}", "Change", [.. levels.Select(level => level.Level)], "Business",
                premiums.ConvertAll(premium => premium.Weight), impact.Spec.Cap is null ? series[..1] : series)
            { Neutral = 0, InPercent = true }.Legible();
        }
    }
}
