using System.Data.Common;
using System.Globalization;
using DuckDB.NET.Data;
using Microsoft.Data.Sqlite;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Runs an expression over a table of risks: in this process, or on a server that <c>.ci/databases</c> starts.</summary>
internal sealed record SqlEngine(string Name, SqlDialect Dialect)
{
    /// <summary>Each row's value, or null.</summary>
    public double?[] Evaluate(string expression, IReadOnlyList<(string Name, ColumnKind Kind)> columns, IEnumerable<string?[]> rows)
    {
        var sql = new Sql(Dialect);
        var layout = string.Join(", ", columns.Select(column => $"{sql.Name(column.Name)} {TypeOf(column.Kind)}"));
        var values = string.Join(", ", rows.Select((row, id) => FormattableString.Invariant(
            $"({id}, {string.Join(", ", row.Select((text, at) => Literal(sql, text, columns[at].Kind)))})")));
        var table = $"risks_{Guid.NewGuid():N}";
        var (fill, query) = ($"INSERT INTO {table} VALUES {values}", $"SELECT {expression} FROM {table} ORDER BY id");
        if (Dialect == SqlDialect.Clickhouse)
        {
            Post($"CREATE TABLE {table} (id Int32, {layout}) ENGINE = Memory");
            Post(fill);
            return [.. Post(query).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => Number(line == @"\N" ? null : line))];
        }

        using var connection = Connect();
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"CREATE TEMPORARY TABLE {table} (id INTEGER, {layout}); {fill}";
        command.ExecuteNonQuery();
        command.CommandText = query;
        using var reader = command.ExecuteReader();
        var results = new List<double?>();
        while (reader.Read())
            results.Add(Number(reader.GetValue(0)));
        return [.. results];
    }

    private static string? Password => Environment.GetEnvironmentVariable(Engine.PasswordVariable);

    private static double? Number(object? value) => value is null or DBNull ? null : Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private static string Post(string statement)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, DatabasePortfolio.Connection("CLICKHOUSE")["clickhouse:".Length..]);
        request.Headers.Add("X-ClickHouse-User", "default");
        request.Headers.Add("X-ClickHouse-Key", Password);
        request.Content = new StringContent(statement);
        using var reply = client.Send(request);
        using var body = new StreamReader(reply.Content.ReadAsStream());
        return reply.IsSuccessStatusCode ? body.ReadToEnd() : throw new InvalidOperationException(body.ReadToEnd());
    }

    private DbConnection Connect() => Name switch
    {
        "SQLite" => new SqliteConnection("Data Source=:memory:"),
        "DuckDB" => new DuckDBConnection("Data Source=:memory:"),
        _ => new Npgsql.NpgsqlConnection($"{DatabasePortfolio.Connection("POSTGRES")["postgres:".Length..]};Password={Password}"),
    };

    private string TypeOf(ColumnKind kind) => (kind, Dialect) switch
    {
        (ColumnKind.Text, SqlDialect.Clickhouse) => "Nullable(String)",
        (ColumnKind.Whole, SqlDialect.Clickhouse) => "Nullable(Int32)",
        (ColumnKind.Single, SqlDialect.Clickhouse) => "Nullable(Float32)",
        (ColumnKind.Double, SqlDialect.Clickhouse) => "Nullable(Float64)",
        (ColumnKind.Boolean, SqlDialect.Clickhouse) => "Nullable(UInt8)",
        (_, SqlDialect.Clickhouse) => "Nullable(Decimal(12, 3))",
        (ColumnKind.Text, _) => "TEXT",
        (ColumnKind.Whole, _) => "INTEGER",
        (ColumnKind.Single, _) => "REAL",
        (ColumnKind.Double, _) => "DOUBLE PRECISION",
        (ColumnKind.Boolean, _) => "BOOLEAN",
        (ColumnKind.Money, SqlDialect.Postgres) => "MONEY",
        _ => "DECIMAL(12, 3)",
    };

    // SQLite keeps 'NaN' and 'Infinity' as text in a column of numbers, as it would any word.
    private string Literal(Sql sql, string? text, ColumnKind kind) => text is null ? "NULL"
        : kind == ColumnKind.Text ? sql.Label(text)
        : Dialect == SqlDialect.Clickhouse
            ? text switch { "true" => "1", "false" => "0", "NaN" => "nan", "Infinity" => "inf", "-Infinity" => "-inf", _ => text }
        : kind == ColumnKind.Boolean ? text
        : sql.Label(text);
}
