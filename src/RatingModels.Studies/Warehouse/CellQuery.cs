using System.Globalization;

namespace RatingModels.Studies;

/// <summary>
/// The two queries by which PostgreSQL or ClickHouse condenses a table by a plan: one for the rows that stay single, and one that sums the
/// rest by cell. Whatever is NULL or out of range in a column that is summed makes its row single, so no sum hides it.
/// </summary>
internal sealed class CellQuery
{
    private const string RowNumber = "\"rating row\"";

    private readonly OpenTable table;
    private readonly CellPlan plan;
    private readonly Sql sql;
    private readonly List<string> reasons = [], keys = [];
    private readonly List<(Field Field, string Single, string Cell)> columns = [];
    private readonly string from;
    private readonly string? volume;

    /// <param name="table">The table, opened for the plan's columns.</param>
    /// <param name="plan">How to condense it.</param>
    /// <param name="key">Its column of keys, if it has one.</param>
    /// <param name="claimed">The keys that have claims in another table.</param>
    public CellQuery(OpenTable table, CellPlan plan, Field? key, Column? claimed)
    {
        this.table = table;
        this.plan = plan;
        sql = table.Sql;
        from = plan.Draw is not null && key is null && !sql.IsClickhouse
            ? $"(SELECT *, row_number() OVER () AS {RowNumber} FROM {table.From}) numbered"
            : table.From;
        foreach (var field in table.Fields)
        {
            bool IsIt(string? name) => name is not null && Names.Match(name, field.Name);
            if (IsIt(plan.Volume))
                volume = AddVolume(field);
            else
                Add(field, plan.Columns.FirstOrDefault(use => IsIt(use.Name)), plan.Claims.FirstOrDefault(use => IsIt(use.Name)));
        }

        if (plan.Draw is { } draw)
            AddKey(new(CellPlan.HeldOutColumn, FieldKind.Whole), Drawn(draw, key));
        if (claimed is null)
            return;
        var withClaims = new ClaimedKeys(sql, key!, claimed);
        from += withClaims.Join;
        reasons.Add(withClaims.Condition);
        if (!table.Fields.Contains(key!))
            columns.Add((key!, sql.Text(key!.Name), "''"));
    }

    /// <summary>The condensed table, with the single rows first. Both parts are sorted, as a database gives rows in any order.</summary>
    public Dataset Read(Workers workers)
    {
        workers.Report($"Grouping {table.Name}");
        List<long> counts = [];
        List<(double Squares, double Largest)> sizes = [];
        IEnumerable<string[]> Rows()
        {
            foreach (var row in Singles(workers.Cancellation))
            {
                counts.Add(1);
                yield return row;
            }

            foreach (var row in Cells(workers.Cancellation))
            {
                var figures =
                    Array.ConvertAll(row[columns.Count..], text => text.Length == 0 ? 0 : double.Parse(text, CultureInfo.InvariantCulture));
                if (figures[0] == 0)
                    continue;
                counts.Add((long)figures[0]);
                sizes.Add(volume is null ? (figures[0], 1) : (figures[1], figures[2]));
                yield return row;
            }
        }

        var fields = columns.ConvertAll(column => column.Field);
        var read = new FetchedRows(table.Name, fields, Rows(), table.Rows.Warnings, workers, counts).ReadAll();
        RequireEveryRow(counts.Sum(), workers.Cancellation);
        var volumes = plan.Volume is null ? RowArrays.Filled(read.RowCount, 1) : read[plan.Volume].Numbers();
        var singles = volumes[..(counts.Count - sizes.Count)];
        return read.Condensed(new Condensation(
            [.. counts],
            [.. singles.Select(size => size * size), .. sizes.Select(size => size.Squares)],
            [.. singles, .. sizes.Select(size => size.Largest)])
        { Edges = plan.Edges });
    }

    // ClickHouse has no snapshot, and in any engine a query may pick other rows each time.
    private void RequireEveryRow(long read, CancellationToken cancellation)
    {
        var counted = table.Engine.Select(["count(*)"], $"FROM {table.From}{table.Rows.Where}", cancellation).FirstOrDefault(["0"])[0];
        if (counted != Invariant($"{read}"))
        {
            throw new RefusalException(Invariant($"{table.Name} changed while it was read, from {read} rows to {counted}. ")
                + "Run again, or name rows that stay the same, such as those up to a date.")
            { File = table.Name };
        }
    }

    private IEnumerable<string[]> Singles(CancellationToken cancellation)
    {
        var values = columns.ConvertAll(column => column.Single);
        return reasons.Count == 0 ? []
            : table.Engine.Select(values, $"FROM {from}{Where(AnyReason)} ORDER BY {string.Join(", ", values.Distinct())}", cancellation);
    }

    private IEnumerable<string[]> Cells(CancellationToken cancellation)
    {
        string[] sizes = volume is null ? ["count(*)"] : ["count(*)", $"sum({volume} * {volume})", $"max({volume})"];
        var by = string.Join(", ", keys.Distinct());
        var rest = $"FROM {from}{Where(reasons.Count == 0 ? null : $"NOT {AnyReason}")}";
        var grouping = keys.Count == 0 ? "" : $" GROUP BY {by} ORDER BY {by}";
        return table.Engine.Select([.. columns.Select(column => column.Cell), .. sizes], rest + grouping, cancellation);
    }

    private string AnyReason => Sql.Sum(reasons.Select(reason => $"({reason})"), " OR ");

    private string Where(string? condition) => new[] { table.Rows.Condition, condition }.OfType<string>().ToList() is [_, ..] all
        ? $" WHERE {string.Join(" AND ", all)}"
        : "";

    private string AddVolume(Field field)
    {
        var size = $"COALESCE({Number(field)}, -1.0)";
        reasons.Add($"{size} < 0");
        keys.Add(Sql.Case([($"{size} = 0", "0"), ($"{size} <= 1", "1")], "2"));
        columns.Add((field with { Kind = FieldKind.Fraction }, sql.Text(field.Name), $"sum({size})"));
        return size;
    }

    private void Add(Field field, CellColumn? use, ClaimColumn? claims)
    {
        var text = sql.Text(field.Name);
        if (claims is not null)
        {
            string[] words = field.IsNumber ? ["0"] : ["0", .. YesNo.Spellings(answer: false)];
            string[] blanks = !claims.MayBeBlank ? [] : field.IsNumber ? ["", "NaN", "nan"] : [""];
            var isNone = $"{text} IN ({string.Join(", ", words.Concat(blanks).Select(sql.Label))})";
            reasons.Add(field.IsNumber ? $"COALESCE({Number(field)}, 1.0) <> 0 AND NOT ({isNone})" : $"NOT ({isNone})");
        }

        if (use is { NeedsNumber: true } && field.IsNumber)
            reasons.Add($"{Number(field)} IS NULL");
        if (claims is not null || !field.IsNumber || use?.Edges is not { Length: > 0 } edges)
        {
            AddKey(field, text);
            return;
        }

        keys.Add(Sql.Case([($"{Number(field)} IS NULL", text)], "''"));
        keys.Add($"COALESCE({Band(Number(field), edges)}, -1)");
        columns.Add((field, text, $"max({text})"));
    }

    private void AddKey(Field field, string text)
    {
        keys.Add(text);
        columns.Add((field, text, text));
    }

    // By way of text, so that a single-precision 0.1 is 0.1. PostgreSQL is spared the pattern that a column of text would need.
    private string Number(Field field) => sql.IsClickhouse ? sql.Number(field.Name)
        : field.Kind == FieldKind.Whole ? sql.Double(sql.Column(field.Name))
        : $"NULLIF(NULLIF(NULLIF({sql.Double($"CAST({sql.Column(field.Name)} AS text)")}, 'NaN'), 'Infinity'), '-Infinity')";

    private string Band(string number, double[] edges) => sql.IsClickhouse
        ? sql.Band(number, new Bands(edges))
        : $"width_bucket({number}, CAST(ARRAY[{string.Join(", ", edges.Select(Sql.Literal))}] AS float8[]))";

    // Both engines have MD5, so a key falls on the same side in each.
    private string Drawn(HoldOut draw, Field? key)
    {
        var policy = key is not null ? sql.Text(key.Name) : sql.IsClickhouse ? "toString(rowNumberInAllBlocks())" : RowNumber;
        var seeded = Invariant($"concat('{draw.Seed}:', {policy})");
        var digest = sql.IsClickhouse ? $"lower(hex(MD5({seeded})))" : $"md5({seeded}) COLLATE \"C\"";
        return Sql.Case([(Invariant($"{digest} < '{(uint)(draw.Share * uint.MaxValue):x8}'"), "'1'")], "'0'");
    }
}
