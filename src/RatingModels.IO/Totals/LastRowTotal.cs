namespace RatingModels.IO;

/// <summary>
/// Tells a grand total at the foot of a table, which would double every figure, from a last row of data. It needs only each column's
/// sum, so it serves files that are too long for <see cref="TotalsByArithmetic"/>.
/// </summary>
internal static class LastRowTotal
{
    /// <summary>Whether the row is worth the cost of adding up the file: it has a total's label, or figures and no label at all.</summary>
    public static bool IsSuspect(string[] row) =>
        row.Any(TotalLabels.IsLabel) || (row[0].Length == 0 && row.All(text => NumberText.Read(text).Kind != ValueKind.Text));

    /// <summary>Whether the row adds up the rows above it, whose tallies are given.</summary>
    public static bool IsTotal(string[] row, Tally[] above, char? decimalMark)
    {
        if (!IsSuspect(row))
            return false;
        var (figures, sums, tellingSums) = (0, 0, 0);
        for (var field = 0; field < row.Length; field++)
        {
            if (NumberText.Read(row[field]) is not { IsNumber: true } figure)
                continue;
            var isSum = above[field].AddsUpTo(figure, decimalMark);
            figures++;
            sums += isSum ? 1 : 0;
            tellingSums += isSum && above[field].NonZeroRows > 2 ? 1 : 0;
        }

        // Averages and ratios do not add up, so a label that no other row has needs only one sum, if too long a one to be chance.
        var allAddUp = sums > 0 && sums == figures;
        return HasOwnLabel(row, above) ? allAddUp || tellingSums > 0 : allAddUp && tellingSums > 0;
    }

    /// <summary>The warning for a total that is left out, or for a row that is labelled as one and kept.</summary>
    public static Warning? Describe(string place, RowBlock last, Tally[] above, bool isTotal) =>
        isTotal ? new("total-row", $"{place}: this row is the total of those above, so it is left out.")
        : HasOwnLabel(last.LastRow, above) && !last.LastRow.Contains("All", StringComparer.OrdinalIgnoreCase)
            ? new("total-row-kept", $"{place}: this row is labelled '{last.LastRow.First(TotalLabels.IsLabel)}' "
                + "but is not the sum of the rows above it, so it is used as data. If it is a total, remove it.")
        : null;

    private static bool HasOwnLabel(string[] row, Tally[] above) =>
        row.Where((text, field) => TotalLabels.IsLabel(text) && !above[field].HasTotalLabel(text)).Any();
}
