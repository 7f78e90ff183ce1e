using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>
/// The same made-up policies, claims and standing business in files and in a database. ClickHouse has half on each shard.
/// </summary>
internal sealed class WarehouseBook : IDisposable
{
    public const int Policies = 12_000, Business = 3_000;

    private static readonly string[] Areas = ["O'Hare", "north", "North ridge"];
    private readonly TestDatabase? secondShard;
    private readonly string prefix = $"t{Guid.NewGuid():N}";

    public WarehouseBook(string route)
    {
        Database = new(route);
        secondShard = Database.IsClickhouse ? new("SECOND_SHARD") : null;
        var random = new SplitMix(7);
        int Below(int limit) => (int)(random.Next() % (ulong)limit);
        List<object?[]> policies = [], claims = [["P999999", 999_999, 700.0]];
        for (var number = 1; number <= Policies; number++)
        {
            var key = Invariant($"P{number:00000}");
            var age = 18 + Below(50);
            var zone = 1 + Below(6);
            var amounts = Enumerable.Range(0, Below(100) < (age < 30 ? 5 : 2) + zone ? 1 + (Below(8) / 7) : 0)
                .Select(_ => 100.25 + Below(2000) + (Below(30) == 0 ? 20_000 : 0)).ToList();

            // Some claims spell their key otherwise, and some policies with none share a key or have no exposure that can be used.
            claims.AddRange(amounts.Select(amount => new object?[] { Below(20) == 0 ? key.Replace('P', 'p') : key, number, amount }));
            var isTwin = amounts.Count == 0 && Below(200) == 0;
            double? years = Below(200) switch { 0 => null, 1 when amounts.Count == 0 => 0, 2 => 1.25, _ => (1 + Below(100)) / 100.0 };
            policies.Add(
            [
                isTwin ? "twin" : key, isTwin ? 0 : number, Areas[Below(3)], Below(300) == 0 ? null : age, zone, years, amounts.Count,
                amounts.Count == 0 ? null : amounts.Sum(),
            ]);
        }

        Add("policies", "policy text, serial int, area text, age int, zone int, years float8, claims int, cost float8", policies);
        Add("claims", "policy text, serial int, paid float8", claims);
        Add("business", "area text, age int, zone int, share float8",
            [.. Enumerable.Range(0, Business)
                .Select(_ => new object?[] { Areas[Below(3)], 18 + Below(50), 1 + Below(6), 0.5 + Below(2) })]);
        ClaimRows = claims.Count;
        Exposure = policies.Sum(policy => (double?)policy[5] ?? 0);
        Paid = claims.Sum(claim => (double)claim[2]!);
    }

    public TestDatabase Database { get; }

    public int ClaimRows { get; }

    public double Exposure { get; }

    public double Paid { get; }

    public string Table(string name) => $"{prefix}_{name}";

    /// <summary>A study's text, in which <c>&lt;policies&gt;</c> and the like stand for a file or for a table.</summary>
    public string Study(string text, bool inDatabase)
    {
        var connection = Database.Connection + (Database.IsClickhouse ? "?log_queries=1" : "");
        foreach (var name in (string[])["policies", "claims", "business"])
        {
            var source = inDatabase ? $"database: '{connection}', table: {Table(name)}" : $"file: {name}.csv";
            text = text.Replace($"<{name}>", source, StringComparison.Ordinal);
        }

        var path = Database.File($"{Guid.NewGuid():N}.yaml");
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose()
    {
        Database.Dispose();
        secondShard?.Dispose();
    }

    private void Add(string name, string columns, List<object?[]> rows)
    {
        var headings = string.Join(',', columns.Split(", ").Select(column => column.Split(' ')[0]));
        File.WriteAllLines(
            Database.File($"{name}.csv"),
                rows.Select(row => string.Join(',', row.Select(value => Invariant($"{value}")))).Prepend(headings));
        var sql = new Sql(Database.IsClickhouse ? SqlDialect.Clickhouse : SqlDialect.Standard);
        string Values(IEnumerable<object?[]> some) => string.Join(", ", some.Select(row =>
            $"({string.Join(", ", row.Select(value => value is string text ? sql.Label(text) : Invariant($"{value ?? "NULL"}")))})"));
        var table = Table(name);
        if (secondShard is null)
        {
            Database.Execute($"CREATE TABLE {table} ({columns})");
            Database.Execute($"INSERT INTO {table} VALUES {Values(rows)}");
            return;
        }

        // A claim is as likely as not to be on the other shard from its policy.
        var layout =
            columns.Replace(" text", " String", StringComparison.Ordinal).Replace(" int", " Nullable(Int32)", StringComparison.Ordinal)
            .Replace(" float8", " Nullable(Float64)", StringComparison.Ordinal);
        foreach (var (half, shard) in new[] { Database, secondShard }.Index())
        {
            shard.Execute($"CREATE TABLE {table}_part ({layout}) ENGINE = Memory");
            shard.Execute($"INSERT INTO {table}_part VALUES {Values(rows.Where((_, row) => row % 2 == half))}");
            shard.Execute($"CREATE TABLE {table} ({layout}) ENGINE = Distributed(pair, default, {table}_part)");
        }
    }
}
