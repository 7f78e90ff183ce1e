namespace RatingModels;

/// <summary>Whitney's credibility, which weighs each risk against the rest of its group with variances that are given.</summary>
/// <param name="Group">The column of risks.</param>
/// <param name="Response">The column of experience: a total with <see cref="Exposure"/>, or an average with <see cref="Weight"/>.</param>
/// <param name="Within">The variance of the experience of one unit of exposure.</param>
/// <param name="Between">The variance between the risks' true means, σ₃².</param>
public sealed record WhitneySpec(string Group, string Response, double Within, double Between)
{
    /// <summary>The column that a total is divided by.</summary>
    public string? Exposure { get; init; }

    /// <summary>The column that weights an average.</summary>
    public string? Weight { get; init; }

    /// <summary>A book rate, taken as exact, that stands for the rest of the group.</summary>
    public double? BookRate { get; init; }

    /// <summary>Rates each risk of the table.</summary>
    public WhitneyRating Rate(Dataset data)
    {
        Require.Positive(Within, "The variance within risks");
        Require.NotNegative(Between, "The variance between risks");
        Require.NotNegative(BookRate ?? 0, "The book rate");
        var (observed, risks) = (Observations.Read(data, Response, Exposure, Weight), Observations.Groups(data, Group));
        var (weights, means) = observed.Totals(risks);
        if (BookRate is null && weights.Count(weight => weight > 0) < 2)
            throw new RefusalException($"{data.Source} has fewer than two risks with exposure. Give more, or a book rate.");
        var (exposure, total) = (weights.Sum(), weights.Zip(means, (weight, mean) => weight * mean).Sum());
        return new([.. risks.Levels.Select(Weigh)]) { Warnings = [.. observed.Warnings, .. LevelSlips.AlikeIn(data, Group)] };

        WhitneyRisk Weigh(string name, int risk)
        {
            var others = exposure - weights[risk];
            var rest = BookRate ?? (total - weights[risk] * means[risk]) / others;
            var z = BuhlmannStraub.Credibility(weights[risk], Within, Between + (BookRate is null ? Within / others : 0));
            return new(name, weights[risk], weights[risk] > 0 ? means[risk] : null, rest, z, rest + z * (means[risk] - rest));
        }
    }
}

/// <summary>A risk under Whitney's credibility.</summary>
/// <param name="Risk">Its name.</param>
/// <param name="Exposure">Its exposure.</param>
/// <param name="Mean">Its own mean; null without exposure.</param>
/// <param name="Rest">The mean of the other risks, or the book rate.</param>
/// <param name="Z">(σ₂² + σ₃²) / (σ₁² + σ₂² + σ₃²).</param>
/// <param name="Estimate">Z times its own mean, and the remainder from the rest.</param>
public sealed record WhitneyRisk(string Risk, double Exposure, double? Mean, double Rest, double Z, double Estimate);

/// <summary>Risks rated by Whitney's credibility.</summary>
public sealed class WhitneyRating : Result
{
    internal WhitneyRating(IReadOnlyList<WhitneyRisk> risks) => Risks = risks;

    /// <summary>The risks, in the order of their names.</summary>
    public IReadOnlyList<WhitneyRisk> Risks { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("risks", "Whitney's credibility",
            [
                new("Risk"), new("Exposure", CellFormat.Fixed(2)), new("Own mean", CellFormat.Significant()),
                new("The rest", CellFormat.Significant()), new("Z", CellFormat.Fixed(4)), new("Estimate", CellFormat.Significant()),
            ],
            Risks.Select(ResultCell[] (risk) => [risk.Risk, risk.Exposure, risk.Mean, risk.Rest, risk.Z, risk.Estimate]))
        {
            Notes =
            [
                "Z = (b + v/N) / (v/n + b + v/N), with v and b the variances within and between risks, n the risk's exposure " +
                "and N that of the rest. Against a book rate v/N is 0.",
            ],
        },
    ];
}
