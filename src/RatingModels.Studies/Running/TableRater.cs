namespace RatingModels.Studies;

/// <summary>Reads a rate from the priced rows' own column, or looks it up by key in another table.</summary>
internal sealed class TableRater(TableSource source, string name, Dataset? table) : Rater(source, name)
{
    public override IEnumerable<string> Columns => table is null ? [source.Column] : source.Keys;

    public override double[] Rates(Dataset rows, bool arePast, List<Warning> warnings)
    {
        if (table is null)
            return source.Keys.Count == 0 ? Numbers(rows) : throw new RefusalException($"The {Name} has keys but no file to look them up in. Name the file.");
        var (known, knownKeys) = KeyCells([.. source.Keys.Select(key => table[key].ToFactor(key))], table.RowCount);
        if (Enumerable.Range(0, table.RowCount).FirstOrDefault(row => known.FirstRows[known.CellOf[row]] != row, -1) is >= 0 and var twice)
            throw table.Refusal(twice, source.Column, $"has the same keys as {table.Place(known.FirstRows[known.CellOf[twice]])}. Name the keys that tell the rows apart.");
        var rateOf = knownKeys.Zip(Numbers(table)).ToDictionary();
        var (cells, keys) = KeyCells([.. source.Keys.Select(key => rows[key].ToFactor(key))], rows.RowCount);
        warnings.AddRange(table.Warnings);
        return cells.CellOf.Look(RowArrays.Make(keys.Length, cell => rateOf.TryGetValue(keys[cell], out var rate) ? rate : throw new RefusalException(
            $"{rows.Source}, {rows.Place(cells.FirstRows[cell])}: {table.Source} has no {source.Column} for {keys[cell].Replace("\0", ", ", StringComparison.Ordinal)}. Add that row.")
        { File = rows.Source, Line = rows.Line(cells.FirstRows[cell]) }));
    }

    private double[] Numbers(Dataset data) => data[source.Column].Numbers() is var numbers && Array.FindIndex(numbers, number => !(number >= 0)) is >= 0 and var row
        ? throw data.Refusal(row, source.Column, $"is no {Name}. Give a number of 0 or more.")
        : numbers;
}
