namespace RatingModels.Studies;

/// <summary>Describes the test of a premium on held-out policies as tables.</summary>
internal static class HeldOutTables
{
    private static readonly CellFormat Money = CellFormat.Fixed(2), Index = CellFormat.Fixed(3), Ratio = CellFormat.Percent();

    public static IEnumerable<ResultTable> Of(HeldOutPremium test)
    {
        yield return Gini(test);
        yield return Split(test);
        yield return Lift(test);
        if (test.Against is { } against)
            yield return DoubleLift(test.DoubleLift, against);
    }

    private static ResultTable Split(HeldOutPremium test) => new(
        "held-out-split",
        "How the data were split",
        [
            new("Part"), new("Rows", CellFormat.Count), new("Exposure", CellFormat.Count), new("Rows with cost", CellFormat.Count),
            new("Cost", CellFormat.Count),
        ],
        test.Parts.Select(ResultCell[] (part) => [part.Name, part.Rows, part.Exposure, part.RowsWithCost, part.Cost]))
    {
        Notes = test.Method,
    };

    private static ResultTable Gini(HeldOutPremium test)
    {
        var hasSpread = test.Proposed.Cost.Spread is not null;
        ResultCell[] Line(string name, RankedPremium premium, RankedPremium? rival = null)
        {
            ResultCell[] Figures(double[] cost) => [premium.GiniOf(cost) - (rival?.GiniOf(cost) ?? 0), premium.StandardError(cost, rival)];
            return [name, .. Figures(premium.Cost.Whole), .. hasSpread ? Figures(premium.Cost.Spread!) : []];
        }
        List<ResultCell[]> lines = [Line("Proposed", test.Proposed)];
        List<string> notes = ["The index is 0 for a flat rate, and higher the better a premium ranks the cost.", PastCost.Basis];
        if (test.Against is var (proposed, existing))
        {
            if (proposed != test.Proposed)
                lines.Add(Line("Proposed, where today's is known", proposed));
            lines.Add(Line("Today's", existing));
            lines.Add(Line("Gain", proposed, existing));
            notes.Add("Today's rates are not refitted, and are flattered if they were made from these claims.");
        }
        ResultColumn[] spread = hasSpread ? [new("Large claims spread", Index), new("Its std. error", Index)] : [];
        ResultColumn[] columns = [new("Premium"), new("Gini", Index), new("Std. error", Index), .. spread];
        return new("held-out-gini", "Gini index on the held-out policies", columns, lines) { Notes = notes };
    }

    private static ResultTable Lift(HeldOutPremium test)
    {
        var spread = test.Proposed.Cost.Spread is { } cost ? test.Proposed.Lift(cost) : null;
        return new(
            "held-out-lift",
            "Lift on the held-out policies, from the lowest premiums to the highest",
            [.. Common(spread), new("Premium", Money), new("Loss ratio", Ratio)],
            test.Lift.Select(ResultCell[] (band) => [.. Common(band, spread), band.Expected, band.Actual / band.Expected]))
        {
            Notes = ["Amounts are for each unit of exposure. Fixed expenses lower the loss ratio of the first bands."],
        };
    }

    private static ResultTable DoubleLift(IReadOnlyList<LiftBand> bands, RivalPremiums against)
    {
        var spread = against.Existing.Cost.Spread is { } cost ? against.DoubleLift(cost) : null;
        return new(
            "held-out-double-lift",
            "Double lift, in order of the proposed premium over today's",
            [.. Common(spread), new("Today", Money), new("Proposed", Money), new("Loss ratio today", Ratio), new("On proposed", Ratio)],
            bands.Select(ResultCell[] (band) =>
                [.. Common(band, spread), band.Rival, band.Expected, band.Actual / band.Rival, band.Actual / band.Expected]))
        {
            Notes = ["Amounts are for each unit of exposure. The better premium has the more level loss ratio."],
        };
    }

    private static ResultColumn[] Common(List<LiftBand>? spread) =>
    [
        new("Band", CellFormat.Count), new("Exposure", CellFormat.Count), new("Cost", Money),
        .. spread is null ? [] : new ResultColumn[] { new("Large claims spread", Money) },
    ];

    private static ResultCell[] Common(LiftBand band, List<LiftBand>? spread) =>
        [band.Number, band.Exposure, band.Actual, .. spread is null ? [] : new ResultCell[] { spread[band.Number - 1].Actual }];
}
