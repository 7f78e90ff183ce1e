namespace RatingModels.Studies;

/// <summary>The cost of some past policies, and what they would pay.</summary>
/// <param name="Level">What they have in common.</param>
/// <param name="Exposure">Their exposure.</param>
/// <param name="Cost">The cost of their claims, developed, indexed and projected as the premiums are.</param>
/// <param name="Premium">Their premium by the proposed tariff.</param>
/// <param name="Existing">The loss ratio on today's premium, over those that have one; null if none has.</param>
public sealed record LevelLossRatio(string Level, double Exposure, double Cost, double Premium, double? Existing)
{
    /// <summary>The loss ratio on the proposed premium.</summary>
    public double Proposed => Cost / Premium;

    internal double? ExistingPremium { get; init; }

    /// <summary>The same with large claims capped and their excess spread, if the study caps them.</summary>
    internal LevelLossRatio? Spread { get; init; }
}

/// <summary>The past policies' loss ratios on today's premium and on the proposed, by the levels of one column.</summary>
public sealed class LossRatios : Result
{
    internal LossRatios(PastExperience past, PastCost cost, PastPremiums proposed, Factor by)
    {
        var today = past.Existing.Value?.Rates;
        var exposure = past.Exposure;
        var isKnown = today is null ? null : Array.ConvertAll(today, rate => rate > 0 ? 1.0 : 0);
        var existing = today is null ? null : by.Codes.Sum(Array.ConvertAll(today, rate => rate > 0 ? rate : 0), exposure);
        var sizes = by.Codes.Sum(exposure);
        var premiums = by.Codes.Sum(proposed.Rates, exposure);

        // The last is the total.
        List<LevelLossRatio> Lines(double[] totals)
        {
            var costs = by.Codes.Sum(totals);
            var known = isKnown is null ? null : by.Codes.Sum(totals, isKnown);
            LevelLossRatio Line(string name, Func<double[], double> part) =>
                new(name, part(sizes), part(costs), part(premiums), known is null ? null : (part(known) / part(existing!)).Defined())
                {
                    ExistingPremium = existing is null ? null : part(existing),
                };
            var present = Enumerable.Range(0, by.Levels.Count).Where(level => sizes[level] > 0);
            return [.. present.Select(level => Line(by.Levels[level], sums => sums[level])), Line("Total", sums => sums.Total())];
        }
        var spread = cost.Spread is null ? null : Lines(cost.Spread);
        List<LevelLossRatio> lines = [.. Lines(cost.Whole).Select((line, at) => line with { Spread = spread?[at] })];
        By = by.Name;
        Levels = lines[..^1];
        Total = lines[^1];
        List<string> notes = [.. cost.Caveats, .. proposed.Notes, .. past.Existing.Value?.Notes ?? []];
        if (past.Table.Condensation is not null)
            notes.Add("The rows were summed by cell, so a column that the study does not read has none. Name it under 'loss_ratios'.");
        Warnings = notes.ConvertAll(note => new Warning("loss-ratios", note));
    }

    /// <summary>The column.</summary>
    public string By { get; }

    /// <summary>Each of its levels that has exposure.</summary>
    public IReadOnlyList<LevelLossRatio> Levels { get; }

    /// <summary>All the policies.</summary>
    public LevelLossRatio Total { get; }

    internal bool IsRated { get; init; }

    internal string Title => IsRated ? By : $"{By} (not rated)";

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [Table([this])];

    /// <summary>Several columns in one table, which ends with their common total.</summary>
    internal static ResultTable Table(IReadOnlyList<LossRatios> all)
    {
        var total = all[0].Total;
        var ratio = CellFormat.Percent();
        (ResultColumn Column, Func<LevelLossRatio, double?> Value)[] figures =
        [
            (new("Exposure", CellFormat.Count), line => line.Exposure),
            (new("Cost", CellFormat.Count), line => line.Cost),
            (new("Today's premium", CellFormat.Count), line => line.ExistingPremium),
            (new("Proposed premium", CellFormat.Count), line => line.Premium),
            (new("Loss ratio today", ratio), line => line.Existing),
            (new("Loss ratio proposed", ratio), line => line.Proposed),
            (new("Today, large claims spread", ratio), line => line.Spread?.Existing),
            (new("Proposed, large claims spread", ratio), line => line.Spread?.Proposed),
        ];
        figures = Array.FindAll(figures, figure => figure.Value(total) is not null);
        ResultCell[] Row(string name, string? level, LevelLossRatio line) =>
            [name, level, .. figures.Select(figure => new ResultCell(figure.Value(line)))];
        return new(
            "loss-ratios",
            "Loss ratios of the past policies",
            [new("Factor"), new("Level"), .. figures.Select(figure => figure.Column)],
            [.. all.SelectMany(by => by.Levels, (by, line) => Row(by.Title, line.Level, line)), Row(total.Level, null, total)])
        {
            Notes = [PastCost.Basis, "Each premium is the tariff's for the policy, times its exposure."],
        };
    }
}
