namespace RatingModels;

/// <summary>Describes a points tariff and its evidence as tables.</summary>
internal static class PointsFitTables
{
    public static ResultTable[] Of(PointsFit fit) =>
    [
        Summary(fit),
        .. fit.PointsTariff.SeparatedBy is null ? Array.Empty<ResultTable>() : [Sections(fit)],
        Points(fit),
        fit.PointsTariff.SeparatedBy is null ? fit.Conversion.ToTable() : Conversions(fit),
        .. fit.ConstraintCosts.Count == 0 ? Array.Empty<ResultTable>() : [Costs(fit)],
        fit.AnalysisOfVariance.ToTable("anova", "Analysis of variance of the log premiums, in points",
            "A large interaction is a part of the premiums that only separate or two-way tables can follow. Premiums are not a random "
            + "sample, so compare the sums of squares rather than trust the p-values."),
        .. from section in fit.Sections
           from table in section.ProductWeights?.ToTables() ?? []
           select section.Level is null ? table
               : new(Invariant($"{table.Name}-{section.Index + 1}"), $"{table.Title}, {section.Name}", table.Columns, table.Rows)
               {
                   Notes = table.Notes,
               },
        Cells(fit, "overcharged", fit.MostOvercharged),
        Cells(fit, "undercharged", fit.MostUndercharged),
        .. RatingGroups.LookUp(fit.Tariff),
    ];

    private static CellFormat Money(PointsFit fit) => fit.Sections[0].Conversion.MoneyFormat;

    private static CellFormat Income(PointsFit fit) => fit.TargetTotal >= 1e5 ? CellFormat.Count : Money(fit);

    // The chosen change, with whatever rounding adds to the business that it is measured on.
    private static double? ChangeMade(PointsFit fit) => (1 + fit.Spec.OverallLevel.Change)
        * (1 + (fit.TariffTotal - fit.TargetTotal) / fit.Sections.Sum(section => section.Free.CountedIncome)) - 1;

    private static ResultTable Summary(PointsFit fit)
    {
        var rounding = fit.Spec.Rounding == Rounding.Nearest ? "Whole points are the exact points, rounded to the nearest."
            : !fit.IsProvenBest ? "Whole points were improved locally. The search could not prove them the best there are."
            : fit.ConstraintCosts.Count == 0 ? "Whole points are the best there are: an exact search proved it."
            : "Whole points are the best that the constraints allow: an exact search proved it."
                + (fit.Spec.MinimumPremium is null ? "" : " The minimum premium was applied afterwards.");

        // Brackets mark a column that was worked out rather than read.
        var premium = fit.Spec.Premium is ['(', .. var worked, ')'] ? $"the {worked}" : fit.Spec.Premium;
        var level = fit.Spec.OverallLevel;
        return ResultTable.Summary("summary", $"Points tariff for {premium}, by {Names.Spell(fit.Spec.Method).ToUpperInvariant()}",
            [
                ("Rows", new(fit.RowCount, CellFormat.Count)),
                ("Cells", new(fit.CellCount, CellFormat.Count)),
                ("Mean log premium, in points", new(fit.Mean, CellFormat.Fixed(2))),
                ("Overall, with the lowest levels at 0", new(fit.Overall, CellFormat.Fixed(2))),
                ("Indicated income", level == OverallLevel.Indicated ? default : new(fit.IndicatedTotal, Income(fit))),
                ("Indicated change", new(fit.IndicatedChange, CellFormat.Change())),
                ("Change made", new(ChangeMade(fit), CellFormat.Change())),
                ("Chosen loss ratio", new(level.LossRatio, CellFormat.Percent())),
                ("Target income", new(fit.TargetTotal, Income(fit))),
                ("Income of exact points, unbalanced", new(fit.UnbalancedTotal, Income(fit))),
                ("Income of the tariff", new(fit.TariffTotal, Income(fit))),
                ("RMS log error of exact points", new(fit.ExactRmsLogError, CellFormat.Fixed(6))),
                ("RMS log error of the tariff", new(fit.RmsLogError, CellFormat.Fixed(6))),
            ],
            rounding,
            $"A risk's premium is typically about {CellFormat.Percent().Show(fit.RmsLogError)} from its target."
            + (fit.LiftedWeight > 0 ? $" Before the minimum premium it is {CellFormat.Percent().Show(fit.ErrorBeforeMinimum)}." : ""));
    }

    private static ResultTable Sections(PointsFit fit) => new("sections", $"Separate tables by {fit.PointsTariff.SeparatedBy!.Name}",
        [
            new(fit.PointsTariff.SeparatedBy.Name), WeightColumn(fit), new("Overall", CellFormat.Fixed(2)),
            new("Base premium", CellFormat.Significant(7)), new("Target income", Income(fit)), new("Tariff income", Income(fit)),
        ],
        fit.Sections.Select(ResultCell[] (section) =>
        [
            section.Level, section.Weights.Total(), section.Overall, section.Conversion.BasePremium, section.TargetTotal,
            section.TariffTotal,
        ]));

    private static ResultTable Points(PointsFit fit) => new("points", "Points table",
        [
            .. fit.PointsTariff.SeparatedBy is { } separator ? [new(separator.Name)] : Array.Empty<ResultColumn>(),
            new("Factor"), new("Level"), new("Points", CellFormat.Count), new("Exact", CellFormat.Fixed(2)),
            new("Effect", CellFormat.Fixed(2)), WeightColumn(fit), new("Over target", CellFormat.Change()),
        ],
        fit.Sections.SelectMany(section => section.Levels, ResultCell[] (section, row) =>
        [
            .. section.Level is null ? Array.Empty<ResultCell>() : [section.Level],
            row.Factor, row.Level, row.Points, row.Exact, row.Effect, row.Weight, row.Overcharge,
        ]))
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

    private static ResultTable Conversions(PointsFit fit) => new("conversion", "Conversion tables",
        [new("Points", CellFormat.Count), .. fit.Sections.Select(section => new ResultColumn(section.Name, Money(fit)))],
        Enumerable.Range(0, fit.Sections.Max(section => section.Conversion.Premiums.Count)).Select(ResultCell[] (points) =>
        [
            points,
            .. fit.Sections.Select(section => section.Conversion.Premiums)
                .Select(premiums => new ResultCell(points < premiums.Count ? premiums[points] : null)),
        ]))
    {
        Notes = [.. fit.Sections.Select(section => $"{section.Name}: {section.Conversion.Explanation}")],
    };

    private static ResultTable Costs(PointsFit fit) => new("constraints", "What the constraints cost, in RMS log error",
        [new("Constraint"), new("With", CellFormat.Fixed(6)), new("Without", CellFormat.Fixed(6)), new("Cost", CellFormat.Fixed(6))],
        fit.ConstraintCosts.Select(ResultCell[] (cost) => [cost.Constraint, cost.With, cost.Without, cost.With - cost.Without]))
    {
        Notes =
        [
            "Each line drops that constraint alone and makes the tariff again. None costs any income, since the base is set last.",
            .. fit.ConstraintCosts.Any(cost => cost.With < cost.Without - 1e-9)
                ? ["A cost can be negative, since rounding to the nearest, balancing and the minimum premium do not aim at this error."]
                : Array.Empty<string>(),
            .. fit.Spec.MinimumPremium is null ? Array.Empty<string>() :
            [
                $"The minimum lifts {WeightColumn(fit).Format.Show(fit.LiftedWeight)} of the standing business "
                + $"({CellFormat.Percent().Show(fit.LiftedWeight / fit.TotalWeight)}).",
            ],
        ],
    };

    private static ResultTable Cells(PointsFit fit, string name, IEnumerable<PointsCell> cells) => new(name, $"Most {name} cells",
        [
            .. fit.Tariff.Factors.Select(factor => new ResultColumn(factor.Name)), WeightColumn(fit),
            new("Target", CellFormat.Fixed(Math.Max(2, Money(fit).Digits))), new("Tariff", Money(fit)),
            new("Over target", CellFormat.Change()),
        ],
        cells.Select(ResultCell[] (cell) =>
            [.. cell.Levels.Select(level => new ResultCell(level)), cell.Weight, cell.Target, cell.Premium, cell.Overcharge]));

    private static ResultColumn WeightColumn(PointsFit fit) =>
        new(fit.Spec.Weight is null ? "Rows" : "Weight",
            fit.Levels.All(level => double.IsInteger(level.Weight)) ? CellFormat.Count : CellFormat.Fixed(2));
}
