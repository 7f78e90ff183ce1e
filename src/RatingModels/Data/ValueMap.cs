using System.Collections.ObjectModel;

namespace RatingModels;

/// <summary>A copy of a dictionary that equals any with the same entries, so that records which hold one compare by value.</summary>
internal sealed class ValueMap<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> entries)
    : ReadOnlyDictionary<TKey, TValue>(entries.ToDictionary())
    where TKey : notnull
{
    public static new ValueMap<TKey, TValue> Empty { get; } = new([]);

    public override bool Equals(object? obj) => obj is ValueMap<TKey, TValue> other && Count == other.Count && !this.Except(other).Any();

    public override int GetHashCode() => Count;
}
