namespace RatingModels;

/// <summary>Greatest-accuracy credibility, from a table with a row for each group and period.</summary>
/// <param name="Response">The column of experience: a total with <see cref="Exposure"/>, or an average with <see cref="Weight"/>.</param>
/// <param name="Groups">One column for Bühlmann-Straub, or nested ones, outermost first, for hierarchical credibility.</param>
public sealed record CredibilitySpec(string Response, params IReadOnlyList<string> Groups)
{
    /// <summary>The columns of groups, outermost first.</summary>
    public IReadOnlyList<string> Groups { get; init => field = new ValueList<string>(value); } = new ValueList<string>(Groups);

    /// <summary>The column that a total is divided by.</summary>
    public string? Exposure { get; init; }

    /// <summary>The column that weights an average.</summary>
    public string? Weight { get; init; }

    /// <summary>The mean towards which the outermost groups are shrunk.</summary>
    public CollectiveMean Collective { get; init; }

    /// <summary>How the variances between groups are estimated.</summary>
    public VarianceEstimator Estimator { get; init; }

    /// <summary>Estimates the variances, and from them each group's Z and mean.</summary>
    public CredibilityEstimates Estimate(Dataset data)
    {
        if (Groups.Count == 0)
            throw new RefusalException("Credibility needs groups. Name the column that holds them.");
        var observed = Observations.Read(data, Response, Exposure, Weight);
        var tiers = Nest(data);
        var (weights, means, within) = BuhlmannStraub.Summarise(tiers[^1].Rows, tiers[^1].Paths.Length, observed.Ratios, observed.Weights);
        var (current, fits) = (new Hierarchy(weights, means, within), new (double Between, double[] Z, Hierarchy Own)[tiers.Count]);
        for (var depth = tiers.Count - 1; depth >= 0; depth--)
        {
            var (between, z, parents) = current.Climb(tiers[depth].Parents, Groups[depth], Estimator);
            (fits[depth], current) = ((between, z, current), parents);
        }

        var collective = Collective == CollectiveMean.GrandMean
            ? BuhlmannStraub.Mean([.. Enumerable.Range(0, weights.Length)], weights, means)
            : current.Means[0];
        var results = new List<CredibilityTier>();
        foreach (var (tier, (between, z, own), name) in tiers.Zip(fits, Groups))
        {
            var priors = Array.ConvertAll(tier.Parents, parent => results.Count == 0 ? collective : results[^1].Groups[parent].Estimate);
            results.Add(new(name, between, [.. tier.Paths.Select((path, group) => new GroupEstimate(path, own.Weights[group],
                own.Weights[group] > 0 ? own.Means[group] : null, z[group],
                    priors[group] + z[group] * (own.Means[group] - priors[group])))]));
        }

        return new(within, collective, results)
        {
            Warnings =
            [
                .. observed.Warnings,
                .. LevelSlips.AlikeIn(data, Groups),
                .. results.Where(tier => tier.Between < 0)
                    .Select(tier => BuhlmannStraub.NegativeVariance($"levels of '{tier.Column}'", tier.Between)),
            ],
        };
    }

    /// <summary>Hachemeister's regression credibility: each group's straight line in time, shrunk towards the collective's.</summary>
    /// <param name="data">The table.</param>
    /// <param name="time">The column of times, as numbers.</param>
    /// <param name="at">The time to estimate for; by default 1 after the last.</param>
    /// <param name="intercept">Where the lines' level is measured.</param>
    public CredibilityTrends EstimateTrends(Dataset data, string time, double? at = null, TrendIntercept intercept = TrendIntercept.Origin)
    {
        if (Groups.Count != 1 || Collective != default || Estimator != default)
        {
            throw new RefusalException(
                "A trend takes one column of groups, and has its own collective and estimator. Leave the others out.");
        }
        var (observed, groups) = (Observations.Read(data, Response, Exposure, Weight), Observations.Groups(data, Groups[0]));
        var times = data[time].Numbers();
        if (Array.FindIndex(times, value => !double.IsFinite(value)) is >= 0 and var row)
            throw data.Refusal(row, time, "is not a number. Give each period as one, such as 2024 or 2024.25.");
        return new Hachemeister(observed with { Warnings = [.. observed.Warnings, .. LevelSlips.AlikeIn(data, Groups)] }, groups, times)
            .Fit(Require.That(true, at ?? times.Max() + 1, "The time", "that is finite"), intercept);
    }

    // A group is known by its whole path, so that two regions may each have a fleet named A.
    private List<(int[] Rows, int[] Parents, string[][] Paths)> Nest(Dataset data)
    {
        var tiers = new List<(int[] Rows, int[] Parents, string[][] Paths)>();
        var (rows, paths) = (new int[data.RowCount], new string[][] { [] });
        foreach (var factor in Groups.Select(column => Observations.Groups(data, column)))
        {
            var keys = rows.Select((parent, row) => (Parent: parent, Level: factor.Codes[row])).ToArray();
            var nodes = keys.Distinct().Order().ToArray();
            rows = Array.ConvertAll(keys, key => Array.BinarySearch(nodes, key));
            paths = Array.ConvertAll(nodes, string[] (node) => [.. paths[node.Parent], factor.Levels[node.Level]]);
            tiers.Add((rows, Array.ConvertAll(nodes, node => node.Parent), paths));
        }

        return tiers;
    }
}
