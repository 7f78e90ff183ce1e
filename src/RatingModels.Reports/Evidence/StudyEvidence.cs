using System.Runtime.CompilerServices;

namespace RatingModels.Reports;

/// <summary>A study's evidence in reading order, worked out once for both the report and the workbook.</summary>
internal sealed class StudyEvidence
{
    // With more rows, memory matters more than time, and the exhibits take turns.
    private const int MostRowsSideBySide = 1_000_000;
    private static readonly ConditionalWeakTable<StudyResult, Lazy<StudyEvidence>> Known = [];

    private StudyEvidence(StudyResult result)
    {
        var proposed = result.Proposed;
        var past = proposed.Experience;
        var workers = past.Table.RowCount > MostRowsSideBySide ? Workers.Single : past.Work.Workers;
        var exhibits = new Lazy<Exhibits>(result.AllExhibits);
        List<ReportSection> models = [], tariffs = [];
        SideBySide.Run(workers, () => _ = exhibits.Value, () =>
        {
            models.AddRange(ModelEvidence.Sections([.. proposed.Models.Select(model => ((string?)model.Name, model.Fit))]));
            tariffs.AddRange(Tariffs(proposed));
        });
        var review = exhibits.Value;
        Verdict = review.HeldOut is { } test ? ReviewEvidence.Verdict(test) : null;
        static ReportSection Detail(ReportSection section) => section with { IsDetail = true };
        Sections =
        [
            .. result.Study.LastReview is { } last ? [ChangeEvidence.Since(last, result)] : Array.Empty<ReportSection>(),
            ReviewEvidence.LossRatios(review),
            ReviewEvidence.SingleRisks(review),
            Detail(new("data", "Data", [new(null, proposed.Data.ToTables())])),
            .. models.Select(Detail),
            ReviewEvidence.Stability(review),
            ReviewEvidence.Variables(review),
            Detail(TariffEvidence.Premiums(proposed)),
            .. tariffs,
            .. result.Scenarios.Count > 1 ? [Detail(TariffEvidence.Scenarios(result))] : Array.Empty<ReportSection>(),
            .. proposed.Impact is { } impact ? [TariffEvidence.Impact(proposed, impact)] : Array.Empty<ReportSection>(),
            ReviewEvidence.HeldOut(review),
            Detail(new("income", "From cost to income", [new(null, proposed.Income.ToTables())])),
        ];
    }

    /// <summary>How the premium did on held-out policies, in a sentence; null if it was not tested.</summary>
    public string? Verdict { get; }

    public IReadOnlyList<ReportSection> Sections { get; }

    public static StudyEvidence Of(StudyResult result) => Known.GetValue(result, key => new(() => new StudyEvidence(key))).Value;

    // Beside a manual, the points are not what is proposed.
    private static IEnumerable<ReportSection> Tariffs(ScenarioResult proposed)
    {
        var models = proposed.Models.Select(model => model.Fit);
        if (proposed.Rates is { } rates)
            yield return RatesEvidence.Manual(rates, models);
        if (proposed.HasPoints)
        {
            yield return proposed.Rates is null
                ? TariffEvidence.PointsInBrief(proposed.Points, models)
                : TariffEvidence.Points(proposed.Points, models) with { IsDetail = true, Gist = "Not the tariff that is proposed" };
        }
    }
}
