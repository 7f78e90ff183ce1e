namespace RatingModels;

/// <summary>What a split plan does with a claim above a split point.</summary>
public enum LargeClaimRule
{
    /// <summary>Each layer takes the slice of the claim that lies in it.</summary>
    Cap,

    /// <summary>The lower layers leave the claim out, and the layer that it ends in takes it whole.</summary>
    Exclude,
}

/// <summary>A split or multi-split plan: claims are cut into layers, and each layer has a credibility of its own.</summary>
/// <param name="Splits">The claim sizes at which the layers meet, rising.</param>
public sealed record SplitPlan(params IReadOnlyList<double> Splits)
{
    /// <summary>The claim sizes at which the layers meet, rising.</summary>
    public IReadOnlyList<double> Splits { get; init => field = new ValueList<double>(value); } = new ValueList<double>(Splits);

    /// <summary>
    /// Each layer's share of expected losses, from the lowest; the top layer has the rest. By default, as in all the claims.
    /// </summary>
    public IReadOnlyList<double>? Shares { get; init => field = Copy(value); }

    /// <summary>The exposure at which each layer is fully credible, from the lowest. Further layers have no credibility.</summary>
    public IReadOnlyList<double>? FullSizes { get; init => field = Copy(value); }

    /// <summary>Each layer's credibility whatever the risk's size, in place of <see cref="FullSizes"/>.</summary>
    public IReadOnlyList<double>? Credibilities { get; init => field = Copy(value); }

    /// <summary>The credibility of a layer at full size, by which every credibility is scaled.</summary>
    public double MaximumCredibility { get; init; } = 1;

    /// <summary>The share of the premium that is not for claims.</summary>
    public double Loading { get; init; }

    /// <summary>What is done with a claim above a split point.</summary>
    public LargeClaimRule LargeClaims { get; init; }

    /// <summary>Finds each risk's modification.</summary>
    /// <param name="risks">One or more rows for each risk, which are added up.</param>
    /// <param name="claims">A row for each claim of the same periods.</param>
    /// <param name="group">The column, in both tables, that names the risk.</param>
    /// <param name="exposure">The risks' column of exposure.</param>
    /// <param name="premium">The risks' column of manual premium.</param>
    /// <param name="amount">The claims' column of amounts.</param>
    public SplitRating Rate(Dataset risks, Dataset claims, string group, string exposure, string premium, string amount)
    {
        Check();
        var names = Observations.Groups(risks, group);
        var (sizes, premiums) = (names.Codes.Sum(risks.ZeroOrMore(exposure)), names.Codes.Sum(risks.ZeroOrMore(premium)));
        foreach (var row in Enumerable.Range(0, risks.RowCount).Where(row => premiums[names.Codes[row]] == 0))
            throw risks.Refusal(row, premium, "leaves this risk with no premium to modify. Give its manual premium.");
        var actual = Losses(names, claims, amount, risks.Source);
        var shares = Shares is null ? SharesOf(actual) : [.. Shares, 1 - Shares.Sum()];
        return new([.. names.Levels.Select(Modify)])
        {
            Warnings = [.. risks.Warnings, .. claims.Warnings, .. LevelSlips.AlikeIn(risks, group)],
        };

        SplitRisk Modify(string name, int risk) => new(name, sizes[risk], premiums[risk],
        [
            .. shares.Select((share, layer) => new SplitLayer(Floor(layer), layer < Splits.Count ? Splits[layer] : null,
                share * premiums[risk] * (1 - Loading), actual[risk][layer], MaximumCredibility * Credibility(layer, share, sizes[risk]))),
        ]);
    }

    /// <summary>Coe's n / (k n + K), with K set so that it reaches 1 at the full size.</summary>
    internal static double Credibility(double size, double share, double fullSize) =>
        size > 0 ? Math.Min(1, size / (share * size + (1 - share) * fullSize)) : 0;

    internal static double Fraction(double value, string what) => Require.That(value is >= 0 and <= 1, value, what, "from 0 to 1");

    private static ValueList<double>? Copy(IReadOnlyList<double>? values) => values is null ? null : new(values);

    private double Credibility(int layer, double share, double size) => FullSizes is null
        ? Credibilities!.ElementAtOrDefault(layer)
        : layer < FullSizes.Count ? Credibility(size, share, FullSizes[layer]) : 0;

    private double Floor(int layer) => layer == 0 ? 0 : Splits[layer - 1];

    private double[][] Losses(Factor names, Dataset claims, string amount, string source)
    {
        var losses = names.Levels.ToDictionary(name => name, _ => new double[Splits.Count + 1]);
        var owners = claims[names.Name];
        foreach (var (row, size) in (claims.RowCount > 0 ? claims.ZeroOrMore(amount) : []).Index())
        {
            if (!losses.TryGetValue(owners.Text(row), out var layers))
            {
                throw claims.Refusal(row, names.Name,
                    $"is not a risk of {source}. {Names.Suggest(owners.Text(row), names.Levels)} Add the risk there, or correct the name.");
            }

            var top = Splits.Count(split => size > split);
            layers[top] += LargeClaims == LargeClaimRule.Cap ? size - Floor(top) : size;
            for (var layer = 0; layer < top && LargeClaims == LargeClaimRule.Cap; layer++)
                layers[layer] += Splits[layer] - Floor(layer);
        }

        return [.. names.Levels.Select(name => losses[name])];
    }

    private double[] SharesOf(double[][] actual)
    {
        var totals = Enumerable.Range(0, Splits.Count + 1).Select(layer => actual.Sum(risk => risk[layer])).ToArray();
        return totals.Contains(0)
            ? throw new RefusalException("A layer has no claims, so the claims cannot give its share of the losses. Give the shares.")
            : Array.ConvertAll(totals, total => total / totals.Sum());
    }

    private void Check()
    {
        Require.Share(Loading, "The loading");
        Fraction(MaximumCredibility, "The maximum credibility");
        if (Splits.Count == 0 || (Shares is not null && Shares.Count != Splits.Count))
            throw new RefusalException("Give one split point or more and, if any shares, one for the layer below each split point.");
        if (FullSizes is null == Credibilities is null || (FullSizes ?? Credibilities)!.Count > Splits.Count + 1)
            throw new RefusalException("Give either sizes for full credibility or credibilities, and at most one for each layer.");
        foreach (var (layer, split) in Splits.Index())
            Require.That(split > Floor(layer), split, "A split point", Invariant($"above {Floor(layer)}, as split points rise from 0"));
        foreach (var share in Shares ?? [])
            Require.Positive(share, "A layer's share");
        Require.Share(Shares?.Sum() ?? 0, "The sum of the shares below the top layer");
        foreach (var size in FullSizes ?? [])
            Require.Positive(size, "The size for full credibility");
        foreach (var z in Credibilities ?? [])
            Fraction(z, "A credibility");
    }
}
