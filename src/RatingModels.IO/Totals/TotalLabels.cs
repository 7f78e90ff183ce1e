namespace RatingModels.IO;

/// <summary>What totals are called. A label alone never leaves a row out, since "Total loss" is a level.</summary>
internal static class TotalLabels
{
    private static readonly string[] Words =
    [
        "TOTAL", "TOTALS", "SUM", "ALL", "OVERALL", "TOTAUX", "TOTALE", "TOTALES", "TOTAAL", "EINDTOTAAL", "TOTALT", "SUMME",
        "SUMA", "SUMMA", "SOMME", "GESAMT", "INSGESAMT", "GESAMTSUMME", "GESAMTERGEBNIS", "RAZEM", "ИТОГО", "合計", "合计",
        "SUBTOTAL", "SUB-TOTAL", "SUBTOTALS", "SOUS-TOTAL", "SUBTOTALE", "SUBTOTAAL", "ZWISCHENSUMME", "ERGEBNIS", "SOMA",
        "YHTEENSÄ", "ÖSSZESEN", "CELKEM", "SPOLU", "OGÓŁEM", "UKUPNO", "TOPLAM", "ΣΎΝΟΛΟ", "ВСЕГО", "総計", "小計", "总计", "小计", "합계",
    ];

    /// <summary>Whether the text is "Total", "Grand total:", "Total général" or the like.</summary>
    public static bool IsLabel(string text) => text.Length <= 40 && WordsOf(text) is [var first, ..] words
        && (Words.Contains(first) || Words.Contains(words[^1])) && (words.Length == 1 || !words.Contains("ALL"));

    /// <summary>Whether the text has a total's word, and no others but these, which are in capitals.</summary>
    public static bool SaysOnlyTotal(string text, params string[] others) =>
        WordsOf(text) is var words && words.Any(Words.Contains) && !words.Except(Words).Except(others).Any();

    /// <summary>A quick look at raw text for the commonest labels, which may stand in a column that is not read.</summary>
    public static bool AreMentioned(ReadOnlySpan<byte> text) =>
        text.IndexOf("otal"u8) >= 0 || text.IndexOf("TOTAL"u8) >= 0;

    private static string[] WordsOf(string text) =>
        text.ToUpperInvariant().Split([' ', ':', '*', '(', ')', '_'], StringSplitOptions.RemoveEmptyEntries);
}
