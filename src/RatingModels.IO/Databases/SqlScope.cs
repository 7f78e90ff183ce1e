using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>
/// Names the steps of an expression, so that each is written and worked out once. A step goes in the innermost subquery that has all
/// that it uses, since engines limit how deep subqueries go and DuckDB copies the key of a CASE for each of its branches.
/// </summary>
internal sealed class SqlScope(Sql sql)
{
    private const string Prefix = "rating_step_";

    private readonly OrderedDictionary<string, string> nameOf = [];
    private readonly Dictionary<string, int> layerOf = [];
    private readonly ClickhouseSteps clickhouse = new();

    public Sql Sql => sql;

    /// <summary>What to write for a value, which may use those that are bound already.</summary>
    public string Bind(string value)
    {
        if (sql.IsClickhouse)
            return clickhouse.Bind(value);
        if (layerOf.ContainsKey(value))
            return value;
        if (nameOf.TryGetValue(value, out var name))
            return name;
        nameOf[value] = name = Invariant($"{Prefix}{nameOf.Count + 1}");
        layerOf[name] = 1 + Regex.Matches(value, Prefix + "[0-9]+").Select(used => layerOf.GetValueOrDefault(used.Value)).Append(0).Max();
        return name;
    }

    /// <summary>The whole expression, given its last step.</summary>
    public string Close(string body)
    {
        if (sql.IsClickhouse)
            return clickhouse.Close(body);

        // Each subquery has one row. OFFSET or DISTINCT only keeps the engine from putting a step back wherever it is used.
        var select = sql.Dialect == SqlDialect.Postgres ? "SELECT" : "SELECT DISTINCT";
        var fence = sql.Dialect == SqlDialect.Postgres ? " OFFSET 0" : "";
        var from = "";
        foreach (var layer in nameOf.GroupBy(step => layerOf[step.Value]).OrderBy(layer => layer.Key))
        {
            var steps = string.Join(",\n", layer.Select(step => $"{step.Key} AS {step.Value}"));
            from = Invariant($"\nFROM ({select} {(from.Length == 0 ? "" : "*,")}\n{steps}{from}{fence}) AS layer_{layer.Key}");
        }

        return from.Length == 0 ? body : $"(SELECT {body}{from})";
    }
}
