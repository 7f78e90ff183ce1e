using System.Globalization;

namespace RatingModels;

/// <summary>The ways in which a table shows a value.</summary>
public enum CellStyle
{
    /// <summary>A label, aligned left.</summary>
    Text,

    /// <summary>A fixed number of decimals, with thousands marks.</summary>
    Fixed,

    /// <summary>A fraction shown in per cent.</summary>
    Percent,

    /// <summary>A fraction shown in per cent, with its sign.</summary>
    Change,

    /// <summary>At least so many significant digits, for values whose size is not known beforehand.</summary>
    Significant,

    /// <summary>A p-value: four decimals, or a bound below them.</summary>
    Probability,
}

/// <summary>How a value is shown to people, the same in every culture. Files for programs keep full precision.</summary>
/// <param name="Style">The kind of value.</param>
/// <param name="Digits">The decimals, or for <see cref="CellStyle.Significant"/> the significant digits.</param>
public sealed record CellFormat(CellStyle Style, int Digits)
{
    /// <summary>A label.</summary>
    public static CellFormat Text { get; } = new(CellStyle.Text, 0);

    /// <summary>A whole number: 12,345.</summary>
    public static CellFormat Count { get; } = new(CellStyle.Fixed, 0);

    /// <summary>A p-value: 0.0312 or &lt;0.0001.</summary>
    public static CellFormat Probability { get; } = new(CellStyle.Probability, 4);

    /// <summary>A number with so many decimals: 1,234.50.</summary>
    public static CellFormat Fixed(int decimals) => new(CellStyle.Fixed, decimals);

    /// <summary>A share: 0.125 as 12.5%.</summary>
    public static CellFormat Percent(int decimals = 1) => new(CellStyle.Percent, decimals);

    /// <summary>A relative change: 0.03 as +3.0%.</summary>
    public static CellFormat Change(int decimals = 1) => new(CellStyle.Change, decimals);

    /// <summary>A number of any size, to at least so many digits: 0.0004412 or 213,168.</summary>
    public static CellFormat Significant(int digits = 5) => new(CellStyle.Significant, digits);

    /// <summary>The text for a number; empty where it is not defined.</summary>
    public string Show(double value) => !double.IsFinite(value) ? "" : Style switch
    {
        CellStyle.Fixed => WithDecimals(value, Digits),
        CellStyle.Percent => WithDecimals(100 * value, Digits) + "%",
        CellStyle.Change => (Math.Round(100 * value, Digits) > 0 ? "+" : "") + WithDecimals(100 * value, Digits) + "%",
        CellStyle.Significant => WithSignificantDigits(value),
        CellStyle.Probability => value < 0.0001 ? "<0.0001" : WithDecimals(value, Digits),
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    private static string WithDecimals(double value, int decimals)
    {
        var text = value.ToString(Invariant($"N{decimals}"), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    private string WithSignificantDigits(double value)
    {
        if (value == 0)
            return "0";
        var magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return magnitude < -5 || magnitude > Math.Min(14, 3 * Digits)
            ? value.ToString("0." + new string('0', Digits - 1) + "e+0", CultureInfo.InvariantCulture)
            : WithDecimals(value, Math.Max(0, Digits - 1 - magnitude));
    }
}
