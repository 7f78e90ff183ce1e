namespace RatingModels.IO;

/// <summary>All that is needed to query a table.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Engine">The way to its database.</param>
/// <param name="Sql">How to speak of it.</param>
/// <param name="From">What follows <c>FROM</c>.</param>
/// <param name="Fields">The columns that were asked for.</param>
/// <param name="Rows">The rows that are not totals.</param>
internal sealed record OpenTable(string Name, Engine Engine, Sql Sql, string From, List<Field> Fields, DataRows Rows);
