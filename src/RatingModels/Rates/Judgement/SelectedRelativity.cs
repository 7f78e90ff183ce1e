namespace RatingModels;

/// <summary>A relativity that the user sets.</summary>
/// <param name="Factor">The factor; for a two-way table both, as <c>a:b</c>.</param>
/// <param name="Level">Its level, or both as <c>young:Comp</c>; for a curve, one of its points.</param>
/// <param name="Relativity">What is published.</param>
public sealed record SelectedRelativity(string Factor, string Level, double Relativity)
{
    /// <summary>The peril that it is for; every peril unless set.</summary>
    public string? Peril { get; init; }

    /// <summary>Why it was chosen.</summary>
    public string? Reason { get; init; }

    internal Origin Origin { get; init; }
}

/// <summary>Where a setting was written, so that a refusal of it can say. It has no part in equality.</summary>
internal readonly record struct Origin(Func<string, RefusalException>? Refuse)
{
    public RefusalException Refusal(string problem) => Refuse?.Invoke(problem) ?? new(problem);

    public bool Equals(Origin other) => true;

    public override int GetHashCode() => 0;
}
