using System.Runtime.CompilerServices;

namespace RatingModels.Reports;

/// <summary>A study's evidence in reading order, worked out once for both the report and the workbook.</summary>
internal sealed class StudyEvidence
{
    private static readonly ConditionalWeakTable<StudyResult, Lazy<StudyEvidence>> Known = [];

    private StudyEvidence(StudyResult result)
    {
        var proposed = result.Proposed;
        Review = result.Review();
        static ReportSection Detail(ReportSection section) => section with { IsDetail = true };
        Sections =
        [
            ReviewEvidence.LossRatios(Review),
            ReviewEvidence.SingleRisks(Review),
            Detail(new("data", "Data", [new(null, proposed.Data.ToTables())])),
            .. ModelEvidence.Sections([.. proposed.Models.Select(model => ((string?)model.Name, model.Fit))]).Select(Detail),
            ReviewEvidence.Stability(Review),
            ReviewEvidence.Variables(Review),
            Detail(TariffEvidence.Premiums(proposed)),
            .. proposed.Rates is { } rates ? [new("rates", "Rate manual", [new(null, rates.ToTables())])] : Array.Empty<ReportSection>(),
            .. proposed.HasPoints ? [TariffEvidence.Points(proposed.Points, proposed.Models.Select(model => model.Fit))]
                : Array.Empty<ReportSection>(),
            .. result.Scenarios.Count > 1 ? [Detail(TariffEvidence.Scenarios(result))] : Array.Empty<ReportSection>(),
            .. proposed.Impact is { } impact ? [TariffEvidence.Impact(proposed, impact)] : Array.Empty<ReportSection>(),
            ReviewEvidence.HeldOut(Review),
            Detail(new("income", "From cost to income", [new(null, proposed.Income.ToTables())])),
        ];
    }

    public TariffReview Review { get; }

    public IReadOnlyList<ReportSection> Sections { get; }

    public static StudyEvidence Of(StudyResult result) => Known.GetValue(result, key => new(() => new StudyEvidence(key))).Value;
}
