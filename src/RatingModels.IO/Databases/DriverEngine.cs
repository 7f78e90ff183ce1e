using System.Data.Common;
using System.Data.Odbc;
using Npgsql;

namespace RatingModels.IO;

/// <summary>PostgreSQL through Npgsql, or any engine through ODBC.</summary>
internal sealed class DriverEngine(Func<DbConnection> create, bool isSteady = false) : Engine
{
    // Set for the transaction alone: a pooler refuses start-up options, and would hand a session's settings to other clients.
    // Servers may be set to round floating-point numbers, and to write dates in a local order.
    private const string PostgresSettings = "SET TRANSACTION READ ONLY; SET LOCAL extra_float_digits = 3; SET LOCAL DateStyle = ISO";

    // A large table would otherwise be read from wherever another client's scan has got to.
    private const string SnapshotSettings = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL synchronize_seqscans = off";

    private bool isSqlite;
    private Link? held;

    public static DriverEngine Postgres(string settings) => new(() =>
        new NpgsqlConnection(new NpgsqlConnectionStringBuilder(settings) { Password = Password, Pooling = false }.ConnectionString));

    public static DriverEngine Odbc(string settings) => new(() =>
    {
        var all = new System.Text.StringBuilder(settings.TrimEnd(';', ' '));
        if (Password is { } secret)
            DbConnectionStringBuilder.AppendKeyValuePair(all, "PWD", secret, useOdbcRules: true);
        return new OdbcConnection(all.ToString());
    });

    public override Engine Steady() => new DriverEngine(create, isSteady: true);

    public override void Leave()
    {
        held?.Dispose();
        held = null;
    }

    public override (Sql Sql, Field[] Fields) Describe(Func<Sql, string> source, CancellationToken cancellation)
    {
        using var own = Connect(cancellation);
        var (connection, transaction) = own ?? held!;
        isSqlite = Guard(() => HasDriver(connection, "sqlite"), cancellation);
        var sql = transaction is null
            ? new Sql(SqlDialect.Standard) { NameQuote = Guard(() => NameQuote((OdbcConnection)connection), cancellation) }
            : new Sql(SqlDialect.Postgres);
        using var command = Command(connection, transaction, $"SELECT * FROM {source(sql)} WHERE 1 = 0");
        using var stop = cancellation.Register(command.Cancel);
        using var reader = Guard(command.ExecuteReader, cancellation);
        Field At(int field) => new(reader.GetName(field), KindOf(reader, field, sql.Dialect));
        return (sql, Guard(() => Enumerable.Range(0, reader.FieldCount).Select(At).ToArray(), cancellation));
    }

    // SQLite keeps any value in any column, and its driver would cut 1.5 in a column of whole numbers to 1.
    public override string Value(Sql sql, Field field) =>
        sql.Dialect != SqlDialect.Standard ? sql.Text(field.Name)
        : isSqlite ? $"CAST({sql.Name(field.Name)} AS TEXT)"
        : sql.Name(field.Name);

    public override IEnumerable<string[]> Select(IReadOnlyList<string> fields, string rest, CancellationToken cancellation)
    {
        using var own = Connect(cancellation);
        var (connection, transaction) = own ?? held!;
        using var command = Command(connection, transaction, $"SELECT {string.Join(", ", fields)} {rest}");
        using var stop = cancellation.Register(command.Cancel);
        using var reader = Guard(command.ExecuteReader, cancellation);
        string[]? Next() => reader.Read() ? [.. fields.Select((_, field) => CellText.Of(reader.GetValue(field)))] : null;
        while (Guard(Next, cancellation) is { } row)
            yield return row;
        Guard(reader.NextResult, cancellation);
    }

    // GetSchema would name the engine, but it needs the culture en-US, which a process with invariant globalization lacks.
    private static bool HasDriver(DbConnection connection, string name) =>
        connection is OdbcConnection odbc && odbc.Driver.Contains(name, StringComparison.OrdinalIgnoreCase);

    private char NameQuote(OdbcConnection connection)
    {
        using var builder = new OdbcCommandBuilder();
        return builder.QuoteIdentifier("x", connection) switch
        {
            // SQLite reads an unknown name in double quotes as text, and its driver reports the column car.age as age.
            ['"', ..] when isSqlite => '`',
            [not '\0' and var mark, 'x', _] => mark,

            // The driver has no mark, or gave more than one character.
            _ => ' ',
        };
    }

    private static FieldKind KindOf(DbDataReader reader, int field, SqlDialect dialect)
    {
        var named = Field.KindOf(reader.GetDataTypeName(field));
        return named != FieldKind.Text || dialect == SqlDialect.Postgres ? named : Type.GetTypeCode(reader.GetFieldType(field)) switch
        {
            TypeCode.String => FieldKind.Text,
            TypeCode.Boolean => FieldKind.Boolean,
            >= TypeCode.SByte and <= TypeCode.UInt64 => FieldKind.Whole,
            TypeCode.Single or TypeCode.Double or TypeCode.Decimal => FieldKind.Fraction,
            _ => FieldKind.Other,
        };
    }

    /// <summary>Opens a transaction in PostgreSQL, to be rolled back; null for another engine.</summary>
    private DbTransaction? Begin(DbConnection connection)
    {
        if (connection is not NpgsqlConnection && !HasDriver(connection, "psqlodbc"))
            return null;
        var transaction = connection.BeginTransaction();
        var savepoint = connection is NpgsqlConnection ? "; SAVEPOINT rating" : "";
        using var command = Command(
            connection, transaction, isSteady ? $"{SnapshotSettings}; {PostgresSettings}{savepoint}" : PostgresSettings);
        command.ExecuteNonQuery();
        return transaction;
    }

    /// <summary>A link for one query; null if the one that is held is to serve.</summary>
    private Link? Connect(CancellationToken cancellation)
    {
        if (held is not null)
        {
            // A query that failed would spoil the transaction for the next. psqlODBC has savepoints of its own for that.
            if (held.Transaction is NpgsqlTransaction transaction)
                Wait(() => Recover(transaction, cancellation), cancellation);
            return null;
        }

        var connection = Open(cancellation);
        try
        {
            var link = new Link(connection, Guard(() => Begin(connection), cancellation));
            held = isSteady && link.Transaction is not null ? link : null;
            return held is null ? link : null;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static async Task<bool> Recover(NpgsqlTransaction transaction, CancellationToken cancellation)
    {
        await transaction.RollbackAsync("rating", cancellation).ConfigureAwait(false);
        return true;
    }

    private static DbCommand Command(DbConnection connection, DbTransaction? transaction, string text)
    {
        var command = connection.CreateCommand();
#pragma warning disable CA2100 // Names and labels are quoted by Sql, and a query is the user's own.
        command.CommandText = text;
#pragma warning restore CA2100
        command.CommandTimeout = 0;
        command.Transaction = transaction;
        return command;
    }

    private DbConnection Open(CancellationToken cancellation) => Wait(async () =>
    {
        var connection = create();
        await connection.OpenAsync(cancellation).ConfigureAwait(false);
        return connection;
    }, cancellation);

    private sealed record Link(DbConnection Connection, DbTransaction? Transaction) : IDisposable
    {
        public void Dispose()
        {
            using (Connection)
                Transaction?.Dispose();
        }
    }
}
