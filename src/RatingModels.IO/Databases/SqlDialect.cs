namespace RatingModels.IO;

/// <summary>The kind of SQL that a database speaks.</summary>
public enum SqlDialect
{
    /// <summary>PostgreSQL.</summary>
    Postgres,

    /// <summary>ClickHouse, from version 18.16.</summary>
    Clickhouse,

    /// <summary>Standard SQL, for SQLite, DuckDB or another engine that compares text exactly and takes a backslash as itself.</summary>
    Standard,
}
