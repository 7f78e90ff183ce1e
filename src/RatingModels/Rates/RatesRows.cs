namespace RatingModels;

/// <summary>One relativity of a manual, beside what the premiums indicate and what is charged today.</summary>
/// <param name="Peril">The peril.</param>
/// <param name="Factor">The factor; for a two-way table both, as <c>a:b</c>.</param>
/// <param name="Level">The level, or both, or a curve's point as <c>at 5000</c>.</param>
/// <param name="Indicated">What balances each level's income, with no judgement.</param>
/// <param name="Selected">What is published.</param>
public sealed record ManualRelativity(string Peril, string Factor, string Level, double Indicated, double Selected)
{
    /// <summary>Its standing business. A risk between two points of a curve is shared between them.</summary>
    public double Exposure { get; internal init; }

    /// <summary>Today's relativity on the same base level; null if it is not known.</summary>
    public double? Current { get; internal init; }

    /// <summary>The user's reason for a selection, or the rule that moved it from the indicated; null if only rounding did.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Whether the table's other levels are stated against this one.</summary>
    public bool IsBase { get; internal init; }

    /// <summary>What the peril earns from the level over its target, as a share of that, at the full indication.</summary>
    public double? Overcharge { get; internal init; }
}

/// <summary>One peril of a manual.</summary>
/// <param name="Peril">Its name.</param>
/// <param name="BaseRate">What it charges where every relativity is 1.</param>
/// <param name="Share">Its share of what the perils bring in together.</param>
public sealed record PerilRate(string Peril, double BaseRate, double Share);

/// <summary>A step between neighbouring levels of an ordered factor that calls for a second look.</summary>
/// <param name="Peril">The peril.</param>
/// <param name="Factor">The factor or table.</param>
/// <param name="From">The earlier level.</param>
/// <param name="To">The later level.</param>
/// <param name="Change">The change in the published relativity, as a share.</param>
/// <param name="IsReversal">Whether it goes against the steps around it.</param>
/// <param name="IsJump">Whether one of the two levels pays over 25% more than the other.</param>
internal sealed record LevelStep(string Peril, string Factor, string From, string To, double Change, bool IsReversal, bool IsJump)
{
    public string Finding => !IsJump ? "reversal" : IsReversal ? "reversal, jump" : "jump";
}
