namespace RatingModels.IO;

/// <summary>A database that holds a portfolio. Its password is read from the environment variable <c>RATING_DB_PASSWORD</c>.</summary>
public sealed class Database
{
    private readonly Engine engine;
    private readonly string connection;

    /// <summary>Names a database, without yet connecting to it.</summary>
    /// <param name="connection">
    /// <c>postgres:Host=db;Database=motor;Username=me</c>, <c>clickhouse:http://me@db:8123/?database=motor</c> or <c>odbc:DSN=motor</c>.
    /// </param>
    /// <exception cref="RefusalException">It has none of those forms, or holds a password. The message does not repeat it.</exception>
    public Database(string connection)
    {
        engine = Engine.For(connection);
        this.connection = connection;
    }

    /// <summary>A table or view, by its exact name. A point parts a schema from a table.</summary>
    public DatabaseTable Table(string name) => new(engine, new(connection, name, null), $"table {name}");

    /// <summary>The rows of a <c>SELECT</c> statement.</summary>
    public DatabaseTable Query(string query) => new(engine, new(connection, null, query), "the query");
}
