using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>The lines that a SQL client prints around the rows of a result.</summary>
internal static partial class ClientText
{
    private const string Number = @"(?<count>[0-9]{1,12}|[0-9]{1,3}([,.' \u00a0][0-9]{3}){1,3})";

    private const string Rows = "(rows?|records?|zeilen?|datensatz|datensätze|satz|sätze|lignes?|enregistrements?|filas?|registros?|"
        + "linhas?|riga|righe|rij|rijen|rad|rader|rækker?|riviä?|wiersz[ey]?|řád(ka|ky|ek|ků)|sor|satır|σειρ(ά|ές)|строк[аи]?|"
        + @"ряд(ок|ки|ків)|მწკრივი)\b";

    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=+|:,;\" \t\r\n─═│┌┬┐├┼┤└┴┘");

    /// <summary>Whether the line is a rule of dashes, or the border of a box. One dash alone is a missing value.</summary>
    public static bool IsRule(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(RuleMarks)
        && (line.Contains("--", StringComparison.Ordinal) || line.Contains("==", StringComparison.Ordinal) || line.ContainsAny('─', '═'));

    /// <summary>The number of rows that the line states; null if it is not such a line.</summary>
    public static long? RowCount(string line) => Bare(line) is var bare && MayBeFooter(bare) && Count().Match(bare) is { Success: true } hit
        ? long.Parse(string.Concat(hit.Groups["count"].Value.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
        : null;

    /// <summary>Whether the line is a client's prompt, or its note of the time taken.</summary>
    public static bool IsRemark(string line) => Bare(line) is var bare && MayBeFooter(bare) && Remark().IsMatch(bare);

    public static bool IsAny(string line) => IsRule(line) || RowCount(line) is not null || IsRemark(line);

    // A spreadsheet pads the line with delimiters.
    private static string Bare(string line) => line.AsSpan().Trim(" \t\r\n,;|\"").ToString();

    // Spares a clean file the time that the patterns take to start.
    private static bool MayBeFooter(string line) => line.Length < 120 && (line is [>= '0' and <= '9', ..]
        ? line.AsSpan().TrimStart("0123456789,.'\u00a0") is [' ' or '行' or '개', ..]
        : line is ['(', .., ')'] or ['S', 'Q', 'L', '>', ..] || line.Contains(": ", StringComparison.Ordinal));

    // (4 rows), 4 rows selected., 4 rows in set (0.01 sec), (строк обработано: 4), and Hive's Fetched: 4 row(s).
    [GeneratedRegex(@"^((Time taken: [0-9.,]+ seconds, Fetched: |\()?" + Number + @" ?(" + Rows + @"|개? ?행|行)([\p{L} /]|\(\p{L}+\))*"
        + @"(, [0-9]+ warnings? )?(\([0-9.,]+ [a-z0-9. ]+\))?[).。]?|\((\p{L}+ )?" + Rows + @"( \p{L}+)?: " + Number + @"\))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Count();

    [GeneratedRegex(@"^((Completion time|Time|Time taken|Elapsed): [0-9][^,;|\t]*$|SQL> )")]
    private static partial Regex Remark();
}
