using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that name a table or query in a database, in place of DATA.</summary>
internal sealed class DatabaseOptions(Verb verb)
{
    private static readonly string[] FileOptions = ["--delimiter", "--decimal", "--encoding", "--sheet", "--time-zone"];

    private readonly Setting<Database?> database = verb.Parsed(
        "--database", "WHERE", "In place of DATA: postgres:SETTINGS, clickhouse:URL or odbc:SETTINGS", text => new Database(text));

    private readonly Setting<string?> table = verb.Text("--table", "NAME", "The database's table or view");
    private readonly Setting<string?> query = verb.Text("--query", "SQL", "A SELECT statement, in place of --table");

    /// <summary>The table; null if the data is the file at <paramref name="path"/>.</summary>
    public DatabaseTable? Table(Call call, string path) => (database(call), table(call), query(call), path) switch
    {
        (null, null, null, "") => throw new RefusalException("DATA is missing. Name an extract, or give --database."),
        (null, null, null, _) => null,
        (null, _, _, _) => throw new RefusalException("--table and --query need --database. Give it, or name an extract alone."),
        (_, _, _, not "") => throw new RefusalException("Both DATA and --database are given. Leave one of them out."),
        _ when Array.Find(FileOptions, option => call.Parsed.GetResult(option) is not null) is { } option =>
            throw new RefusalException($"{option} is for a file, not for --database. Leave it out."),
        ({ } given, { } name, null, _) => given.Table(name),
        ({ } given, null, { } select, _) => given.Query(select),
        _ => throw new RefusalException("--database needs either --table or --query. Give one of them."),
    };
}
