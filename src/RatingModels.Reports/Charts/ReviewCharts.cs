namespace RatingModels.Reports;

/// <summary>The charts of a reviewer's exhibits.</summary>
internal static class ReviewCharts
{
    private const string Spread = "Large claims are capped and their excess spread. The table has the whole cost too.";

    public static IEnumerable<Chart> HeldOut(HeldOutPremium test)
    {
        var cost = test.Proposed.Cost;
        var note = cost.Spread is null ? "" : $" {Spread}";
        yield return Bands("Lift", test.Proposed.Lift(cost.Spread ?? cost.Whole)) with
        {
            Note = $"Tenths of the exposure, from the lowest premium to the highest.{note}",
        };
        if (test.Against is not { Existing.Cost: var known } against)
            yield break;
        yield return Bands("Double lift against today's rates", against.DoubleLift(known.Spread ?? known.Whole)) with
        {
            Note = "Tenths in order of the proposed premium over today's. The better premium follows the cost more closely.",
        };
    }

    public static Chart LossRatios(LossRatios table)
    {
        var levels = table.Levels.Select(level => level.Spread ?? level).ToList();
        var overall = table.Total.Proposed;
        Series[] series =
        [
            new("Proposed", levels.Select(level => (double?)level.Proposed)), new("Today", levels.Select(level => level.Existing)),
        ];
        return new LevelChart(table.Title, "Loss ratio", levels.ConvertAll(level => level.Level), "Exposure",
            levels.ConvertAll(level => level.Exposure), table.Total.Existing is null ? series[..1] : series)
        { Neutral = overall, Spans = [0.8 * overall, 1.2 * overall], InPercent = true }.Legible();
    }

    /// <summary>Each factor's relativities in the latest periods, as many as there are colours for.</summary>
    public static IEnumerable<Chart> Stability(ModelStability model)
    {
        if (model.ByYear.Value is not { } stability)
            return [];
        var spec = model.Model.Fit.Spec;
        var periods = stability.Periods.Index().Reverse().Take(Palette.Lines.Count).ToList();
        double? Effect(Coefficient level) => level.Status == CoefficientStatus.NoClaims ? null : level.Relativity ?? level.Estimate;
        return stability.Terms.Where(term => term.Levels.Count > 1).Select(term => new LevelChart(
            $"{model.Model.Name}: {term.Term}", FitTables.EffectHeading(spec.Link), [.. term.Levels.Select(level => level[0].Level ?? "")],
            spec.Volume.Heading, [.. term.Levels.Select(level => level.Sum(period => period.Exposure))],
            [.. periods.Select(period => new Series(period.Item, term.Levels.Select(level => Effect(level[period.Index]))))])
        { Neutral = spec.Link.HasRelativities ? 1 : 0 }.Legible());
    }

    // Each line is set against its own average, so that the overall level and the expenses do not part them.
    private static LevelChart Bands(string title, List<LiftBand> bands)
    {
        Series Line(string name, Func<LiftBand, double?> rate)
        {
            var mean = bands.Sum(band => rate(band) * band.Exposure) / bands.Sum(band => band.Exposure);
            return new(name, bands.Select(band => rate(band) / mean));
        }
        Series[] series = [Line("Cost", band => band.Actual), Line("Proposed", band => band.Expected), Line("Today", band => band.Rival)];
        return new(title, "Against its own average", bands.ConvertAll(band => Invariant($"{band.Number}")), "Exposure",
            bands.ConvertAll(band => band.Exposure), bands[0].Rival is null ? series[..2] : series)
        {
            Neutral = 1,
            Places = bands.ConvertAll(band => (double)band.Number),
        };
    }
}
