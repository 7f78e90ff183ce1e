using DuckDB.NET.Data;

namespace RatingModels.Tests;

/// <summary>Has DuckDB write files, so that the reader is tried on another program's work.</summary>
internal static class DuckFiles
{
    public static string Copy(string query, string path, string options = "FORMAT parquet")
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"COPY ({query}) TO '{path}' ({options})";
        command.ExecuteNonQuery();
        return path;
    }
}
