namespace RatingModels.IO;

/// <summary>Where some rows are: in a table of a database, or else in the answer to a query.</summary>
internal sealed record TableAddress(string Connection, string? Table, string? Query)
{
    /// <summary>The connection as it may be written down.</summary>
    public string Server => Secrets.Server(Connection);

    /// <summary>What follows <c>FROM</c>.</summary>
    public string From(Sql sql) => Table is not null
        ? string.Join('.', Table.Split('.').Select(sql.Name))
        : $"({Query!.TrimEnd().TrimEnd(';')}\n){(sql.IsClickhouse ? "" : " portfolio")}";
}
