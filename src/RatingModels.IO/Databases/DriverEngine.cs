using System.Data.Common;
using System.Data.Odbc;
using Npgsql;

namespace RatingModels.IO;

/// <summary>PostgreSQL through Npgsql, or any engine through ODBC.</summary>
internal sealed class DriverEngine(Func<DbConnection> create) : Engine
{
    public static DriverEngine Postgres(string settings) => new(() =>
        new NpgsqlConnection(new NpgsqlConnectionStringBuilder(settings)
        {
            Password = Password,
            Pooling = false,

            // Older servers round floating-point numbers unless told not to.
            Options = $"{new NpgsqlConnectionStringBuilder(settings).Options} -c extra_float_digits=3".Trim(),
        }.ConnectionString));

    public static DriverEngine Odbc(string settings) => new(() =>
    {
        var all = new System.Text.StringBuilder(settings.TrimEnd(';', ' '));
        if (Password is { } secret)
            DbConnectionStringBuilder.AppendKeyValuePair(all, "PWD", secret, useOdbcRules: true);
        return new OdbcConnection(all.ToString());
    });

    public override (Sql Sql, string[] Headings) Describe(Func<Sql, string> source, CancellationToken cancellation)
    {
        using var connection = Open(cancellation);
        var about = Guard(() => connection.GetSchema(DbMetaDataCollectionNames.DataSourceInformation).Rows[0], cancellation);
        var isPostgres = connection is NpgsqlConnection || about[DbMetaDataColumnNames.DataSourceProductName] is "PostgreSQL";
        var sql = new Sql(isPostgres ? SqlDialect.Postgres : SqlDialect.Standard);

        // Where double quotes make a string, a quoted column would be read as its own name in every row.
        if (!isPostgres && about[DbMetaDataColumnNames.QuotedIdentifierPattern] is string pattern
            && pattern.Contains('`', StringComparison.Ordinal))
            throw new RefusalException("This database does not quote names in the standard way. Turn on its ANSI_QUOTES mode.");
        using var command = Command(connection, $"SELECT * FROM {source(sql)} WHERE 1 = 0");
        using var stop = cancellation.Register(command.Cancel);
        using var reader = Guard(command.ExecuteReader, cancellation);
        return (sql, [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)]);
    }

    public override IEnumerable<string[]> Select(IReadOnlyList<string> fields, string rest, CancellationToken cancellation)
    {
        using var connection = Open(cancellation);
        using var command = Command(connection, $"SELECT {string.Join(", ", fields)} {rest}");
        using var stop = cancellation.Register(command.Cancel);
        using var reader = Guard(command.ExecuteReader, cancellation);
        string[]? Next() => reader.Read() ? [.. fields.Select((_, field) => CellText.Of(reader.GetValue(field)))] : null;
        while (Guard(Next, cancellation) is { } row)
            yield return row;
        Guard(reader.NextResult, cancellation);
    }

    private static DbCommand Command(DbConnection connection, string text)
    {
        var command = connection.CreateCommand();
#pragma warning disable CA2100 // Names and labels are quoted by Sql, and a query is the user's own.
        (command.CommandText, command.CommandTimeout) = (text, 0);
#pragma warning restore CA2100
        return command;
    }

    private DbConnection Open(CancellationToken cancellation) => Wait(async () =>
    {
        var connection = create();
        await connection.OpenAsync(cancellation).ConfigureAwait(false);
        return connection;
    }, cancellation);
}
