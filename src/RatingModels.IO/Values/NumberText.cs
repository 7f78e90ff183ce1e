using System.Runtime.CompilerServices;
using System.Text;

namespace RatingModels.IO;

/// <summary>What a field is, before its column has been seen.</summary>
internal enum ValueKind
{
    /// <summary>A blank, or a mark that stands for one.</summary>
    Missing,

    /// <summary>Not a number under either decimal mark.</summary>
    Text,

    /// <summary>The same number under either mark: 1234.</summary>
    Unmarked,

    /// <summary>A number only if the point is decimal: 0.5 or 1,234,567.</summary>
    Point,

    /// <summary>A number only if the comma is decimal: 0,5 or 1.234,5.</summary>
    Comma,

    /// <summary>A different number under each mark: 1.234.</summary>
    Open,
}

/// <summary>A field read as a number under each decimal mark; NaN where it is not one.</summary>
internal readonly record struct NumberText(ValueKind Kind, double WithPoint = double.NaN, double WithComma = double.NaN)
{
    /// <summary>A double holds any whole number of this many digits.</summary>
    public const int ExactDigits = 15;

    public bool IsNumber => Kind >= ValueKind.Unmarked;

    /// <summary>Whether it is written as a code would be: with a leading zero, or with more whole digits than a number keeps.</summary>
    public bool IsCodeLike { get; init; }

    /// <summary>Whether it is negative only by a bookkeeper's reading, which a label may share: (5) or 5-.</summary>
    public bool IsLedgerNegative { get; init; }

    /// <summary>Whether it is plainly money in hundredths: 8.50 €, or 8,- with a dash for none.</summary>
    public bool HasCents { get; init; }

    /// <summary>The currency's sign or name, if it has one.</summary>
    public string? Currency { get; init; }

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static NumberText Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    /// <summary>Reads plain digits with at most one mark itself, as exactly as the framework would, and hands on the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NumberText Read(ReadOnlySpan<byte> text)
    {
        var digits = text is [(byte)'-', ..] ? text[1..] : text;
        var whole = 0L;
        var markAt = -1;
        for (var at = 0; at < digits.Length; at++)
        {
            if ((uint)(digits[at] - '0') <= 9)
                whole = unchecked((10 * whole) + (digits[at] - '0'));
            else if (markAt < 0 && at > 0 && digits[at] is (byte)'.' or (byte)',')
                markAt = at;
            else
                return NumberSpelling.Read(FieldText.Decode(text));
        }

        if (digits.IsEmpty || markAt == digits.Length - 1 || digits.Length - (markAt < 0 ? 0 : 1) > ExactDigits)
            return NumberSpelling.Read(FieldText.Decode(text));
        var value = digits.Length < text.Length ? -(double)whole : whole;
        var isCodeLike = digits[0] == '0' && digits.Length > 1 && markAt != 1;
        if (markAt < 0)
            return new(ValueKind.Unmarked, value, value) { IsCodeLike = isCodeLike };

        var decimals = digits.Length - markAt - 1;
        var fraction = value / PowersOfTen[decimals];
        var couldGroup = decimals == 3 && markAt <= 3 && digits[0] != '0';
        var grouped = couldGroup ? value : double.NaN;
        return digits[markAt] == '.'
            ? new(couldGroup ? ValueKind.Open : ValueKind.Point, fraction, grouped) { IsCodeLike = isCodeLike }
            : new(couldGroup ? ValueKind.Open : ValueKind.Comma, grouped, fraction) { IsCodeLike = isCodeLike };
    }

    public double With(char decimalMark) => decimalMark == ',' ? WithComma : WithPoint;
}
