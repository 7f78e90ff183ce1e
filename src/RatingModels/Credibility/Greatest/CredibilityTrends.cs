namespace RatingModels;

/// <summary>Where regression credibility measures the level of a line.</summary>
public enum TrendIntercept
{
    /// <summary>At time 0, with level and slope shrunk together by a matrix, as Hachemeister did.</summary>
    Origin,

    /// <summary>At the weighted mean time, with level and slope shrunk apart, so that each stays between own and collective.</summary>
    Barycentre,
}

/// <summary>A straight line in time.</summary>
/// <param name="Estimate">Its height at <see cref="CredibilityTrends.At"/>.</param>
/// <param name="Slope">Its rise in one unit of time.</param>
public sealed record TrendLine(double Estimate, double Slope);

/// <summary>A group's own line and its credibility line.</summary>
/// <param name="Group">Its name.</param>
/// <param name="Weight">Its exposure.</param>
/// <param name="Own">Its weighted least-squares line; null without exposure.</param>
/// <param name="Credible">That line shrunk towards the collective's.</param>
/// <param name="Z">The 2 × 2 credibility matrix by rows, for the level at the intercept and the slope.</param>
public sealed record GroupTrend(string Group, double Weight, TrendLine? Own, TrendLine Credible, IReadOnlyList<double> Z);

/// <summary>Hachemeister's regression credibility estimates.</summary>
public sealed class CredibilityTrends : Result
{
    internal CredibilityTrends(double at, double within, double[] between, TrendLine collective, IReadOnlyList<GroupTrend> groups) =>
        (At, Within, Between, Collective, Groups) = (at, within, between, collective, groups);

    /// <summary>The time that the estimates are for.</summary>
    public double At { get; }

    /// <summary>The variance of an observation of weight 1 about its group's line.</summary>
    public double Within { get; }

    /// <summary>The 2 × 2 covariance matrix between groups, by rows, of the level at the intercept and the slope.</summary>
    public IReadOnlyList<double> Between { get; }

    /// <summary>The line towards which the groups' are shrunk.</summary>
    public TrendLine Collective { get; }

    /// <summary>The groups, in the order of their names.</summary>
    public IReadOnlyList<GroupTrend> Groups { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("credibility", "Regression credibility",
        [
            ("Collective estimate", Collective.Estimate), ("Collective slope", Collective.Slope),
            ("Variance between intercepts", Between[0]),
            ("Variance between slopes", Between[3]), ("Their covariance", Between[1]), ("Variance within groups", Within),
        ]),
        new("groups", Invariant($"Estimates at time {At}"),
            [
                new("Group"), new("Weight", CellFormat.Fixed(2)), new("Own slope", CellFormat.Significant()),
                new("Own estimate", CellFormat.Significant()), new("Slope", CellFormat.Significant()),
                new("Estimate", CellFormat.Significant()),
            ],
            Groups.Select(ResultCell[] (group) =>
                [group.Group, group.Weight, group.Own?.Slope, group.Own?.Estimate, group.Credible.Slope, group.Credible.Estimate])),
    ];
}
