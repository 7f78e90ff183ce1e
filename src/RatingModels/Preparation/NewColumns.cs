namespace RatingModels;

/// <summary>Adds columns to a table, or changes them.</summary>
internal static class NewColumns
{
    /// <summary>The table with a further column, which may not hide one that it has.</summary>
    public static Dataset WithNew(this Dataset data, Column column) =>
        !data.Has(column.Name) ? data.With(column) : throw new RefusalException(
            $"{data.Source} already has a column '{column.Name}', which is the name of one to be added. Rename one of them.")
        {
            File = data.Source,
            Column = column.Name,
        };

    /// <summary>The table with some of its columns changed, each in its own place.</summary>
    public static Dataset Replace(this Dataset data, Func<Column, Column> change)
    {
        var columns = data.Columns.Select(change).ToList();
        return columns.SequenceEqual(data.Columns) ? data : data.WithColumns(columns);
    }

    /// <summary>A heading for a new column.</summary>
    public static string UnusedName(this Dataset table, string name) => table.Has(name) ? table.UnusedName(name + "_1") : name;
}
