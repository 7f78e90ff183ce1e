namespace RatingModels;

/// <summary>A Wald test of one level against another, or against the factor's average.</summary>
/// <param name="Level">The level tested.</param>
/// <param name="Against">The other level; null for the average.</param>
/// <param name="Difference">The first's effect less the second's, on the scale of the link.</param>
/// <param name="StandardError">The standard error of the difference.</param>
/// <param name="PValue">The p-value of this test taken alone.</param>
/// <param name="AdjustedPValue">The p-value by Holm's method, which allows for all the tests of the factor.</param>
public sealed record LevelDifference(
    string Level, string? Against, double Difference, double StandardError, double PValue, double AdjustedPValue)
{
    /// <summary>Whether the adjusted p-value is below 5%.</summary>
    public bool Differs => AdjustedPValue < 0.05;
}

/// <summary>Which levels of a factor differ: every pair, or with over 50 levels each against their exposure-weighted average.</summary>
public sealed class LevelTests : Result
{
    private const int MostInPairs = 50, MostInAverage = 2000, MostShown = 20, FewClaims = 5, TestsInReport = 20;
    private readonly List<Coefficient> ranked;
    private readonly List<string> notes = [];
    private readonly bool hasRelativities, canTest;

    internal LevelTests(ModelFit fit, FactorPredictor factor)
    {
        if (factor.IsPenalised)
        {
            throw new RefusalException($"The levels of {factor.Variable.Text} are shrunk, so they have no tests. "
                + (factor.HasCollective ? "Read their Z and intervals." : "Test the whole term in an analysis of deviance."));
        }

        var layout = fit.Solution.Layout;
        var term = layout.Find(new Term([factor.Variable]))
            ?? throw new RefusalException(
                $"'{factor.Name}' is only in interactions, so its levels have no effects of their own. Add it to the formula.");
        var reported = fit.Coefficients.Where(level => level.Term == term.Name).ToList();
        var levels = term.Slots.Zip(reported, (slot, level) => (Slot: slot, Shown: level)).Where(level => level.Shown.Estimate is not null)
            .ToList();
        Factor = factor.Name;
        IsPairwise = levels.Count <= MostInPairs;
        Warnings = fit.Warnings;
        hasRelativities = fit.Spec.Link.HasRelativities;
        ranked = [.. levels.Select(level => level.Shown).OrderBy(level => level.Estimate)];

        var largest = levels.OrderByDescending(level => level.Shown.Exposure).Take(MostInAverage).ToList();
        var total = largest.Sum(level => level.Shown.Exposure);
        var average = largest.ConvertAll(level => (level.Slot, -level.Shown.Exposure / total));
        var contrasts = IsPairwise
            ? levels.SelectMany((_, index) => levels.Take(index), (a, b) =>
                (a.Shown, Against: b.Shown.Level, Sum: new Contrast([(a.Slot, 1), (b.Slot, -1)])))
            : levels.Select(a => (a.Shown, Against: (string?)null, Sum: new Contrast([(a.Slot, 1), .. average])));
        var count = IsPairwise ? levels.Count * (levels.Count - 1) / 2 : levels.Count;
        var done = 0;
        Coefficient Test(Contrast contrast)
        {
            if (done++ % TestsInReport == 0)
                fit.Data.Workers.Report(Invariant($"Testing the levels of {factor.Name}, {done:N0} of {count:N0}"));
            return fit.Estimates.Measure(factor.Name, null, contrast);
        }

        Differences = Holm(
        [
            .. from contrast in contrasts
               let test = Test(contrast.Sum)
               where test is { StandardError: > 0, PValue: not null }
               select new LevelDifference(
                   contrast.Shown.Level!, contrast.Against, test.Estimate!.Value, test.StandardError!.Value, test.PValue!.Value, 1),
        ]);

        canTest = Differences.Count > 0 || fit.Dispersion > 0;
        if (!canTest)
            notes.Add("The model fits exactly, which leaves no residual to test its levels against.");
        if (reported.FindAll(level => level.Estimate is null) is [_, ..] untested)
            notes.Add($"Not tested, for want of an estimate: {Names.List(untested.Select(level => level.Level!))}.");
        if (layout.Terms.Any(other => other != term && other.Predictors.Contains(factor)))
            notes.Add($"'{Factor}' is in an interaction, so these hold only at the other factors' bases, and with numbers at 0.");
        if (fit.Solution is NewtonSolution solved && solved.Aliases.Any(alias => alias.Involved.Any(slot => layout.TermOf(slot) == term)))
            notes.Add($"'{Factor}' is aliased with another term, so some of these differences include that term's effect.");
        if (levels.Count(level => level.Shown.Actual < FewClaims) is > 0 and var thin && fit.Family.IsForCounts)
            notes.Add(Invariant($"Levels with under {FewClaims} claims, whose p-values are only rough: {thin:N0}."));
    }

    /// <summary>The factor's name.</summary>
    public string Factor { get; }

    /// <summary>Whether levels are tested in pairs, rather than against the average.</summary>
    public bool IsPairwise { get; }

    /// <summary>The tests, in level order. Levels without an estimate have none, nor do two that are held or pooled together.</summary>
    public IReadOnlyList<LevelDifference> Differences { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [IsPairwise ? Ranking() : Outliers()];

    private static LevelDifference[] Holm(LevelDifference[] tests)
    {
        var left = tests.Length;
        var floor = 0.0;
        foreach (var (index, test) in tests.Index().OrderBy(test => test.Item.PValue).ToList())
            tests[index] = test with { AdjustedPValue = floor = Math.Clamp(left-- * test.PValue, floor, 1) };
        return tests;
    }

    // Rising ranks as "1 to 4, 7".
    private static string Runs(IEnumerable<int> ranks) =>
        string.Join(", ", ranks.Index().GroupBy(rank => rank.Item - rank.Index, rank => rank.Item)
        .Select(run => run.Count() > 2 ? Invariant($"{run.First()} to {run.Last()}") : string.Join(", ", run)));

    private ResultTable Ranking()
    {
        var differing = Differences.Where(test => test.Differs)
            .SelectMany(test => new[] { (test.Level, test.Against!), (test.Against!, test.Level) }).ToHashSet();
        string Alike(Coefficient level) => !canTest ? "" : Runs(ranked.Index()
            .Where(other => other.Item != level && !differing.Contains((level.Level!, other.Item.Level!)))
            .Select(other => other.Index + 1));
        return new(
            $"levels-{Factor}",
            Invariant($"Levels of {Factor}: {differing.Count / 2:N0} of {Differences.Count:N0} pairs differ (at 5%, by Holm's method)"),
            [new("Level"), new("Rank", CellFormat.Count), new(hasRelativities ? "Relativity" : "Effect", CellFormat.Fixed(3)),
                new("Not told apart from ranks")],
            ranked.Select((level, rank) => new ResultCell[] { level.Level, rank + 1, level.Relativity ?? level.Estimate, Alike(level) }))
        { Notes = notes };
    }

    private ResultTable Outliers() => new(
        $"levels-{Factor}",
        Invariant($"Levels of {Factor}: {Differences.Count(test => test.Differs):N0} of {Differences.Count:N0} differ from the average ")
            + "(at 5%, by Holm's method)",
        [new("Level"), new(hasRelativities ? "Relativity" : "Effect", CellFormat.Fixed(3)), new("p-value", CellFormat.Probability),
            new("Adjusted", CellFormat.Probability)],
        Differences.OrderBy(test => test.PValue).Take(MostShown).Select(test =>
            new ResultCell[] { test.Level, hasRelativities ? Math.Exp(test.Difference) : test.Difference, test.PValue,
                test.AdjustedPValue }))
    { Notes = [Invariant($"There are too many levels to test in pairs. These are the {MostShown} with the smallest p-values."), .. notes] };
}
