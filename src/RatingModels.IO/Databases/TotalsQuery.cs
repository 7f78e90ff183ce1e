namespace RatingModels.IO;

/// <summary>What a database is asked in a search for total rows.</summary>
internal sealed class TotalsQuery(Engine engine, Sql sql, string source, IReadOnlyList<Field> all, IReadOnlyList<Field> used)
{
    private const int MostOtherFields = 100, SmallTable = 100_000;
    private const string GrandTotals = "'TOTAL', 'TOTALS', 'TOTAL:', 'GRAND TOTAL', 'SUM', 'SUMME', 'GESAMT', 'INSGESAMT', 'GESAMTSUMME', "
        + "'GESAMTERGEBNIS', 'TOTAUX', 'TOTALE', 'TOTALES', 'TOTAAL', 'EINDTOTAAL', 'TOTALT', 'SUMA', 'SUMMA', 'SOMME', 'RAZEM'";

    // A total's label may stand in a column that is not used. A name that stands twice cannot be selected.
    private readonly Field[] fields =
        [.. used.Union(all.Where(field => all.Count(other => Names.Match(other.Name, field.Name)) == 1).Take(MostOtherFields))];

    private bool IsStandard => sql.Dialect == SqlDialect.Standard;

    /// <summary>The columns searched, with those in use first.</summary>
    public IReadOnlyList<Field> Fields => fields;

    /// <summary>The search reads many columns, which a large table is spared unless one row holds a thousandth of some sum.</summary>
    public bool MayHoldTotals(CancellationToken cancellation)
    {
        if (fields.Length < 2 || IsStandard)
            return fields.Length > 1;
        var figures = used.Select(Figure).SelectMany(figure => new[] { $"sum({figure})", $"max({figure})" });
        var row = Array.ConvertAll(engine.Select(["count(*)", .. figures], $"FROM {source}", cancellation).FirstOrDefault([]), Number);
        return row is [<= SmallTable, ..] || row.Skip(1).Chunk(2).Any(pair => pair[1] > 0 && 1000 * pair[1] >= pair[0]);
    }

    public List<RowPattern> Patterns(CancellationToken cancellation)
    {
        // SQL cannot sum a text such as 1,5, so the rows are grouped by it.
        var texts = used.Where(field => field.Kind == FieldKind.Text).ToList();
        var numbers = fields.Where(field => field.IsNumber).ToList();
        string[] keys = [.. fields.Select(Mark), .. texts.Select(Text)];
        string[] sums = ["count(*)", .. numbers.Select(Figure).SelectMany(figure => new[] { $"sum({figure})", $"max({figure})" })];
        var rows = engine.Select([.. keys, .. sums], $"FROM {source} GROUP BY {string.Join(", ", keys)}", cancellation);
        return RowPattern.Merge(rows.Select(row =>
        {
            var marks = Array.ConvertAll(row[..fields.Length], mark => (RowMark)Number(mark));
            var count = Number(row[keys.Length]);
            var written = Array.ConvertAll(row[fields.Length..keys.Length], Number);
            var figures = row[(keys.Length + 1)..].Select(Number).Chunk(2).ToList();
            return new RowPattern(marks, (long)count, [.. written.Select(value => count * value), .. figures.Select(pair => pair[0])],
                [.. written, .. figures.Select(pair => pair[1])]);
        }));
    }

    public List<string[]> Rows(CancellationToken cancellation) =>
        [.. engine.Select([.. fields.Select(field => engine.Value(sql, field))], $"FROM {source}", cancellation)];

    /// <summary>The condition that a row has none of these patterns.</summary>
    public string Without(IEnumerable<RowPattern> patterns) => string.Join(" AND ", patterns.Select(pattern =>
        $"({string.Join(" OR ", fields.Zip(pattern.Marks, (field, mark) => Invariant($"{Mark(field)} <> {(int)mark}")))})"));

    private string Mark(Field field)
    {
        var column = sql.Name(field.Name);
        var text = IsStandard || sql.IsClickhouse ? $"upper({Text(field)})" : $"upper(trim({Text(field)}))";
        (string When, RowMark Mark)[] branches = field.Kind switch
        {
            FieldKind.Text =>
            [
                ($"{Text(field)} IS NULL OR {text} = ''", RowMark.Blank),
                ($"{text} IN ({GrandTotals})", RowMark.GrandTotal),
                ($"{text} LIKE '%TOTAL' OR {text} LIKE 'SUBTOTAL%' OR {text} = 'ZWISCHENSUMME'", RowMark.Subtotal),
                ($"{text} LIKE '%TOTAL%' OR {text} LIKE 'ALL %' OR {text} IN ('ALL', '(ALL)', 'OVERALL')", RowMark.PossibleTotal),
            ],

            // ClickHouse's ROLLUP writes 0 where others write NULL.
            FieldKind.Whole when sql.IsClickhouse => [($"ifNull({column}, 0) = 0", RowMark.Blank)],
            _ => [($"{column} IS NULL", RowMark.Blank)],
        };
        return Sql.Case(branches.Select(branch => (branch.When, Invariant($"{(int)branch.Mark}"))), "0");
    }

    private string Text(Field field) => IsStandard ? sql.Name(field.Name) : sql.Text(field.Name);

    // In floating point, since a sum of whole numbers may overflow, and without NaN, which would spoil it.
    private string Figure(Field field) =>
        IsStandard ? $"{sql.Name(field.Name)} * 1e0"
        : !field.IsNumber ? sql.Number(field.Name)
        : sql.IsClickhouse && $"ifNull({sql.Double(sql.Name(field.Name))}, 0.0)" is var value ? $"if(isFinite({value}), {value}, 0.0)"
        : $"NULLIF({sql.Double(sql.Column(field.Name))}, 'NaN')";

    private static double Number(string text) => NumberText.Read(text) is { IsNumber: true } number
        ? number.With(number.Kind == ValueKind.Comma ? ',' : '.')
        : 0;
}
