namespace RatingModels;

/// <summary>The credits of a split plan whose excess layer has no credibility, by size of risk and primary loss ratio.</summary>
public sealed class CreditTable : Result
{
    private readonly double primaryShare, fullSize, loading, maximumCredibility;

    /// <summary>Describes the plan.</summary>
    /// <param name="primaryShare">The primary layer's share of expected losses, k.</param>
    /// <param name="fullSize">The exposure for full credibility.</param>
    /// <param name="loading">The share of the premium that is not for claims, L.</param>
    /// <param name="maximumCredibility">The credibility at full size.</param>
    public CreditTable(double primaryShare, double fullSize, double loading, double maximumCredibility = 1)
    {
        this.primaryShare = Require.That(primaryShare is > 0 and < 1, primaryShare, "The primary share", "between 0 and 1, such as 0.8");
        this.fullSize = Require.Positive(fullSize, "The size for full credibility");
        this.loading = Require.Share(loading, "The loading");
        this.maximumCredibility = SplitPlan.Fraction(maximumCredibility, "The maximum credibility");
        Sizes = [fullSize / 100, fullSize / 20, fullSize / 10, fullSize / 2, fullSize];
    }

    /// <summary>The exposures of the columns; if none, from a hundredth of the full size up.</summary>
    public IReadOnlyList<double> Sizes { get; init => field = value.Count == 0 ? field : [.. value.Select(Size)]; } = [];

    /// <summary>The primary loss ratios of the rows; if none, 10% to 70%.</summary>
    public IReadOnlyList<double> LossRatios
    {
        get;
        init => field = value.Count == 0 ? field : [.. value.Select(LossRatio)];
    } = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7];

    /// <summary>The primary credibility of a risk of that exposure.</summary>
    public double Credibility(double size) =>
        maximumCredibility * SplitPlan.Credibility(Require.NotNegative(size, "A size"), primaryShare, fullSize);

    /// <summary>The credit as a share of the premium. A negative one, which the table prints as nil, is a surcharge.</summary>
    public double Credit(double size, double lossRatio) => Credibility(size) * (primaryShare - lossRatio / (1 - loading));

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("credits", "Credits by primary loss ratio and exposure",
            [new("Loss ratio"), .. Sizes.Select(size => new ResultColumn(Invariant($"{size:#,0.##}"), CellFormat.Percent()))],
            [
                ["Z", .. Sizes.Select(size => new ResultCell(Credibility(size), CellFormat.Fixed(3)))],
                .. LossRatios.Select(ResultCell[] (ratio) =>
                [
                    CellFormat.Percent().Show(ratio),
                    .. Sizes.Select(size => Credit(size, ratio) is > 1e-12 and var credit ? new ResultCell(credit) : new ResultCell("nil")),
                ]),
            ])
        {
            Notes =
            [
                Invariant($"Credit = Z × ({primaryShare} − loss ratio / {1 - loading:G6}), ") +
                Invariant($"with K = {(1 - primaryShare) * fullSize:G6} in Z. ") +
                $"It is nil from a loss ratio of {CellFormat.Percent().Show(primaryShare * (1 - loading))}.",
            ],
        },
    ];

    private static double Size(double size) => Require.Positive(size, "A size");

    private static double LossRatio(double ratio) =>
        Require.That(ratio is >= 0 and < 5, ratio, "A loss ratio", "from 0 to below 5: 0.3 for 30%");
}
