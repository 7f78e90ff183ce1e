using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels;

/// <summary>A date as it is written. If it is an instant, it also has a time of day and an offset from UTC.</summary>
internal readonly partial record struct Stamp(string Date, TimeSpan Time = default, TimeSpan? Offset = null)
{
    /// <summary>Whether it is in UTC and not midnight there, so that its date may not be the local one.</summary>
    public bool IsUtcTime => Offset == TimeSpan.Zero && Time != TimeSpan.Zero;

    [GeneratedRegex(@"[T :](?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})(\.[0-9]+)?)?( ?(?<half>[AP])M)? ?"
        + "(?<zone>Z|UTC|(?<hours>[-+][0-9]{2})(:?(?<minutes>[0-9]{2}))?)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex TimeOfDay { get; }

    public static Stamp Of(string text)
    {
        if (!text.Contains(':', StringComparison.Ordinal) || TimeOfDay.Match(text) is not { Success: true } match)
            return new(text);
        var date = text[..match.Index];
        if (!match.Groups["zone"].Success)
            return new(date);
        int Part(string name) =>
            match.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hour = match.Groups["half"].ValueSpan switch
        {
            "A" => Part("hour") % 12,
            "P" => (Part("hour") % 12) + 12,
            _ => Part("hour"),
        };
        var sign = match.Groups["hours"].ValueSpan is ['-', ..] ? -1 : 1;
        return new(date, new(hour, Part("minute"), Part("second")), new(Part("hours"), sign * Part("minutes"), 0));
    }

    public static Warning UtcTimes(string source, IEnumerable<string> columns, string example) => new("utc-times",
        $"{source}: the times in {Names.List(columns.Select(column => $"'{column}'"))} are in UTC, "
        + $"such as {example}, so their dates may be a day off the local ones. Name the zone of the business, "
        + $"as {Setting.TimeZone.To("Europe/Paris")}, or UTC to keep them.");

    /// <summary>How many days later than <paramref name="day"/>, its written date, the instant falls in a zone.</summary>
    public int DaysOn(double day, TimeZoneInfo? zone)
    {
        // UTC is named to keep the dates as written. Blanks, and the ends of the calendar that stand for no date, stay too.
        const int Margin = 10;
        if (zone is null || zone == TimeZoneInfo.Utc || Offset is not { } offset
            || !(day > Margin && day < DateOnly.MaxValue.DayNumber - Margin))
            return 0;
        var instant = DateOnly.FromDayNumber((int)day).ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc) + Time - offset;
        return DateOnly.FromDateTime(instant + zone.GetUtcOffset(instant)).DayNumber - (int)day;
    }
}
