namespace RatingModels.Reports;

/// <summary>What the report of each kind of result holds.</summary>
internal static class Pages
{
    public static Page Of(Result result) => result switch
    {
        StudyResult study => Of(study),
        ModelFit fit => Of(fit),
        ZonedFit zoned when Of(zoned.Zones.Fit) is var page =>
            page with { Warnings = zoned.Warnings, Sections = [.. page.Sections, TariffEvidence.Zones(zoned.Zones)] },
        RatingZones zones => new($"Rating zones of {zones.Factor.Name}", zones.Warnings, [TariffEvidence.Zones(zones)]),
        MethodComparison comparison => Of(comparison, comparison),
        MethodValidation validation => Of(validation.Comparison, validation),
        PointsFit points => Of(points),
        RatesFit rates => new("Rate manual", rates.Warnings, [RatesEvidence.Manual(rates)]),
        SurplusAnalysis surplus => Of(surplus),
        _ => Plain(result.ToTables(), result.Warnings),
    };

    private static Page Of(StudyResult result)
    {
        var proposed = result.Proposed;
        var scenario = result.Proposed.Scenario;
        var money = CellFormat.Fixed(2);
        var rates = proposed.Rates;
        var description = rates is null ? Describe(proposed.Points)
            : $"is a rate manual by {string.Join(", ", rates.Manual.Factors.Select(factor => factor.Name))}.";
        var basis = scenario.StandingBusiness is null ? "past exposure, which stands in for standing business" : "the standing business";
        var evidence = StudyEvidence.Of(result);
        var isAtIndication = (rates?.Spec.OverallLevel ?? proposed.Points.Spec.OverallLevel) == OverallLevel.Indicated;
        var taken = rates is { Change: { } made, IndicatedChange: { } indicated } && !isAtIndication
            ? $" It changes the income by {CellFormat.Change().Show(made)}, where {CellFormat.Change().Show(indicated)} is indicated."
            : "";
        return new(result.Study.Title, result.Warnings, evidence.Sections)
        {
            Lead = $"The proposed tariff{(result.Scenarios.Count > 1 ? $", from the scenario '{scenario.Name}'," : "")} {description} "
                + $"It is balanced on {basis}.{taken}"
                + (scenario.Expenses.AreIllustrative ? " Its expenses are illustrative." : "")
                + (evidence.Verdict is { } verdict ? $" {verdict}" : ""),
            Figures =
            [
                (isAtIndication ? "Average office premium" : "Average as indicated", money.Show(proposed.Premiums.Average.OfficePremium)),
                ("Of which claims", money.Show(proposed.Premiums.Average.RiskPremium)),
                .. rates is null ? Figures(proposed.Points) : Figures(rates.TariffTotal, rates.RmsLogError),
                .. proposed.Impact is { } impact ? [("Against existing premiums", CellFormat.Change().Show(impact.Overall.Change))]
                    : Array.Empty<(string, string)>(),
            ],
            Tariff = proposed.HasPoints ? proposed.Points.PointsTariff : null,
            Manual = rates?.Manual,
        };
    }

    private static Page Of(ModelFit fit) => new(
        $"Model of {fit.Spec.Formula.Response.Text}", fit.Warnings, [.. ModelEvidence.Sections([(null, fit)])])
    {
        Lead = FitTables.Describe(fit.Spec),
        Figures =
        [
            ("Rows used", CellFormat.Count.Show(fit.Rows.Used.Rows)),
            ("Parameters", CellFormat.Count.Show(fit.Parameters)),
            ("Actual total", CellFormat.Significant().Show(fit.ActualTotal)),
            ("Fitted total", CellFormat.Significant().Show(fit.FittedTotal)),
        ],
    };

    private static Page Of(MethodComparison comparison, Result whole) => new(
        $"Methods of fitting {comparison.Reference.Spec.Formula.Response.Text}",
        whole.Warnings,
        [new("methods", "The methods side by side", [ModelEvidence.Methods(comparison, whole)])])
    {
        Lead = ModelEvidence.Verdict(comparison),
        Figures =
        [
            .. comparison.Methods.Select(score => ($"{Names.Spell(score.Method).ToUpperInvariant()}, total against actual",
                score.Fit is null ? "refused" : CellFormat.Change().Show(score.Balance ?? double.NaN))),
        ],
    };

    private static Page Of(PointsFit points) => new(
        $"Points tariff for {points.Spec.Premium}", points.Warnings, [TariffEvidence.Points(points)])
    {
        Lead = $"The tariff {Describe(points)}",
        Figures = [("Target income", CellFormat.Significant().Show(points.TargetTotal)), .. Figures(points)],
        Tariff = points.PointsTariff,
    };

    private static Page Of(SurplusAnalysis analysis) => new(
        "Analysis of surplus",
        analysis.Warnings,
        [new("surplus", "From forecast to actual", [new(null, analysis.ToTables()) { Charts = [.. TariffCharts.Surplus(analysis)] }])])
    {
        Figures = [.. analysis.Accounts.Select(row => ($"Surplus: {row.Name}", analysis.MoneyFormat.Show(row.UnderwritingSurplus)))],
    };

    private static Page Plain(IReadOnlyList<ResultTable> tables, IReadOnlyList<Warning> warnings) =>
        new(tables.Count > 0 ? tables[0].Title : "Result", warnings, [new("tables", "Tables", [new(null, tables)])]);

    private static string Describe(PointsFit points) =>
        $"gives points for {string.Join(", ", points.Tariff.Factors.Select(factor => factor.Name))}. "
        + $"Each point adds {CellFormat.Percent(2).Show(points.Spec.Step - 1)} to the premium.";

    private static (string, string)[] Figures(PointsFit points) => Figures(points.TariffTotal, points.RmsLogError);

    private static (string, string)[] Figures(double income, double error) =>
    [
        ("Income of the tariff", CellFormat.Significant().Show(income)),
        ("Typical gap from target", CellFormat.Percent().Show(error)),
    ];
}
