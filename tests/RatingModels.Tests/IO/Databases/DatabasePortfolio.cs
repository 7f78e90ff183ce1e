using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>The same awkward policies in a file and on the servers that <c>.ci/databases</c> starts.</summary>
internal static class DatabasePortfolio
{
    public const string Region = "re\"gi\\on's";

    private static readonly string?[] Regions =
        ["O'Hare", @"back\slash\", "say \"hi\"", "north", " north ", "North", "Zürich", "Città", "two\t  words", @"\N", "", null];
    private static readonly string[] Columns = [Region, "cover", "age", "worth", "exposure", "claims", "cost", "premium", "id"];
    private static readonly Lazy<Dataset> Loaded = new(Load);

    public static Dataset File => Loaded.Value;

    public static string Connection(string server) => Environment.GetEnvironmentVariable($"RATING_TEST_{server}")
        ?? throw new InvalidOperationException("Run these tests under .ci/databases.");

    private static Dataset Load()
    {
        var random = new Random(5);
        object? Mostly(object value, object? other) => random.Next(60) == 0 ? other : value;
        var rows = Enumerable.Range(0, 1500).Select(id => new[]
        {
            Regions[random.Next(Regions.Length)], random.Next(1, 4), Mostly(random.Next(18, 70), null), random.Next(1, 30) / 10.0,
            Mostly(Mostly(Mostly(random.Next(300, 400) / 100.0, 0.0)!, -1.0)!, null), Mostly(random.Next(3), null),
            Mostly(1e4 + random.Next(900_000) / 100.0, 0.0), 200.0 + random.Next(100) + id % 2, id,
        }).ToList();
        foreach (var row in rows)
            row[7] = (double)row[7]! * (int)row[1]! * (1 + (double)row[3]!);

        var postgres = new Sql(SqlDialect.Postgres);
        string Table(Sql sql, string text, string whole, string real) => Sql.Sum(
            Columns.Select((name, at) => $"{sql.Name(name)} {at switch { 0 => text, 1 or 2 or 5 or 8 => whole, _ => real }}"), ", ");
        string Values(Sql sql, IEnumerable<object?[]> some) => string.Join(", ", some.Select(row =>
            $"({string.Join(", ", row.Select(value => value is string text ? sql.Label(text) : Invariant($"{value ?? "NULL"}")))})"));
        var password = Environment.GetEnvironmentVariable(Engine.PasswordVariable);
        using (var connection = new Npgsql.NpgsqlConnection($"{Connection("POSTGRES")["postgres:".Length..]};Password={password}"))
        {
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = $"CREATE TABLE policies {Table(postgres, "text", "int", "float8")}; "
                + $"INSERT INTO policies VALUES {Values(postgres, rows)}";
            command.ExecuteNonQuery();
        }

        var clickhouse = new Sql(SqlDialect.Clickhouse);
        var layout = Table(clickhouse, "Nullable(String)", "Nullable(Int32)", "Nullable(Float64)");
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("X-ClickHouse-User", "default");
        client.DefaultRequestHeaders.Add("X-ClickHouse-Key", password);
        foreach (var (shard, part) in new[] { ("CLICKHOUSE", rows[..700]), ("SECOND_SHARD", rows[700..]) })
        {
            string[] statements =
            [
                $"CREATE TABLE part {layout} ENGINE = Memory", $"INSERT INTO part VALUES {Values(clickhouse, part)}",
                $"CREATE TABLE policies {layout} ENGINE = Distributed(pair, default, part)",
                $"CREATE TABLE {(shard == "CLICKHOUSE" ? "first" : "second")}_shard_only {layout} ENGINE = Memory",
            ];
            foreach (var statement in statements)
            {
                using var request = new HttpRequestMessage(HttpMethod.Post, Connection(shard)["clickhouse:".Length..]);
                request.Content = new StringContent(statement);
                using var reply = client.Send(request);
                Assert.That(reply.IsSuccessStatusCode, reply.Content.ReadAsStringAsync().Result);
            }
        }

        var path = Path.GetTempFileName();
        System.IO.File.WriteAllLines(path, rows.Prepend([.. Columns]).Select(row =>
            string.Join(',', row.Select(value => $"\"{Invariant($"{value}").Replace("\"", "\"\"", StringComparison.Ordinal)}\""))));
        var data = Extract.Read(path);
        System.IO.File.Delete(path);
        return data;
    }
}
