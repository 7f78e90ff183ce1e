using System.Text.RegularExpressions;

namespace RatingModels.Studies;

/// <summary>
/// Picks out, in SQL, every policy whose key <see cref="KeyCodes"/> could match with a claim's, and perhaps a few more. The claims' keys
/// go in the query itself, so they may come from anywhere, are those that were fetched, and reach every shard alike.
/// </summary>
internal sealed partial class ClaimedKeys
{
    // What may be a number in another spelling, or has letters whose case the engines do not agree on.
    private const string Odd = "[^ -~]|^[^A-Z]*[.,']|^[-+(]|^[0-9]+E[-+]?[0-9]+$";
    private const string LeadingZeros = "^0+", NoDecimals = "[.]0*$";

    public ClaimedKeys(Sql sql, Field key, Column claimed)
    {
        var text = sql.Text(key.Name);
        var bare = key.Kind == FieldKind.Whole ? text
            : sql.IsClickhouse ? $"replaceRegexpOne(replaceRegexpOne(upper(replaceRegexpAll({text}, '[ _]', '')), '{LeadingZeros}', ''), "
                + $"'{NoDecimals}', '')"
            : $"regexp_replace(upper(translate({text}, ' _', '')), '{LeadingZeros}|{NoDecimals}', '', 'g')";
        var listed = sql.Label(string.Join(' ', Spellings(claimed).Distinct().Order(StringComparer.Ordinal)));

        // PostgreSQL would search a long list row by row, where a join is always hashed or merged.
        Join = sql.IsClickhouse ? ""
            : $" LEFT JOIN unnest(string_to_array({listed}, ' ')) AS \"rating claims\" (\"rating key\") ON {bare} = \"rating key\"";
        var isListed = sql.IsClickhouse ? $"{bare} IN (SELECT arrayJoin(splitByChar(' ', {listed})))" : "\"rating key\" IS NOT NULL";
        Condition = key.Kind == FieldKind.Whole ? isListed
            : $"{isListed} OR {(sql.IsClickhouse ? $"match({bare}, {sql.Label(Odd)})" : $"{bare} ~ {sql.Label(Odd)}")}";
    }

    /// <summary>What must follow the table of policies.</summary>
    public string Join { get; }

    public string Condition { get; }

    [GeneratedRegex($"{LeadingZeros}|{NoDecimals}")]
    private static partial Regex Zeros { get; }

    private static IEnumerable<string> Spellings(Column claimed)
    {
        for (var row = 0; row < claimed.Length; row++)
        {
            if (claimed.IsBlank(row))
                continue;
            var bare = Zeros.Replace(Names.Key(claimed.Text(row)).Replace(" ", "", StringComparison.Ordinal), "");
            if (!bare.AsSpan().ContainsAnyExceptInRange('!', '~'))
                yield return bare;
            if (claimed.NumberIfSure(row) is > -1e15 and < 1e15 and var number && double.IsInteger(number))
                yield return Invariant($"{(long)number}");
        }
    }
}
