namespace RatingModels;

internal static class UsedRowsOfData
{
    /// <summary>The rows that a model can use, with every column of the table.</summary>
    public static Dataset UsedRows(this ModelData data) => data.Sample.Rows is { } rows ? data.Table.Select(rows) : data.Table;
}
