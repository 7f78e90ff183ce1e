using TimeZoneConverter;

namespace RatingModels.IO;

/// <summary>Finds time zones by name. .NET alone knows IANA's names on Windows only through ICU, which the command does without.</summary>
internal static class TimeZones
{
    public static TimeZoneInfo Find(string name) => name.Equals("UTC", StringComparison.OrdinalIgnoreCase) ? TimeZoneInfo.Utc
        : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) || TZConvert.TryGetTimeZoneInfo(name, out zone) ? zone
        : throw new RefusalException($"'{name}' is not a time zone that this system knows. Give a name such as Europe/Paris, "
            + "America/New_York or UTC. On Linux the names come from the package tzdata.")
        { Value = name };
}
