namespace RatingModels;

/// <summary>Work on sequences of any kind.</summary>
internal static class Sequences
{
    /// <summary>Each item's position, counted from 0. The items must all differ.</summary>
    public static Dictionary<T, int> Positions<T>(this IEnumerable<T> items)
        where T : notnull => items.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
}
