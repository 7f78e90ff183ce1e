namespace RatingModels;

/// <summary>A table that adds its other columns to each row by key, as a zone by postcode.</summary>
/// <param name="Table">The table, with a row for each key.</param>
/// <param name="Key">The column of the data to look up.</param>
public sealed record LookUp(Dataset Table, string Key)
{
    /// <summary>The table's key column, if its name differs.</summary>
    public string? TableKey { get; init; }

    /// <summary>What a row gets, with a warning, if its key is not in the table. Unless this is set, such a row is refused.</summary>
    public string? Otherwise { get; init; }

    internal Dataset AddTo(Dataset data, Ledger ledger)
    {
        var own = Table[TableKey ?? Key];
        var keys = new KeyCodes(own, data[Key]);
        var added = Table.Columns.Where(column => column != own && !IsSpare(column, data)).ToList();
        foreach (var (row, earlier) in keys.Repeats)
        {
            if (added.Exists(column => column.Text(row) != column.Text(earlier)))
                throw Table.Refusal(row, own.Name, $"is also at {Table.Place(earlier)}, with other values. Keep one of the rows.");
        }

        var name = Path.GetFileName(Table.Source);
        int[] missing = [.. Enumerable.Range(0, data.RowCount).Where(row => keys.Wanted[row] == KeyCodes.None)];
        if (missing.Length > 0 && Otherwise is null)
        {
            throw data.Refusal(missing[0], Key, Invariant($"is not in {name}, which lacks the keys of {missing.Length:N0} rows ")
                + (ledger.IsOfPart ? "or more. " : "in all. ")
                + $"Add them, or give such rows a value with {Setting.Otherwise}.");
        }

        ledger.Warnings.AddRange([.. Table.Warnings, .. LevelSlips.AlikeIn(Table, TableKey ?? Key)]);
        ledger.Respelt(data, Key, [.. keys.Respelt], name);
        ledger.Remark(data, Key, missing, "missing-look-up", $"a '{Key}' that is not in {name}", $"They are given '{Otherwise}'.");
        return added.Aggregate(data, (table, column) =>
            table.WithNew(missing.Length == 0 ? column.Select(keys.Wanted, column.Name) : Filled(column, keys.Wanted)));
    }

    // A separator at the end of each line leaves an empty column with no heading; R and pandas put row numbers under none in every file.
    private bool IsSpare(Column column, Dataset data) =>
        column.Name.Length == 0 && (data.Has("") || Enumerable.Range(0, Table.RowCount).All(column.IsBlank));

    private Column Filled(Column column, int[] rows) =>
        column.IsNumeric && Column.OfText("", [Otherwise]).Number(0) is var number && !double.IsNaN(number)
            ? Column.OfNumbers(column.Name, rows.Select(row => row == KeyCodes.None ? number : column.Number(row)))
            : Column.OfText(column.Name, rows.Select(row => row == KeyCodes.None ? Otherwise : column.Text(row)));
}
