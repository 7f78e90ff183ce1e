using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>A database that holds a portfolio. Its password is read from the environment variable <c>RATING_DB_PASSWORD</c>.</summary>
public sealed class Database
{
    private readonly Engine engine;

    /// <summary>Names a database, without yet connecting to it.</summary>
    /// <param name="connection">
    /// <c>postgres:Host=db;Database=motor;Username=me</c>, <c>clickhouse:http://me@db:8123/?database=motor</c> or <c>odbc:DSN=motor</c>.
    /// </param>
    /// <exception cref="RefusalException">It has none of those forms, or holds a password. The message does not repeat it.</exception>
    public Database(string connection)
    {
        const string Secret = @"(password|passwd|pwd|psw|secret|token)\s*=|://[^/]*:.*@";
        if (Regex.IsMatch(Uri.UnescapeDataString(connection), Secret, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant))
            throw new RefusalException($"The connection holds a password. Take it out, and set {Engine.PasswordVariable} instead.");
        engine = connection.Split(':', 2) switch
        {
            ["postgres", var settings] when settings.Contains('=', StringComparison.Ordinal) && !settings.StartsWith('/') =>
                DriverEngine.Postgres(settings),
            ["odbc", { Length: > 0 } settings] => DriverEngine.Odbc(settings),
            ["clickhouse", var url] when Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" =>
                new ClickhouseEngine(address),
            _ => throw new RefusalException("The connection is not understood. Write it as 'postgres:Host=db;Database=motor;Username=me', "
                + "'clickhouse:http://me@db:8123/?database=motor' or 'odbc:DSN=motor'."),
        };
    }

    /// <summary>A table or view, by its exact name. A point parts a schema from a table.</summary>
    public DatabaseTable Table(string name) => new(engine, $"table {name}", sql => string.Join('.', name.Split('.').Select(sql.Name)));

    /// <summary>The rows of a <c>SELECT</c> statement.</summary>
    public DatabaseTable Query(string query) =>
        new(engine, "the query", sql => $"({query.TrimEnd().TrimEnd(';')}\n){(sql.IsClickhouse ? "" : " portfolio")}");
}
