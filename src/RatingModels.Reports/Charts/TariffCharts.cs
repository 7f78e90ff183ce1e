namespace RatingModels.Reports;

/// <summary>The charts of premiums, points and their effects.</summary>
internal static class TariffCharts
{
    public static Chart BuildUp(PremiumBuildUp premium, bool isIllustrative)
    {
        (string Name, double Amount, bool IsTotal)[] loadings =
        [
            ("Contingency", premium.Contingency, false),
            ("Fixed expenses", premium.ExpenseAmounts, false),
            ("Premium expenses", premium.ExpenseShare, false),
        ];
        return BarChart.Waterfall(
            "From the cost of claims to the average office premium",
            [
                .. premium.ClaimTypes.Select(line => (line.Projection.Name, line.RiskPremium, false)),
                ("Risk premium", premium.RiskPremium, true),
                .. loadings.Where(loading => loading.Amount != 0),
                ("Office premium", premium.OfficePremium, true),
            ],
            CellFormat.Fixed(2)) with
        { Note = isIllustrative ? "The expenses are illustrative." : null };
    }

    public static IEnumerable<Chart> Points(PointsFit fit) =>
        from level in fit.Levels
        group level by level.Factor into levels
        select new LevelChart(levels.Key, "Points", [.. levels.Select(level => level.Level)], "Business", [.. levels.Select(level => level.Weight)],
        [
            new("Points", levels.Select(level => (double?)level.Points)), new("Exact points", levels.Select(level => (double?)level.Exact)),
        ]).Legible();
}
