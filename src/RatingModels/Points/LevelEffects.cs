namespace RatingModels;

/// <summary>What is known of each level of a factor whose levels are to be grouped.</summary>
/// <param name="Levels">The levels, which need not all have business.</param>
/// <param name="Effects">The log of each one's relativity, against any base.</param>
/// <param name="Weights">How much each counts in its group.</param>
internal sealed record LevelEffects(IReadOnlyList<string> Levels, double[] Effects, double[] Weights)
{
    /// <summary>Whether the effects are all that the level does to a premium, so that the groups' points can be set from them.</summary>
    public bool AreComplete { get; init; }
}
