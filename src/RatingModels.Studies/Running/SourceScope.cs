namespace RatingModels.Studies;

/// <summary>The risks that a source prices: those that meet its own conditions, and not those of a source before it.</summary>
internal sealed record SourceScope(IReadOnlyDictionary<string, string> Where, ValueList<IReadOnlyDictionary<string, string>> Earlier)
{
    /// <summary>Whether an earlier source takes every risk that this one could.</summary>
    public bool IsHidden => Earlier.Any(conditions => Beyond(conditions).Count == 0);

    public static SourceScope Of(IReadOnlyList<RateSource> sources, int index) =>
        new(sources[index].Where, new(sources.Take(index).Select(source => source.Where)));

    /// <summary>The rows that it prices, as far as the table has the columns to tell.</summary>
    public int[] Rows(Dataset table, bool refuseUnknown)
    {
        var taken = Earlier.Select(Beyond)
            .Where(conditions => conditions.TrueForAll(condition => table.Has(condition.Column)))
            .SelectMany(conditions => RowFilter.Rows(table, conditions, refuseUnknown: false))
            .ToHashSet();
        var own = OwnRows(table, refuseUnknown);
        return taken.Count == 0 ? own : Array.FindAll(own, row => !taken.Contains(row));
    }

    /// <summary>The rows that meet its own conditions, whatever the earlier sources take.</summary>
    public int[] OwnRows(Dataset table, bool refuseUnknown) =>
        RowFilter.Rows(table, Where.Where(entry => table.Has(entry.Key)).Select(entry => (entry.Key, entry.Value)), refuseUnknown);

    // An earlier source's conditions, less those that this one's risks all meet.
    private List<(string Column, string Value)> Beyond(IReadOnlyDictionary<string, string> conditions) =>
    [
        .. from condition in conditions
           where !Where.Any(own => Names.Match(own.Key, condition.Key) && Names.Match(own.Value, condition.Value))
           select (condition.Key, condition.Value),
    ];
}
