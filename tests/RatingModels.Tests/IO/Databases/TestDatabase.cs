using System.Data.Common;
using System.Data.Odbc;
using System.Diagnostics;
using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>One way to a database that <c>.ci/databases</c> starts, or to a SQLite file, for the built command.</summary>
internal sealed class TestDatabase(string route) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public bool IsClickhouse => route is "CLICKHOUSE" or "SECOND_SHARD";

    public bool IsSqlite => route == "SQLITE";

    public string Connection => route switch
    {
        "SQLITE" => $"odbc:Driver=SQLite3;Database={File("motor.db")}",
        "ODBC_PGBOUNCER" => DatabasePortfolio.Connection("ODBC").Replace(Port("POSTGRES"), Port("PGBOUNCER"), StringComparison.Ordinal),
        _ => DatabasePortfolio.Connection(route),
    };

    /// <summary>Runs a program to its end, in a language that writes decimal commas.</summary>
    public static Rating Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["LC_ALL"] = "de_DE.UTF-8";

        // The runtime ends at once if it tries to load this ICU, as it does where there is none.
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU"] = "99.9";
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    /// <summary>Runs the built command as a process of its own, with its own runtime settings.</summary>
    public static Rating Command(params string[] args) => Start(Path.Combine(AppContext.BaseDirectory, "rating"), args);

    public string File(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Fits a model as the command chooses to, and again on the fetched rows that a report needs.</summary>
    public Rating[] FitBothWays(params string[] args)
    {
        string[] fit = ["fit", "--database", Connection, "--json", .. args];
        Rating[] runs = [Command(fit), Command([.. fit, "--report", File($"{Guid.NewGuid():N}.html")])];
        foreach (var run in runs)
            Assert.That(run.Status, Is.Zero, run.Error);
        return runs;
    }

    /// <summary>Makes a table of the columns and rows given in SQL, and returns its name.</summary>
    public string Create(string columns, string rows)
    {
        var name = $"t{Guid.NewGuid():N}";
        Execute($"CREATE TABLE {name} ({columns}){(IsClickhouse ? " ENGINE = Memory" : "")}");
        Execute($"INSERT INTO {name} {rows}");
        return name;
    }

    public void Execute(string statement)
    {
        var password = Environment.GetEnvironmentVariable(Engine.PasswordVariable);
        if (IsClickhouse)
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            using var request = new HttpRequestMessage(HttpMethod.Post, Connection["clickhouse:".Length..]);
            request.Headers.Add("X-ClickHouse-User", "default");
            request.Headers.Add("X-ClickHouse-Key", password);
            request.Content = new StringContent(statement);
            using var reply = client.Send(request);
            Assert.That(reply.IsSuccessStatusCode, reply.Content.ReadAsStringAsync().Result);
            return;
        }

        using DbConnection connection = IsSqlite
            ? new OdbcConnection(Connection["odbc:".Length..])
            : new Npgsql.NpgsqlConnection($"{DatabasePortfolio.Connection("POSTGRES")["postgres:".Length..]};Password={password}");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = statement;
        command.ExecuteNonQuery();
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static string Port(string server) =>
        DatabasePortfolio.Connection(server).Split(';').Single(setting => setting.StartsWith("Port=", StringComparison.Ordinal));
}
