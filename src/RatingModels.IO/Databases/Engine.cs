using System.Data.Common;

namespace RatingModels.IO;

/// <summary>A way to a database. It gives every row of a reply or fails: it never ends early in silence.</summary>
internal abstract class Engine
{
    public const string PasswordVariable = "RATING_DB_PASSWORD";

    protected static string? Password => Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } secret ? secret : null;

    /// <inheritdoc cref="Database(string)"/>
    public static Engine For(string connection)
    {
        Secrets.RequireNoneInConnection(connection);
        return connection.Split(':', 2) switch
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

    /// <summary>The same engine, in which every query until <see cref="Leave"/> sees one snapshot, if it has snapshots.</summary>
    public virtual Engine Steady() => this;

    /// <summary>Ends the snapshot.</summary>
    public virtual void Leave()
    {
    }

    /// <summary>What the engine speaks, and the columns of a table or bracketed query.</summary>
    public abstract (Sql Sql, Field[] Fields) Describe(Func<Sql, string> source, CancellationToken cancellation);

    /// <summary>The rows of <c>SELECT fields rest</c> as text, in which NULL is empty.</summary>
    public abstract IEnumerable<string[]> Select(IReadOnlyList<string> fields, string rest, CancellationToken cancellation);

    /// <summary>What to select for a column's values to come whole.</summary>
    public virtual string Value(Sql sql, Field field) => sql.Text(field.Name);

    /// <summary>The cause is not kept, since a driver's own message may repeat the password.</summary>
    protected static RefusalException Failure(string message)
    {
        foreach (var secret in new[] { Password, Environment.GetEnvironmentVariable("PGPASSWORD") })
            message = string.IsNullOrEmpty(secret) ? message : message.Replace(secret, "***", StringComparison.Ordinal);
        message = (message.Length > 600 ? message[..600] + "…" : message).Trim().TrimEnd('.');
        return new($"The database gave no complete answer, so none of it is used: {message}. "
            + $"Check the connection, the table or query, and the password in {PasswordVariable}.");
    }

    protected static T Guard<T>(Func<T> step, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return step();
        }
        catch (Exception failure) when (failure is DbException or IOException or HttpRequestException or InvalidOperationException
            or ArgumentException or FormatException or OverflowException or TimeoutException or DllNotFoundException
            or System.Net.Sockets.SocketException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Failure(failure.Message);
        }
    }

    // On the pool, lest the wait block a context that the driver needs. Some drivers do not heed a token while they connect.
    protected static T Wait<T>(Func<Task<T>> step, CancellationToken cancellation) =>
        Guard(() => Task.Run(step, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult(), cancellation);
}
