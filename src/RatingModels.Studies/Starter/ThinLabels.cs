namespace RatingModels.Studies;

/// <summary>
/// Rates a column of many thin labels, such as postcodes with no coordinates: shrunk in the models, and in zones for points.
/// </summary>
internal static class ThinLabels
{
    private const int MostZones = 6;

    // The builder may find no groups that are safe to fit as they stand, though the labels plainly differ. Noise seldom has this much.
    private const double PlainEvidence = 7;

    /// <summary>The guess for such a column; any other is given back as it is.</summary>
    public static FactorGuess Rate(FactorGuess guess, BuiltModel built, Dataset table, Workers workers)
    {
        var evidence = built.Verdicts.FirstOrDefault(verdict => verdict.Column == guess.Column)?.Evidence;
        if (guess.Shrunk is not null || (guess.Term is null && !(evidence > PlainEvidence)))
            return guess;
        var column = table[guess.Column];
        if ((column.IsNumeric && !column.Suggests(Headings.Postcode)) || column.ToFactor(column.Name).Levels.Count <= Objections.ManyLevels)
            return guess;
        var source = new ColumnValue(column.Name);
        Variable labels = column.IsNumeric ? new FactorVariable(source) : new PlainVariable(source);
        var shrunk = new SmoothVariable(labels, order: 0, strengths: null);

        // The builder's groups serve the cost too, which zones of the frequency would not.
        if (built.CostFactors.Contains(guess.Term))
            return guess with { Shrunk = shrunk };
        var terms = built.Spec.Formula.Terms.Where(term => !term.Variables.Contains(guess.Term)).Append(new Term([shrunk]));
        var fit = (built.Spec with { Formula = built.Spec.Formula.With(terms), Rising = [], Falling = [] }).Fit(table, workers);
        return Zones(fit, fit.Solution.Layout.Find(new Term([shrunk]))!) is { Count: > 1 } zones
            ? new(guess.Column, new MergedVariable(labels, zones), Invariant($"{zones.Count} zones")) { Shrunk = shrunk }
            : guess;
    }

    private static List<(string Name, IReadOnlyList<string> Levels)> Zones(ModelFit fit, TermLayout term)
    {
        var levels = fit.Coefficients.Skip(term.FirstSlot).Take(term.Size)
            .Where(level => level is { Exposure: > 0, Estimate: not null }).ToList();
        var names = levels.ConvertAll(level => level.Level!);
        var effects =
            new LevelEffects(names, [.. levels.Select(level => level.Estimate!.Value)], [.. levels.Select(level => level.Exposure)]);
        var groups = RatingGroups.Of(term.Name, effects, MostZones).Factor;
        var members = names.ToLookup(name => groups.Groups[name]);
        return [.. groups.Levels.Select((group, index) => (Invariant($"zone{index + 1}"), (IReadOnlyList<string>)[.. members[group]]))];
    }
}
