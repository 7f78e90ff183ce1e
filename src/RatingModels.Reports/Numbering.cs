namespace RatingModels.Reports;

/// <summary>Numbers things from 0 as they are first met, as a workbook's texts and styles, or a chart's clips.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = [];
    private readonly List<T> items = [];

    public Numbering(params T[] first) => Array.ForEach(first, item => Of(item));

    public IReadOnlyList<T> Items => items;

    public int Of(T item)
    {
        if (numbers.TryGetValue(item, out var number))
            return number;
        numbers[item] = items.Count;
        items.Add(item);
        return items.Count - 1;
    }
}
