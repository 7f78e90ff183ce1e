using System.Globalization;

namespace RatingModels.IO;

/// <summary>Reads numbers as people and spreadsheets write them: £1,200.50, (1 200,50 €), 12.5%, 1'200-, 1.200,-, 1.2E+3.</summary>
internal static class NumberSpelling
{
    private const int Longest = 100;

    private static readonly string[] MissingMarks = ["NA", "N/A", "N.A.", "NULL", "(NULL)", "<NA>", "NAN", "\\N", ".", "-", "?"];

    // Longer names stand before those that they contain. A lone letter is no currency: R82 is a region.
    private static readonly string[] Currencies =
    [
        "US$", "AU$", "NZ$", "HK$", "CA$", "R$", "A$", "C$", "S$", "EUR", "GBP", "USD", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK",
        "DKK", "PLN", "CZK", "HUF", "BRL", "ZAR", "INR", "JPY", "CNY", "kr.", "kr", "SFr.", "Fr.", "zł", "Kč",
        .. ThreeDigits.Dinars,
    ];

    public static NumberText Read(ReadOnlySpan<char> text)
    {
        if (text.Length <= Longest && text.ContainsAnyInRange('０', '９'))
            text = Narrowed(text);
        if (text.Length > Longest || !text.ContainsAnyInRange('0', '9') || text is ['#', 'D', 'I', 'V', '/', '0', '!'])
            return new(IsMissing(text) ? ValueKind.Missing : ValueKind.Text);
        var signs = 0;
        var isNegative = false;
        var isLedger = false;
        var isPercent = false;
        string? currency = null;
        char? wholeMark = null;

        // Signs, brackets and units come off the ends in whatever order they were put on.
        while (text.Length > 1 && !(char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
        {
            Range rest;
            if (wholeMark is null && FindWholeMark(text) is > 0 and var markAt)
            {
                wholeMark = text[markAt];
                rest = ..markAt;
            }
            else if (text is ['(', .., ')'])
                (rest, signs, isNegative, isLedger) = (1..^1, signs + 1, true, true);
            else if (text[0] is '-' or '−' or '–' or '+')
                (rest, signs, isNegative) = (1.., signs + 1, text[0] != '+');
            else if (text[^1] is '-' or '−')
                (rest, signs, isNegative, isLedger) = (..^1, signs + 1, true, true);
            else if (text[^1] == '%' && !isPercent)
                (rest, isPercent) = (..^1, true);
            else if (currency is null && FindCurrency(text) is { } found)
                (rest, currency) = (text.StartsWith(found) ? found.Length.. : ..^found.Length, found);
            else
                break;
            text = text[rest].Trim();
        }

        if (signs > 1 || (isPercent && currency is not null) || text.IsEmpty || !(char.IsAsciiDigit(text[0]) || text[0] is '.' or ','))
            return new(ValueKind.Text);
        var sign = isNegative ? -1 : 1;
        if (wholeMark is { } mark)
            return isPercent ? new(ValueKind.Text) : WholeAmount(text, mark, sign) with { Currency = currency };
        var (point, comma) = (sign * Parse(text, '.', isPercent), sign * Parse(text, ',', isPercent));
        var kind = (double.IsNaN(point), double.IsNaN(comma)) switch
        {
            (true, true) => ValueKind.Text,
            (false, true) => ValueKind.Point,
            (true, false) => ValueKind.Comma,
            _ => point == comma ? ValueKind.Unmarked : ValueKind.Open,
        };
        var isLong = text.Length > NumberText.ExactDigits && !text.ContainsAnyExceptInRange('0', '9');
        var isCodeLike = !isPercent && currency is null && (isLong || text is ['0', >= '0' and <= '9', ..]);
        var hasCents = currency is not null && text is [.., '.' or ',', _, _];
        return new(kind, point, comma) { IsCodeLike = isCodeLike, IsLedgerNegative = isLedger, HasCents = hasCents, Currency = currency };
    }

    // The full-width forms of East Asian keyboards stand in the order of ASCII's.
    private static char[] Narrowed(ReadOnlySpan<char> text) =>
        Array.ConvertAll(text.ToArray(), letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter);

    // Where the mark stands in 1.200,- or 100.– or 1 200:-, whose dash means no cents; -1 if the text does not end so.
    private static int FindWholeMark(ReadOnlySpan<char> text)
    {
        var undashed = text.TrimEnd("-‐‑‒–—−=");
        return text.Length - undashed.Length is 1 or 2 && undashed.TrimEnd() is [.., >= '0' and <= '9', '.' or ',' or ':'] and var marked
            ? marked.Length - 1
            : -1;
    }

    // Any mark among the digits groups them. The one before the dash is the decimal mark, unless it also groups, as in Chile's 1.200.-.
    private static NumberText WholeAmount(ReadOnlySpan<char> digits, char mark, int sign)
    {
        if (!IsWellGrouped(digits))
            return new(ValueKind.Text);
        var decimalMark = digits.Contains('.') ? ',' : digits.Contains(',') ? '.' : mark;
        var amount = sign * Parse(digits, decimalMark, isPercent: false);
        NumberText number = digits.Contains(mark) || decimalMark == ':' ? new(ValueKind.Unmarked, amount, amount)
            : decimalMark == ',' ? new(ValueKind.Comma, WithComma: amount)
            : new(ValueKind.Point, WithPoint: amount);
        return number with { HasCents = true };
    }

    private static bool IsMissing(ReadOnlySpan<char> text)
    {
        foreach (var mark in MissingMarks)
        {
            if (text.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        // A spreadsheet's errors: #N/A, #VALUE!, #DIV/0! and their translations.
        return text is [] or ['#', not (>= '0' and <= '9'), ..];
    }

    private static string? FindCurrency(ReadOnlySpan<char> text)
    {
        foreach (var name in Currencies)
        {
            // USD100 could as well be a product's code, so letters need a space after them.
            if (text.EndsWith(name) || (text.StartsWith(name) && (name[^1] is '$' or '.' || char.IsWhiteSpace(text[name.Length]))))
                return name;
        }

        return IsSign(text[0]) ? text[0].ToString() : IsSign(text[^1]) ? text[^1].ToString() : null;

        static bool IsSign(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;
    }

    // Respelt in the invariant form, so that 12.3% is rounded once, as 0.123 is.
    private static double Parse(ReadOnlySpan<char> text, char decimalMark, bool isPercent)
    {
        var exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var power)
        {
            if (!short.TryParse(text[(power + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var written)
                || text[..power].Contains(decimalMark == '.' ? ',' : '.'))
                return double.NaN;
            exponent = written;
            text = text[..power];
        }

        var markAt = text.IndexOf(decimalMark);
        var fraction = markAt < 0 ? [] : text[(markAt + 1)..];
        if (fraction.ContainsAnyExceptInRange('0', '9') || !IsWellGrouped(markAt < 0 ? text : text[..markAt]))
            return double.NaN;
        Span<char> plain = stackalloc char[Longest + 10];
        var length = 0;
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter))
                plain[length++] = letter;
        }

        plain[length++] = 'e';
        (exponent - fraction.Length - (isPercent ? 2 : 0)).TryFormat(plain[length..], out var more, provider: CultureInfo.InvariantCulture);
        return double.TryParse(plain[..(length + more)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? number : double.NaN;
    }

    // Digits alone, or groups of three after the first; commas may also group in twos before the last, as in India.
    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
            return true;
        var mark = whole[first];
        if (first is 0 or > 3 || whole[0] == '0'
            || !(mark is '.' or ',' or '\'' or '’' || char.GetUnicodeCategory(mark) == UnicodeCategory.SpaceSeparator))
            return false;
        var groups = whole[(first + 1)..];
        var size = mark == ',' && first < 3 && groups.IndexOf(mark) == 2 ? 2 : 3;
        for (; groups.Length > size && groups[size] == mark; groups = groups[(size + 1)..])
        {
            if (groups[..size].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return groups.Length == 3 && !groups.ContainsAnyExceptInRange('0', '9');
    }
}
