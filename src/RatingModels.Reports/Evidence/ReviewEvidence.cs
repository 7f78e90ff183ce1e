namespace RatingModels.Reports;

/// <summary>The exhibits that a reviewer asks to see. One that cannot be made keeps its place, and says why.</summary>
internal static class ReviewEvidence
{
    private const double Significant = 0.05;
    private static readonly CellFormat Index = CellFormat.Fixed(3), Ratio = CellFormat.Percent();

    public static string Verdict(HeldOutPremium test)
    {
        var own = $"On policies held out of the fit, the premium ranks the cost with a Gini index of {Index.Show(test.Gini)}";
        if (test.Against is not var (proposed, existing))
            return $"{own}.";
        var alike = proposed == test.Proposed ? "" : $". Where today's premium is known it is {Index.Show(proposed.Gini)}";
        var isClear = Math.Abs(proposed.Gini - existing.Gini) > 2 * proposed.StandardError(proposed.Cost.Whole, existing);
        return $"{own}{alike}, against {Index.Show(existing.Gini)} by today's rates{(isClear ? "" : ": a gap that may be chance")}.";
    }

    public static ReportSection HeldOut(Exhibits review)
    {
        ReportSection Of(Exhibit exhibit) => new("held-out", "The premium on held-out policies", [exhibit]);
        if (review.HeldOut is not { } test)
            return Of(Missing("The premium is not tested on held-out policies.", review.Test.WhyNot));
        var spread = test.Proposed.Cost.Spread is { } cost
            ? $" With large claims capped and their excess spread, its index is {Index.Show(test.Proposed.GiniOf(cost))}."
            : "";
        return Of(new(null, test.ToTables())
        {
            Remarks = [Verdict(test) + spread, .. test.Warnings.Select(warning => warning.Message)],
            Charts = [.. ReviewCharts.HeldOut(test)],
            Background = ["held-out-lift", "held-out-double-lift"],
        });
    }

    public static ReportSection LossRatios(Exhibits review)
    {
        ReportSection Of(Exhibit exhibit) => new("loss-ratios", "Loss ratios", [exhibit]) { IsDetail = true };
        if (review.LossRatios is not [var first, ..] all)
            return Of(Missing("There are no loss ratios.", review.Ratios.WhyNot)) with { Gist = "Not shown" };
        var total = first.Total;
        var spread = total.Spread is null ? "" : " In the charts, large claims are capped and their excess is spread.";
        return Of(new(null, [Studies.LossRatios.Table(all)])
        {
            Remarks =
            [
                $"These are the policies that were fitted, which flatters the proposed premium by the columns that it rates on.{spread}",
                .. first.Warnings.Select(warning => warning.Message),
            ],
            Charts = [.. all.Select(ReviewCharts.LossRatios)],
            Background = ["loss-ratios"],
        }) with
        {
            Gist = $"{Ratio.Show(total.Proposed)} on the proposed premium"
                + (total.Existing is { } today ? $", {Ratio.Show(today)} on today's" : ""),
        };
    }

    public static ReportSection SingleRisks(Exhibits review) => new(
        "risks",
        review.LargestChanges.Count > 0 ? "Largest changes and worked risks" : "Worked risks",
        [
            new(null, review.LargestChanges),
            review.WorkedRisks.Value is { } worked ? new(null, worked) : Missing("No risk is worked.", review.WorkedRisks.WhyNot),
        ])
    { IsDetail = true };

    public static ReportSection Stability(Exhibits review)
    {
        ReportSection Of(string gist, Exhibit exhibit) =>
            new("stability", "Stability over time", [exhibit]) { IsDetail = true, Gist = gist };
        if (review.Stability.Value is not { } models || (models.Count == 0 && review.RatiosByYear is null))
            return Of("Not shown",
                Missing("The relativities are not followed over time.", review.Stability.WhyNot ?? "No model has a term."));
        var tests = models.SelectMany(model => model.ByYear.Value?.Terms ?? []).ToList();
        var moving = tests.Count(term => term.Test.PValue < Significant);
        var gist = tests.Count == 0
            ? "No term is tested"
            : Invariant($"Terms that vary by year, at the 5% level: {moving} of {tests.Count}");
        return Of(gist, new(null, review.StabilityTables)
        {
            Remarks = [.. models.SelectMany(model => model.Remarks)],
            Charts = [.. models.SelectMany(ReviewCharts.Stability)],
            Background = ["relativities-by-period"],
        });
    }

    public static ReportSection Variables(Exhibits review) => new(
        "variables",
        "Association, and variables left out",
        [
            review.LeftOut.Value is { } leftOut ? new(null, [leftOut]) : Missing("No variable is left out.", review.LeftOut.WhyNot),
            review.Association.Value is { } pairs ? new(null, pairs.ToTables())
                : Missing("No association is measured.", review.Association.WhyNot),
        ])
    {
        IsDetail = true,
        Gist = review.Association.Value?.Pairs is [{ CramersV: { } strength } closest, ..]
            ? $"Closest: {closest.First} and {closest.Second}, with V of {CellFormat.Fixed(2).Show(strength)}"
            : null,
    };

    private static Exhibit Missing(string what, string? why) => new(null, []) { Remarks = [$"{what} {why}"] };
}
