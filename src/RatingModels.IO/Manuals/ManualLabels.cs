using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>
/// Keeps a manual's labels from a spreadsheet's guesses. Opening a CSV file, one makes 1234 of 01234, 60 of 60+ and a date of 1/2, quoted
/// or not, and so changes prices. It leaves alone what follows an apostrophe, which the manual's reader takes off again.
/// </summary>
internal static partial class ManualLabels
{
    /// <summary>The long table, to be written as CSV.</summary>
    public static ResultTable ForCsv(RateManual manual) => Guard(manual.ToTable(), NeedsGuard);

    /// <summary>The long table for cells of text, in which only a label that seems to have a guard needs one.</summary>
    public static ResultTable ForWorkbook(RateManual manual) => Guard(manual.ToTable(), label => Unguarded(label) != label);

    /// <summary>A label without its guard. The apostrophe of 's-Hertogenbosch guards nothing, and stays.</summary>
    public static string Unguarded(string text) => text is ['\'', .. var rest] && NeedsGuard(rest) ? rest : text;

    private static ResultTable Guard(ResultTable table, Func<string, bool> needsGuard) => new(table.Name, table.Title, table.Columns,
        table.Rows.Select(row => row.Select(cell => cell.Text is { } label && needsGuard(label) ? "'" + label : cell).ToArray()));

    private static bool NeedsGuard(string text)
    {
        var label = text.TrimStart('\'');
        return CsvOutput.IsFormula(label.AsSpan().TrimStart())
            || (bool.TryParse(label, out _) && label is not ("TRUE" or "FALSE"))
            || (label.AsSpan().ContainsAnyInRange('0', '9') && Figures().IsMatch(label) && !IsPlainNumber(label) && !IsPlainBand(label));
    }

    // Excel writes a longer number back with an exponent, or rounded.
    private static bool IsPlainNumber(string label) => label.Length <= 11 && PlainNumber().IsMatch(label);

    // 4-7 may be a day and a month, but 25-34 is no date.
    private static bool IsPlainBand(string label) =>
        label.Split('-') is [var low, var high] && Array.TrueForAll([low, high], end =>
            int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 12);

    // All that numbers, amounts, dates and times are written with.
    [GeneratedRegex(@"^(?:[0-9\s.,:/+%()\p{Sc}-]|(?<=[0-9.])[et](?=[-+0-9])|[ap]m?$|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may"
        + "|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Figures();

    [GeneratedRegex(@"^(?:0|-?(?:[1-9][0-9]*|0(?=\.(?!0000)))(?:\.[0-9]*[1-9])?)$")]
    private static partial Regex PlainNumber();
}
