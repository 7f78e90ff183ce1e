using System.Globalization;

namespace RatingModels.IO;

/// <summary>Spells typed values so that each can be read in one way only.</summary>
internal static class CellText
{
    public static bool IsNumber(object? value) =>
        value is double or float or decimal or Half or int or long or short or sbyte or uint or ulong or ushort or byte;

    /// <summary>The value in a file whose text cells have the given decimal mark.</summary>
    public static string Of(object? value, char? decimalMark)
    {
        var text = Of(value);
        if (!IsNumber(value))
            return text;

        // 1.234 could be taken for a thousand and more; 1.2340 cannot.
        if (text is [.., '.', _, _, _] && NumberText.Read(text).Kind == ValueKind.Open)
            text += "0";
        return text.Replace('.', decimalMark ?? '.');
    }

    /// <summary>Warns of text such as 1.234, whose mark typed numbers would settle though they say nothing of it.</summary>
    public static Warning? OpenMark(string source, object? value) =>
        value is string or ReadOnlyMemory<char> && Of(value) is { Length: <= 20 } text && NumberText.Read(text).Kind == ValueKind.Open
            ? new("number-as-text", $"{source}: '{text}' is stored as text, and its mark could be decimal or could group thousands. "
                + $"If you use its column as numbers, name the decimal mark with {Setting.DecimalMark}.")
            : null;

    public static string Of(object? value) => value switch
    {
        null or DBNull or double.NaN or float.NaN => "",
        string text => text,
        ReadOnlyMemory<char> text => text.ToString(),
        bool truth => truth ? "TRUE" : "FALSE",
        decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
        DateOnly date => Invariant($"{date:yyyy-MM-dd}"),
        DateTime { TimeOfDay.Ticks: 0 } date => Invariant($"{date:yyyy-MM-dd}"),
        DateTime { Kind: DateTimeKind.Utc } time => Invariant($"{time:yyyy-MM-dd HH:mm:ss.FFFFFFF}Z"),
        DateTime time => Invariant($"{time:yyyy-MM-dd HH:mm:ss.FFFFFFF}"),
        DateTimeOffset { Offset.Ticks: 0 } time => Of(time.UtcDateTime),
        DateTimeOffset time => Of(time.DateTime),
        TimeOnly time => Of(time.ToTimeSpan()),
        byte[] bytes => Convert.ToHexString(bytes),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
