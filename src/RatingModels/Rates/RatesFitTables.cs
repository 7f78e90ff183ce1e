namespace RatingModels;

/// <summary>A fitted manual as tables.</summary>
internal static class RatesFitTables
{
    /// <summary>Plain "relativities" is a model's table.</summary>
    public const string RelativitiesName = "manual-relativities";

    public static IReadOnlyList<ResultTable> Of(RatesFit fit) =>
        [Summary(fit), Perils(fit), Relativities(fit), .. new[] { Costs(fit), Steps(fit) }.Where(table => table.Rows.Count > 0)];

    private static ResultTable Summary(RatesFit fit)
    {
        var money = fit.TariffTotal >= 1e5 ? CellFormat.Count : CellFormat.Fixed(2);
        var isPartial = fit.Spec.OverallLevel != OverallLevel.Indicated;
        return ResultTable.Summary("rates-summary", "Rate manual",
            [
                ("Overall level", fit.Spec.OverallLevel.Description),
                ("Income at the full indication", new(fit.IndicatedTotal, money)),
                ("Income wanted", new(isPartial ? fit.TargetTotal : null, money)),
                ("Income of the manual", new(fit.TariffTotal, money)),
                ("Indicated change", new(fit.IndicatedChange, CellFormat.Change())),
                ("Change made", new(fit.Change, CellFormat.Change())),
                ("Fee", new(fit.Fee > 0 ? fit.Fee : null, CellFormat.Fixed(2))),
                ("Minimum premium", new(fit.Spec.MinimumPremium, CellFormat.Fixed(2))),
                ("Business lifted to it", new(fit.Spec.MinimumPremium is null ? null : fit.LiftedWeight, CellFormat.Count)),
                ("RMS log error", new(fit.RmsLogError, CellFormat.Percent(2))),
                ("Largest error", new(fit.LargestError, CellFormat.Change(2))),
            ],
            [
                "The errors set the relativities against each risk's own premium, at the full indication and before any minimum.",
                .. fit.MinimumEffect is { } effect ? [effect] : Array.Empty<string>(),
            ]);
    }

    private static ResultTable Perils(RatesFit fit) => new("base-rates", "Base rates",
        [new("Peril"), new("Base rate", CellFormat.Significant(6)), new("Share", CellFormat.Percent())],
        fit.Perils.Select(ResultCell[] (peril) => [peril.Peril, peril.BaseRate, peril.Share]));

    private static ResultTable Relativities(RatesFit fit)
    {
        var rows = fit.Relativities;
        var format = CellFormat.Fixed(Math.Max(fit.Spec.Decimals ?? 0, 4));
        var hasCurrent = rows.Any(row => row.Current is not null);

        // Rounding to fewer decimals than are shown is a choice too.
        var isJudged = rows.Any(row => row.Reason is not null) || fit.Spec.Decimals < format.Digits;
        (bool IsShown, ResultColumn Column, Func<ManualRelativity, ResultCell> Cell)[] all =
        [
            (fit.Perils.Count > 1, new("Peril"), row => row.Peril),
            (true, new("Factor"), row => row.Factor),
            (true, new("Level"), row => row.Level),
            (true, new("Business", FitTables.TotalFormat(rows.Select(row => row.Exposure))), row => row.Exposure),
            (hasCurrent, new("Current", format), row => row.Current),
            (isJudged, new("Indicated", format), row => row.Indicated),
            (true, new("Selected", format), row => row.Selected),
            (hasCurrent, new("Change", CellFormat.Change()), row => row.Selected / row.Current - 1),
            (true, new("Note"), row => row.Reason ?? (row.IsBase ? "base" : null)),
        ];
        List<string> notes = [];
        if (!isJudged)
            notes.Add("No judgement moves a relativity, so those selected are those indicated.");
        if (hasCurrent)
            notes.Add("Current is today's rates restated in these tables, on the same base levels.");
        var shown = Array.FindAll(all, column => column.IsShown);
        return new(RelativitiesName, "Relativities of the manual", [.. shown.Select(column => column.Column)],
            rows.Select(row => Array.ConvertAll(shown, column => column.Cell(row))))
        {
            Notes = notes,
        };
    }

    private static ResultTable Costs(RatesFit fit) => new("judgement", "What the judgement costs in RMS log error",
        [new("Judgement on"), new("With", CellFormat.Percent(2)), new("Without", CellFormat.Percent(2)), new("Cost", CellFormat.Change(2))],
        fit.JudgementCosts.Select(ResultCell[] (cost) => [cost.Constraint, cost.With, cost.Without, cost.With - cost.Without]));

    private static ResultTable Steps(RatesFit fit) => new("reversals", "Reversals and large jumps",
        [new("Peril"), new("Factor"), new("From"), new("To"), new("Change", CellFormat.Change()), new("Finding")],
        fit.Steps.Select(ResultCell[] (step) => [step.Peril, step.Factor, step.From, step.To, step.Change, step.Finding]))
    {
        Notes =
        [
            "A reversal goes against the steps around it. "
                + $"In a jump one level pays over {CellFormat.Percent(0).Show(LevelSteps.Jump - 1)} more than its neighbour.",
        ],
    };
}
