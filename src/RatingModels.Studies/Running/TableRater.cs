namespace RatingModels.Studies;

/// <summary>Reads a rate from the priced rows' own column, or looks it up by key in another table.</summary>
internal sealed class TableRater(TableSource source, SourceScope scope, string name, Dataset? table) : Rater(source, scope, name)
{
    public override IEnumerable<string> Columns => table is null ? [source.Column] : source.Keys;

    public override double[] Rates(Dataset rows, Purpose purpose, List<Warning> warnings)
    {
        if (table is null && source.Keys.Count > 0)
            throw new RefusalException($"The {Name} has keys but no file to look them up in. Name the file.");
        if (table is null)
            return Numbers(rows);
        var rateOf = RatesByKey(table);
        var (cells, keys) = KeyCells(rows);
        warnings.AddRange(table.Warnings);
        if (Array.FindIndex(keys, key => !rateOf.ContainsKey(key)) is >= 0 and var cell)
        {
            var labels = keys[cell].Replace("\0", ", ", StringComparison.Ordinal);
            throw rows.RowRefusal(cells.FirstRows[cell], $"{table.Source} has no {source.Column} for {labels}. Add that row.");
        }

        return cells.CellOf.Look(Array.ConvertAll(keys, key => rateOf[key]));
    }

    private Dictionary<string, double> RatesByKey(Dataset data)
    {
        var (cells, keys) = KeyCells(data);
        int FirstLike(int row) => cells.FirstRows[cells.CellOf[row]];
        if (Enumerable.Range(0, data.RowCount).FirstOrDefault(row => FirstLike(row) != row, -1) is >= 0 and var twice)
        {
            var first = data.Place(FirstLike(twice));
            throw data.Refusal(twice, source.Column, $"has the same keys as {first}. Name the keys that tell the rows apart.");
        }

        return keys.Zip(Numbers(data).Select(cells.FirstRows)).ToDictionary();
    }

    private (Cells Cells, string[] Keys) KeyCells(Dataset data) =>
        KeyCells([.. source.Keys.Select(key => data[key].ToFactor(key))], data.RowCount);

    private double[] Numbers(Dataset data)
    {
        var numbers = data[source.Column].Numbers();
        return Array.FindIndex(numbers, number => !(number >= 0)) is >= 0 and var row
            ? throw data.Refusal(row, source.Column, $"is no {Name}. Give a number of 0 or more.")
            : numbers;
    }
}
