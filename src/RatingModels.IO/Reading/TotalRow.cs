namespace RatingModels.IO;

/// <summary>Tells a grand total at the foot of a table, which would double every figure, from a last row of data.</summary>
internal static class TotalRow
{
    private static readonly string[] Words =
    [
        "TOTAL", "TOTALS", "SUM", "ALL", "OVERALL", "TOTAUX", "TOTALE", "TOTALES", "TOTAAL", "EINDTOTAAL", "TOTALT", "SUMME",
        "SUMA", "SUMMA", "SOMME", "GESAMT", "INSGESAMT", "GESAMTSUMME", "GESAMTERGEBNIS", "RAZEM", "ИТОГО", "合計", "合计",
        "SUBTOTAL", "SUB-TOTAL", "SUBTOTALS", "SOUS-TOTAL", "SUBTOTALE", "SUBTOTAAL", "ZWISCHENSUMME", "ERGEBNIS", "SOMA",
        "YHTEENSÄ", "ÖSSZESEN", "CELKEM", "SPOLU", "OGÓŁEM", "UKUPNO", "TOPLAM", "ΣΎΝΟΛΟ", "ВСЕГО", "総計", "小計", "总计", "小计", "합계",
    ];

    /// <summary>Whether the row is worth the cost of adding up the file: it has a total's label, or figures and no label at all.</summary>
    public static bool IsSuspect(string[] row) =>
        row.Any(IsLabel) || (row[0].Length == 0 && row.All(text => NumberText.Read(text).Kind != ValueKind.Text));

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
            ? new("total-row-kept", $"{place}: this row is labelled '{last.LastRow.First(IsLabel)}' "
                + "but is not the sum of the rows above it, so it is used as data. If it is a total, remove it.")
        : null;

    /// <summary>Whether the text is "Total", "Grand total:", "Total général" or the like.</summary>
    public static bool IsLabel(string text) =>
        text.Length <= 40
            && text.ToUpperInvariant().Split([' ', ':', '*', '(', ')', '_'], StringSplitOptions.RemoveEmptyEntries) is [var first, ..] words
        && (Words.Contains(first) || Words.Contains(words[^1])) && (words.Length == 1 || !words.Contains("ALL"));

    private static bool HasOwnLabel(string[] row, Tally[] above) =>
        row.Where((text, field) => IsLabel(text) && !above[field].HasTotalLabel(text)).Any();
}
