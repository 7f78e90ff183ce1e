namespace RatingModels;

/// <summary>The number of claims for full credibility, with its working.</summary>
public sealed class CredibilityStandard : Result
{
    private readonly double sizeFactor, trendFactor;

    internal CredibilityStandard(StandardSpec spec, double deviate, double sizeFactor, double trendFactor) =>
        (Spec, Deviate, this.sizeFactor, this.trendFactor) = (spec, deviate, sizeFactor, trendFactor);

    /// <summary>What was asked.</summary>
    public StandardSpec Spec { get; }

    /// <summary>The normal deviate that holds the probability between its negative and itself.</summary>
    public double Deviate { get; }

    /// <summary>The claims needed, unrounded.</summary>
    public double Claims => Math.Pow(Deviate / Spec.Tolerance, 2) * sizeFactor * trendFactor;

    /// <summary>The claims observed and their credibility by each rule, once <see cref="Weigh"/> has given them.</summary>
    public IReadOnlyList<(PartialCredibility Scale, double Claims, double Z)> Partial { get; private init; } = [];

    /// <summary>The standard with the credibility of so many claims by each rule. K is half the standard unless given.</summary>
    public CredibilityStandard Weigh(double claims, double? k = null) => new(Spec, Deviate, sizeFactor, trendFactor)
    {
        Warnings = Warnings,
        Partial = [.. Enum.GetValues<PartialRule>()
            .Select(rule => new PartialCredibility(rule, Claims, rule == PartialRule.SquareRoot ? null : k))
            .Select(scale => (scale, claims, scale.Z(claims)))],
    };

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        List<ResultTable> tables = [.. Spec.Sizes?.ToTables() ?? []];
        tables.Add(ResultTable.Summary("standard", $"Standard for full credibility: {Names.Spell(Spec.Basis)}",
        [
            ("Probability", new(Spec.Probability, CellFormat.Percent(2))),
            ("Tolerance, k", new(Spec.Tolerance, CellFormat.Percent(2))),
            ("Normal deviate, z", Deviate),
            ("(z / k)²", Math.Pow(Deviate / Spec.Tolerance, 2)),
            (Spec.Basis == StandardBasis.Severity ? "× cv²" : "× (1 + cv²)",
                Spec.Basis == StandardBasis.Frequency ? default(ResultCell) : sizeFactor),
            ("× (1 + 1 / r), for a trend", Spec.TrendRatio is null ? default(ResultCell) : trendFactor),
            ("Claims needed", new(Claims, CellFormat.Count)),
        ]));
        if (Partial.Count > 0)
        {
            tables.Add(new("partial", Invariant($"Credibility of n = {Partial[0].Claims:#,0.##} claims"),
                [new("Rule"), new("Formula"), new("Z", CellFormat.Fixed(3))],
                Partial.Select(row => new ResultCell[] { Names.Spell(row.Scale.Rule), row.Scale.Formula, row.Z })));
        }

        return tables;
    }
}
