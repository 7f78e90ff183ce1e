using System.Text;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>Spells names, values and small expressions in a dialect. A value that cannot be had is NULL.</summary>
internal sealed class Sql(SqlDialect dialect)
{
    // Short enough that no such number overflows. Other spellings are left to the file reader.
    private const string NumberPattern = "^ *(-?[0-9]{1,30}(?:[.][0-9]{1,40})?(?:[eE][-+]?[0-9]{1,2})?) *$";
    public const string TrailingZeros = "^(-?(?:0|[1-9][0-9]*))(?:([.][0-9]*[1-9])0*|[.]0+)$";

    public SqlDialect Dialect => dialect;

    /// <summary>A column's name as the table spells it.</summary>
    public Func<string, string> Heading { get; init; } = column => column;

    /// <summary>Whether a column is of PostgreSQL's type <c>money</c>, whose text follows the server's locale.</summary>
    public Func<string, bool> IsMoney { get; init; } = _ => false;

    /// <summary>The mark that opens a quoted name, outside ClickHouse; a space if the engine has none.</summary>
    public char NameQuote { get; init; } = '"';

    public bool IsClickhouse => dialect == SqlDialect.Clickhouse;

    /// <summary>A label without the zeros that end a decimal.</summary>
    public static string ShortestLabel(string label) => Regex.Replace(label, TrailingZeros, "$1$2");

    public static string Case(IEnumerable<(string When, string Then)> branches, string otherwise = "NULL") =>
        $"CASE {string.Concat(branches.Select(branch => $"WHEN {branch.When} THEN {branch.Then} "))}ELSE {otherwise} END";

    public static string Sum(IEnumerable<string> parts, string plus = " + ") => $"({string.Join(plus, parts.DefaultIfEmpty("0"))})";

    public string Name(string name) => NameQuote switch
    {
        _ when IsClickhouse => Quote(name, '`', backslash: true),
        '[' => $"[{Quote(name, ']', backslash: false)[1..]}",
        ' ' => Regex.IsMatch(name, @"^[\p{L}_]\w*\z")
            ? name
            : throw new RefusalException($"The database's driver cannot quote the name '{name}'. Give it a plain one in a view."),
        _ => Quote(name, NameQuote, backslash: false),
    };

    /// <summary>A column's quoted name, as the table spells it.</summary>
    public string ColumnName(string column) => Name(Heading(column));

    /// <summary>A column's value.</summary>
    public string Column(string column) =>
        dialect == SqlDialect.Postgres && IsMoney(column) ? $"CAST({ColumnName(column)} AS numeric)" : ColumnName(column);

    // An E string reads the same whatever standard_conforming_strings is.
    public string Label(string text) => dialect switch
    {
        SqlDialect.Clickhouse => Visible(Quote(text, '\'', backslash: true)),
        SqlDialect.Postgres when text.Any(letter => letter is '\\' or < ' ') =>
            "E" + Visible(Quote(text.Replace(@"\", @"\\", StringComparison.Ordinal), '\'', backslash: false)),
        _ => Quote(text, '\'', backslash: false),
    };

    /// <summary>An expression in lines of 100 columns, broken only outside quotes. Its own line breaks stay.</summary>
    public string Wrap(string expression)
    {
        var quoted = IsClickhouse ? @"'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`" : "'[^']*'|\"[^\"]*\"";
        var text = new StringBuilder();
        var lineStart = 0;
        foreach (var word in Regex.Matches(expression, $@"\n|(?:{quoted}|[^ \n])+", RegexOptions.Singleline).Select(match => match.Value))
        {
            var isFull = text.Length - lineStart + word.Length >= 100;
            if (word == "\n" || isFull)
                lineStart = text.Append('\n').Length;
            text.Append(word == "\n" ? " " : isFull ? $"    {word}" : text.Length > 0 ? $" {word}" : word);
        }

        return text.ToString();
    }

    /// <summary>A floating-point literal, with every digit.</summary>
    public static string Literal(double value) =>
        Invariant($"{value}") is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";

    /// <summary>A column's value as text that is compared by its bytes; empty for NULL.</summary>
    public string Text(string column) => dialect switch
    {
        SqlDialect.Postgres => $"COALESCE(CAST({Column(column)} AS text), '') COLLATE \"C\"",
        SqlDialect.Clickhouse => $"ifNull(toString({ColumnName(column)}), '')",
        _ => $"COALESCE(CAST({ColumnName(column)} AS VARCHAR(1000)), '')",
    };

    /// <summary>A column's finite number. It goes by way of text, so a single-precision 0.1 is 0.1, as in an export.</summary>
    public string Number(string column) => dialect switch
    {
        SqlDialect.Postgres => $"CAST(substring({Text(column)} FROM '{NumberPattern}') AS float8)",
        SqlDialect.Clickhouse => $"toFloat64OrNull(nullIf(extract({Text(column)}, '{NumberPattern}'), ''))",
        _ => $"CAST({ColumnName(column)} AS DOUBLE PRECISION)",
    };

    // LEAST and GREATEST will not do for a cap, since PostgreSQL's make a number of NULL.
    public string Value(Expression source) => source switch
    {
        Logarithm log when Value(log.Inner) is var inner => $"{(IsClickhouse ? "log" : "LN")}({Case([($"{inner} > 0", inner)])})",
        Capped cap when Value(cap.Inner) is var inner => Case(
            new[] { (Sign: "<", Limit: cap.Lowest), (Sign: ">", Limit: cap.Highest) }.Where(end => double.IsFinite(end.Limit))
                .Select(end => ($"{inner} {end.Sign} {Edge(end.Limit)}", Edge(end.Limit))), inner),
        _ => Number(source.Column),
    };

    /// <summary>The position of a number's band, from 0.</summary>
    public string Band(string number, Bands bands) => Case(
        bands.Edges.Select((edge, band) => ($"{number} < {Edge(edge)}", Invariant($"{band}")))
            .Append(($"{number} >= {Edge(bands.Edges[^1])}", Invariant($"{bands.Edges.Count}"))));

    /// <summary>The value listed for a key; NULL for any other.</summary>
    public string LookUp(string key, IEnumerable<(string Key, string Value)> entries)
    {
        var listed = entries.ToList();
        if (listed.Count == 0)
            return IsClickhouse ? "toFloat64OrNull('none')" : "CAST(NULL AS DOUBLE PRECISION)";
        if (!IsClickhouse)
            return $"CASE {key} {string.Concat(listed.Select(entry => $"WHEN {entry.Key} THEN {entry.Value} "))}END";
        var keys = listed.Select(entry => entry.Key);
        var values = listed.Select(entry => entry.Value);
        return $"nullIf(transform({key}, [{string.Join(", ", keys)}], [{string.Join(", ", values)}], 1e308), 1e308)";
    }

    /// <summary>The value at a position, from 0. ClickHouse 18.16 looks up whole numbers, but misses floating-point ones.</summary>
    public string At(string position, IEnumerable<(int Position, double Value)> entries) => LookUp(
        IsClickhouse ? $"toInt64({position})" : position,
        entries.Select(entry => (Invariant($"{entry.Position}"), Literal(entry.Value))));

    public string Double(string value) => IsClickhouse ? $"toFloat64({value})" : $"CAST({value} AS DOUBLE PRECISION)";

    // ClickHouse reads text less exactly than literals, so an edge must be read as the values are for one that lies on it to be equal.
    private string Edge(double edge) => IsClickhouse ? Invariant($"toFloat64('{edge}')") : Literal(edge);

    private static string Visible(string quoted) =>
        Regex.Replace(quoted, @"[\x01-\x1f]", control => Invariant($@"\x{(int)control.ValueSpan[0]:x2}"));

    private static string Quote(string text, char mark, bool backslash)
    {
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new RefusalException($"'{text}' holds a NUL character, which SQL cannot spell. Take it out of the name or label.");
        var inner = backslash ? text.Replace(@"\", @"\\", StringComparison.Ordinal) : text;
        return $"{mark}{inner.Replace($"{mark}", $"{(backslash ? '\\' : mark)}{mark}", StringComparison.Ordinal)}{mark}";
    }
}
