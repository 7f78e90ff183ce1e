namespace RatingModels;

/// <summary>What some business, whose existing premiums are known, pays on average today and would pay.</summary>
/// <param name="Weight">The amount of business.</param>
/// <param name="Existing">Its average premium today.</param>
/// <param name="Proposed">Its average premium by the proposed tariff.</param>
/// <param name="Renewal">Its average premium after any cap on changes.</param>
public sealed record PremiumChange(double Weight, double Existing, double Proposed, double Renewal)
{
    /// <summary>The proposed premium over the existing, less 1.</summary>
    public double Change => Proposed / Existing - 1;

    /// <summary>The renewal premium over the existing, less 1.</summary>
    public double RenewalChange => Renewal / Existing - 1;
}

/// <summary>The change for one level of a rating factor.</summary>
/// <param name="Factor">A factor of the proposed tariff.</param>
/// <param name="Level">Its level.</param>
/// <param name="Premiums">What the level's business pays.</param>
public sealed record LevelImpact(string Factor, string Level, PremiumChange Premiums);

/// <summary>The change for one rating cell.</summary>
/// <param name="Levels">Its level of each factor of the proposed tariff.</param>
/// <param name="Premiums">What the cell's business pays.</param>
public sealed record CellImpact(IReadOnlyList<string> Levels, PremiumChange Premiums);
