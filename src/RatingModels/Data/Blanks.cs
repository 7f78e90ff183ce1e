namespace RatingModels;

/// <summary>Tells a figure that is not given from one that is mistyped.</summary>
internal static class Blanks
{
    /// <summary>In capitals.</summary>
    public static IReadOnlyList<string> Spellings { get; } = ["", "NA", "N/A", "#N/A", "NULL", "NAN"];

    /// <summary>Whether the row is empty, or holds what R, Excel or a database writes for that.</summary>
    public static bool IsBlank(this Column column, int row) => IsBlank(column.Text(row));

    public static bool IsBlank(string text) => Spellings.Contains(text, StringComparer.OrdinalIgnoreCase);
}
