namespace RatingModels;

internal static class RowRefusals
{
    /// <summary>Refuses a row that cannot be priced, where no one column is at fault.</summary>
    public static RefusalException RowRefusal(this Dataset rows, int row, string problem) =>
        new($"{rows.Source}, {rows.Place(row)}: {problem}") { File = rows.Source, Line = rows.Line(row) };
}
