namespace RatingModels;

/// <summary>A group's experience and its credibility estimate.</summary>
/// <param name="Path">Its name, after those of the groups that hold it.</param>
/// <param name="Weight">Its exposure; in an outer tier, the sum of its members' Z unless they have none.</param>
/// <param name="Mean">Its own mean under those weights; null without exposure.</param>
/// <param name="Z">The credibility of that mean.</param>
/// <param name="Estimate">Z times its mean, and the rest from the estimate of the group that holds it.</param>
public sealed record GroupEstimate(IReadOnlyList<string> Path, double Weight, double? Mean, double Z, double Estimate);

/// <summary>The groups of one column.</summary>
/// <param name="Column">The column's name.</param>
/// <param name="Between">The variance between its groups, as estimated. A negative one gives no credibility.</param>
/// <param name="Groups">The groups, in the order of their names.</param>
public sealed record CredibilityTier(string Column, double Between, IReadOnlyList<GroupEstimate> Groups);

/// <summary>Bühlmann-Straub or hierarchical credibility estimates.</summary>
public sealed class CredibilityEstimates : Result
{
    internal CredibilityEstimates(double within, double collective, IReadOnlyList<CredibilityTier> tiers) =>
        (Within, Collective, Tiers) = (within, collective, tiers);

    /// <summary>The variance of an observation of weight 1 about its group's true mean.</summary>
    public double Within { get; }

    /// <summary>The mean towards which the outermost groups are shrunk.</summary>
    public double Collective { get; }

    /// <summary>A tier for each column of groups, outermost first.</summary>
    public IReadOnlyList<CredibilityTier> Tiers { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("credibility", Tiers.Count == 1 ? "Bühlmann-Straub credibility" : "Hierarchical credibility",
        [
            ("Collective mean", Collective),
            .. Tiers.Select(tier => ($"Variance between levels of {tier.Column}", (ResultCell)tier.Between)),
            ("Variance within groups", Within),
            ("Weight for Z of one half", Tiers[^1].Between > 0 ? Within / Tiers[^1].Between : (double?)null),
        ]),
        .. Tiers.Select(Table),
    ];

    private ResultTable Table(CredibilityTier tier, int depth) => new(
        depth == Tiers.Count - 1 ? "groups" : Invariant($"tier-{depth + 1}"), $"Estimates by {tier.Column}",
        [
            .. Tiers.Take(depth + 1).Select(outer => new ResultColumn(outer.Column)),
            new("Weight", CellFormat.Fixed(2)), new("Own mean", CellFormat.Significant()), new("Z", CellFormat.Fixed(4)),
            new("Estimate", CellFormat.Significant()),
        ],
        tier.Groups.Select(ResultCell[] (group) => [.. group.Path, group.Weight, group.Mean, group.Z, group.Estimate]))
    {
        Notes =
        [
            $"Estimate = Z × own mean + (1 − Z) × {(depth == 0 ? "collective mean" : $"the estimate of its {Tiers[depth - 1].Column}")}." +
            (depth < Tiers.Count - 1 && Tiers[depth + 1].Between > 0 ? " A weight here is the sum of the members' Z." : ""),
        ],
    };
}
