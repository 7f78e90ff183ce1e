namespace RatingModels;

/// <summary>
/// <c>fuse(x, strength = 40)</c>: penalises the sizes of the steps between neighbouring levels, which come to share relativities.
/// </summary>
internal sealed class FuseVariable(Variable inner, IReadOnlyList<double>? strengths, ColumnValue? key)
    : AbsoluteVariable("fuse", inner, strengths, key)
{
    public static TermKind Kind { get; } = KindOf("fuse", (inner, strengths, key) => new FuseVariable(inner, strengths, key));

    /// <summary>Whether the levels, before any merging, are numbers or ranges of them, or are listed in the formula.</summary>
    public static bool HasOrder(FactorPredictor factor)
    {
        var rule = factor.Placement.Rule;
        return rule.HasOrder
            || factor.Levels.Except(rule.Groups.Values).Union(rule.Groups.Keys).Except([Factor.Missing]).All(LevelOrder.OpensWithNumber);
    }

    public override Roughness RoughnessOf(IReadOnlyList<Predictor> predictors) =>
        Chain((FactorPredictor)predictors[0]) is { Count: > 1 } chain
            ? Sizes(Roughness.Differences(chain, 1))
            : throw new RefusalException($"{Text} needs two levels to fuse, and '{Column}' has fewer. Take the term out.")
            { Column = Column };

    protected override bool HasCentre(LevelRule rule) => false;
}
