namespace RatingModels;

/// <summary>Describes a points tariff and its evidence as tables.</summary>
internal static class PointsTables
{
    public static ResultTable[] Of(PointsFit fit) =>
    [
        Summary(fit),
        Points(fit),
        fit.Conversion.ToTable(),
        fit.AnalysisOfVariance.ToTable("anova", "Analysis of variance of the log premiums, in points",
            "A large interaction is a part of the premiums that one table of points cannot follow. Premiums are not a random sample, "
            + "so compare the sums of squares rather than trust the p-values."),
        .. fit.ProductWeights?.ToTables() ?? [],
        Cells(fit, "overcharged", fit.MostOvercharged),
        Cells(fit, "undercharged", fit.MostUndercharged),
    ];

    private static ResultTable Summary(PointsFit fit)
    {
        var income = fit.TargetTotal >= 1e5 ? CellFormat.Count : fit.Conversion.MoneyFormat;
        var rounding = fit.Spec.Rounding == Rounding.Nearest ? "Whole points are the exact points, rounded to the nearest."
            : fit.IsProvenBest ? "Whole points are the best there are: an exact search proved it."
            : "Whole points were improved locally. The search could not prove them the best there are.";
        return ResultTable.Summary("summary", $"Points tariff for {fit.Spec.Premium}, by {Names.Spell(fit.Spec.Method).ToUpperInvariant()}",
            [
                ("Rows", new(fit.RowCount, CellFormat.Count)),
                ("Cells", new(fit.CellCount, CellFormat.Count)),
                ("Mean log premium, in points", new(fit.Mean, CellFormat.Fixed(2))),
                ("Overall, with the lowest levels at 0", new(fit.Overall, CellFormat.Fixed(2))),
                ("Target income", new(fit.TargetTotal, income)),
                ("Income of exact points, unbalanced", new(fit.UnbalancedTotal, income)),
                ("Income of the tariff", new(fit.TariffTotal, income)),
                ("RMS log error of exact points", new(fit.ExactRmsLogError, CellFormat.Fixed(6))),
                ("RMS log error of the tariff", new(fit.RmsLogError, CellFormat.Fixed(6))),
            ],
            rounding,
            $"A risk's premium is typically about {CellFormat.Percent().Show(fit.RmsLogError)} from its target.");
    }

    private static ResultTable Points(PointsFit fit) => new("points", "Points table",
        [
            new("Factor"), new("Level"), new("Points", CellFormat.Count), new("Exact", CellFormat.Fixed(2)),
            new("Effect", CellFormat.Fixed(2)), WeightColumn(fit), new("Over target", CellFormat.Change()),
        ],
        fit.Levels.Select(row => new ResultCell[] { row.Factor, row.Level, row.Points, row.Exact, row.Effect, row.Weight, row.Overcharge }))
    {
        Notes =
        [
            "Add a risk's points, and look the total up in the conversion table. Effects are the exact points about the mean. "
            + "The last column compares the tariff's income from the level with its target.",
            .. fit.Spec is { Method: Method.Owls, Rounding: Rounding.Best }
                ? ["The search weighs by standing business, not by product weights, so whole points can lie far from the exact."]
                : Array.Empty<string>(),
        ],
    };

    private static ResultTable Cells(PointsFit fit, string name, IEnumerable<PointsCell> cells) => new(name, $"Most {name} cells",
        [
            .. fit.Tariff.Factors.Select(factor => new ResultColumn(factor.Name)), WeightColumn(fit),
            new("Target", CellFormat.Fixed(Math.Max(2, fit.Conversion.MoneyFormat.Digits))), new("Tariff", fit.Conversion.MoneyFormat),
            new("Over target", CellFormat.Change()),
        ],
        cells.Select(ResultCell[] (cell) =>
            [.. cell.Levels.Select(level => new ResultCell(level)), cell.Weight, cell.Target, cell.Premium, cell.Overcharge]));

    private static ResultColumn WeightColumn(PointsFit fit) =>
        new(fit.Spec.Weight is null ? "Rows" : "Weight",
            fit.Levels.All(level => double.IsInteger(level.Weight)) ? CellFormat.Count : CellFormat.Fixed(2));
}
