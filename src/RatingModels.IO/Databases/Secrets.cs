using System.Data.Common;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>Keeps passwords out of what is written down. No refusal here repeats the text that it is about.</summary>
internal static partial class Secrets
{
    private static readonly string[] PlaceSettings = ["DSN", "Driver", "Host", "Server", "Port", "Database", "DB", "Search Path"];

    [GeneratedRegex(@"(password|passwd|pwd|psw|secret|token)\s*=|://[^/]*:.*@", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Password { get; }

    [GeneratedRegex(@"^(postgres(ql)?|clickhouse|odbc|jdbc|https?):|\b(host|server|dsn|driver)\s*=.*;",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Connection { get; }

    [GeneratedRegex("'((?:[^']|'')*)'")]
    private static partial Regex Literal { get; }

    // ClickHouse's table functions take a password or a key by its position.
    [GeneratedRegex(@"\b((remote(Secure)?|mysql|postgresql|mongodb|redis)\s*\(([^(),]*,){3}|(s3|gcs)(Cluster)?\s*\(([^(),]*,){2})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignIn { get; }

    public static void RequireNoneInConnection(string connection)
    {
        if (Password.IsMatch(Uri.UnescapeDataString(connection)))
            throw new RefusalException($"The connection holds a password. Take it out, and set {Engine.PasswordVariable} instead.");
    }

    /// <summary>Gives back a text, unless it looks like a connection and holds one.</summary>
    public static string RequireNoneIfConnection(string text)
    {
        if (text.AsSpan().ContainsAny('=', '@') && Connection.IsMatch(text))
            RequireNoneInConnection(text);
        return text;
    }

    public static void RequireNoneInQuery(string query)
    {
        var own = Environment.GetEnvironmentVariable(Engine.PasswordVariable);
        var texts = Literal.Matches(query).Select(text => text.Groups[1].Value.Replace("''", "'", StringComparison.Ordinal));
        if (SignIn.IsMatch(query) || texts.Any(text => text.Length > 0 && (text == own || Password.IsMatch(text))))
        {
            throw new RefusalException(
                "The query seems to hold a password, and a study's queries are recorded. Put that part in a view, and name the view.");
        }
    }

    /// <summary>A connection with only the settings that say where the data is. A driver may have secrets under any name.</summary>
    public static string Server(string connection)
    {
        var parts = connection.Split(':', 2);
        if (parts[0] == "clickhouse")
        {
            var address = new Uri(parts[1]);
            var database = address.Query.TrimStart('?').Split('&').Where(part => part.StartsWith("database=", StringComparison.Ordinal));
            return $"clickhouse:{address.Scheme}://{address.Authority}/{string.Concat(database.Take(1).Select(part => "?" + part))}";
        }

        var settings = new DbConnectionStringBuilder(useOdbcRules: parts[0] == "odbc") { ConnectionString = parts[1] };
        string Shown(string value) => Path.IsPathRooted(value) ? Path.GetFileName(value) : value;
        var places = PlaceSettings.Where(settings.ContainsKey).Select(name => $"{name}={Shown((string)settings[name])}");
        return $"{parts[0]}:{string.Join(';', places)}";
    }
}
