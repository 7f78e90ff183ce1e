namespace RatingModels;

/// <summary>Codes one column alike in every batch: by its text, or by its bands if the formula makes nothing else of it.</summary>
/// <param name="first">The column in the first batch.</param>
/// <param name="bands">Every use of the column, if they are all bands.</param>
internal sealed class GroupColumn(Column first, LevelRule[]? bands)
{
    private readonly Dictionary<(string? Text, int Bands), int> codeOf = [];
    private readonly List<string> labels = [];
    private readonly List<double> numbers = [];

    public string Name => first.Name;

    /// <summary>The code of each row. Only values that occur are coded, so a row that was left out stands for nothing.</summary>
    public int[] Code(Column column)
    {
        var own = (column as CodedColumn)?.Codes;
        var codes = new int[column.Length];
        var known = new int?[own?.Range ?? 0];
        for (var row = 0; row < codes.Length; row++)
            codes[row] = own is null ? Code(column, row) : known[own[row]] ??= Code(column, row);
        return codes;
    }

    public Column ToColumn(int[] codes) =>
        new CodedColumn(Name, Codes.Of(codes, labels.Count), [.. labels], [.. numbers], first.IsNumeric) { Ambiguity = first.Ambiguity };

    private int Code(Column column, int row)
    {
        // Every banding rises with the value, so the sum of the bands changes whenever any of them does.
        var number = column.NumberIfSure(row);
        var place = 0;
        foreach (var band in bands ?? [])
            place += band.Bands!.Find(band.Source.Apply(number));
        var key = (bands is null || double.IsNaN(number) ? column.Text(row) : null, place);
        if (codeOf.TryGetValue(key, out var code))
            return code;
        labels.Add(column.Text(row));
        numbers.Add(number);
        return codeOf[key] = labels.Count - 1;
    }
}
