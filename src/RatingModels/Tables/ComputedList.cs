using System.Collections;

namespace RatingModels;

/// <summary>A list whose items are made when they are read, since there may be one for each of millions of rows or cells.</summary>
internal sealed class ComputedList<T>(int count, Func<int, T> itemAt) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => (uint)index < (uint)count ? itemAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator()
    {
        for (var index = 0; index < count; index++)
            yield return itemAt(index);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
