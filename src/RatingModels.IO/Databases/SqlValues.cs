namespace RatingModels.IO;

/// <summary>
/// SQL that reads a column of any type as the library would read its export. Standard SQL has no regular expressions, so there
/// a text's shape is told by trimming characters off it.
/// </summary>
internal static class SqlValues
{
    public const string Digits = "0123456789";

    private const string Spaces = " \\t\\r\\n\u00a0";

    // Short enough that no such number overflows.
    private const string NumberPattern = "^([-+]?(?:[0-9]{1,30}(?:[.][0-9]{0,40})?|[.][0-9]{1,40})(?:[eE][-+]?[0-9]{1,2})?)$";

    /// <summary>A column's text without the spaces at its ends, and with PostgreSQL's money as a plain number.</summary>
    public static string Plain(this Sql sql, string column)
    {
        var name = sql.ColumnName(column);
        var printed = sql.Text(column);
        if (sql.Dialect == SqlDialect.Standard)
            return $"TRIM({printed})";

        // The way round by text lets the cast compile whatever the column's type.
        var text = sql.IsClickhouse ? printed : Sql.Case(
            [($"pg_typeof(COALESCE({name}, NULL)) = CAST('money' AS regtype)",
                $"COALESCE(CAST(CAST(CAST(CAST({name} AS text) AS money) AS numeric) AS text), '') COLLATE \"C\"")], printed);
        return sql.ReplaceAll(sql.ReplaceAll(text, $"^[{Spaces}]+", ""), $"[{Spaces}]+$", "");
    }

    /// <summary>
    /// Text with single spaces for spaces and underscores, and in capitals: those of ASCII, and as far as the dialect can,
    /// those of the small letters given.
    /// </summary>
    public static string Folded(this Sql sql, string text, string smallLetters)
    {
        if (sql.Dialect == SqlDialect.Standard)
            return $"UPPER(REPLACE(REPLACE({text}, '_', ' '), '  ', ' '))";
        var folded = $"upper({sql.ReplaceAll(text, $"[{Spaces}_]+", " ")})";
        if (!sql.IsClickhouse && smallLetters.Length > 0)
            return $"translate({folded}, {sql.Label(smallLetters)}, {sql.Label(smallLetters.ToUpperInvariant())})";
        return smallLetters.Aggregate(folded, (inner, letter) => $"replaceAll({inner}, '{letter}', '{char.ToUpperInvariant(letter)}')");
    }

    /// <summary>Text without the zeros that end a decimal, so that 5.0 meets 5.</summary>
    public static string WithoutTrailingZeros(this Sql sql, string text)
    {
        if (sql.Dialect != SqlDialect.Standard)
            return $"{(sql.IsClickhouse ? "replaceRegexpOne" : "regexp_replace")}({text}, '{Sql.TrailingZeros}', {sql.Label(@"\1\2")})";
        var unsigned = $"LTRIM({text}, '-')";
        var isDecimal = $"LTRIM(RTRIM({unsigned}, '{Digits}'), '{Digits}') = '.' AND {unsigned} NOT LIKE '.%' "
            + $"AND {unsigned} NOT LIKE '0_%.%'";
        return Sql.Case([(isDecimal, $"RTRIM(RTRIM({text}, '0'), '.')")], text);
    }

    /// <summary>Text without any of some characters at its start. Of those, only a hyphen at the end may be special in a pattern.</summary>
    public static string TrimStart(this Sql sql, string text, string characters) => sql.IsClickhouse
        ? $"replaceRegexpOne({text}, {sql.Label($"^[{characters}]+")}, '')"
        : $"LTRIM({text}, {sql.Label(characters)})";

    /// <summary>A number that is worked out from a column; NULL unless it is finite.</summary>
    public static string Number(this SqlScope scope, Expression source) => scope.Bind(source switch
    {
        Logarithm log when scope.Number(log.Inner) is var inner =>
            $"{(scope.Sql.IsClickhouse ? "log" : "LN")}({Sql.Case([($"{inner} > 0", inner)])})",

        // LEAST and GREATEST will not do, since PostgreSQL's make a number of NULL.
        Capped cap when scope.Number(cap.Inner) is var inner => Sql.Case(
            from end in new[] { (Sign: "<", Limit: cap.Lowest), (Sign: ">", Limit: cap.Highest) }
            where double.IsFinite(end.Limit)
            let limit = scope.Sql.Comparable(end.Limit)
            select ($"{inner} {end.Sign} {limit}", limit),
            inner),
        _ => scope.NumberIn(source.Column),
    });

    /// <summary>A number to compare a column's with, which the engine reads as it reads the column's.</summary>
    public static string Comparable(this Sql sql, double number) => sql.Dialect switch
    {
        // ClickHouse reads text less exactly than literals.
        SqlDialect.Clickhouse => Invariant($"toFloat64('{number}')"),

        // Without an exponent it would be a decimal, which DuckDB may round to another double.
        SqlDialect.Standard when Invariant($"{number}") is var text && !text.Contains('E', StringComparison.Ordinal) => text + "E0",
        _ => Sql.Literal(number),
    };

    // It goes by way of text, so that a single-precision 1.4 is 1.4, as in an export, and NaN, infinity and words are no numbers.
    private static string NumberIn(this SqlScope scope, string column)
    {
        var sql = scope.Sql;
        var text = scope.Bind(sql.Plain(column));
        if (sql.IsClickhouse)
            return $"toFloat64OrNull(nullIf(extract({sql.WithoutTrailingZeros(text)}, '{NumberPattern}'), ''))";
        if (sql.Dialect == SqlDialect.Postgres)
            return $"CAST(substring({text} FROM '{NumberPattern}') AS float8)";

        var value = sql.Double(scope.Bind(sql.ColumnName(column)));
        var fraction = $"LTRIM(LTRIM({text}, '-'), '{Digits}')";
        var exponent = $"LTRIM(LTRIM({fraction}, '.'), '{Digits}')";
        string[] isNumber =
        [
            $"LTRIM({text}, '-') <> {fraction}", $"{text} NOT LIKE '--%'", $"{text} NOT LIKE '%..%'", $"LENGTH({text}) < 80",
            $"LENGTH({exponent}) IN (0, 4)", $"UPPER(RTRIM({exponent}, '{Digits}')) IN ('', 'E+', 'E-')",
        ];

        // SQLite prints only 15 digits, so a value that prints as its double does is taken as it stands.
        var number = Sql.Case([($"CAST({value} AS VARCHAR(1000)) = {text}", value)], sql.Double(text));
        return Sql.Case([(string.Join(" AND ", isNumber), number)]);
    }

    private static string ReplaceAll(this Sql sql, string text, string pattern, string by) => sql.IsClickhouse
        ? $"replaceRegexpAll({text}, {sql.Label(pattern)}, '{by}')"
        : $"regexp_replace({text}, {sql.Label(pattern)}, '{by}', 'g')";
}
