namespace RatingModels;

/// <summary>The level at which a factor's unseen values are priced.</summary>
/// <param name="Level">Its position; one past the last level stands for the collective, or for the dearest entry.</param>
/// <param name="Code">The code of the warning that counts such values.</param>
/// <param name="Advice">What the warning says was done.</param>
internal sealed record Fallback(int Level, string Code, string Advice)
{
    public static Fallback Base(IReadOnlyList<string> levels, int level) =>
        new(level, "unseen-levels", $"The base level, {levels[level]}, is used instead.");

    /// <summary>A tariff's base, which is its cheapest level.</summary>
    public static Fallback Cheapest(IReadOnlyList<string> levels, int level)
    {
        var fallback = Base(levels, level);
        var safer = Setting.UnseenAtDearest.IfOffered($"; {Setting.UnseenAtDearest} does not");
        return fallback with { Advice = $"{fallback.Advice} That may undercharge{safer}." };
    }
}
