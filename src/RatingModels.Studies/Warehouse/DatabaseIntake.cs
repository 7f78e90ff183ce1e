using System.Globalization;

namespace RatingModels.Studies;

/// <summary>
/// Condenses a table by a plan: in its database if that gives what the rows would, and otherwise as the rows are fetched.
/// </summary>
internal sealed class DatabaseIntake(
    DatabaseSource source, DatabaseTable table, CellPlan plan, PreparationSpec preparation, ClaimRecords? claims, Workers workers)
{
    private readonly Dataset header = table.Header(workers);

    /// <summary>All the rows as the database gave them, before any was left out.</summary>
    public Func<IEnumerable<Dataset>> Parts { get; private set; } = () => [];

    /// <summary>Why the rows were fetched, as a clause; null if they were not.</summary>
    public string? WhyFetched { get; private set; }

    /// <summary>The condensed table. If <paramref name="mayGiveUp"/>, it is null where fetched rows prove to be no fewer.</summary>
    public CondensedTable? Condense(bool mayGiveUp)
    {
        preparation.Check(claims);
        foreach (var column in source.Data.Options?.Columns ?? [])
            _ = header[column];
        WhyFetched = Obstacle();
        var condensed = WhyFetched is null ? Grouped() : null;
        if (condensed is not null)
            return condensed;
        var streamed = new StreamedFile(source.Data, preparation, claims, plan, workers) { PartRows = FileIntake.PartRows, Fetch = Fetch };
        condensed = streamed.Condense(mayGiveUp);
        condensed?.Ledger.Warnings.Add(new("not-pushed-down",
            $"The rows of {source.Name} were fetched and summed as they came, not grouped in the database, as {WhyFetched}."));
        return condensed;
    }

    private string? Obstacle() =>
        table.Spoken!.Dialect == SqlDialect.Standard ? "this engine may group labels that differ in case or accents"
        : preparation.Cover is not null ? "their exposure comes from dates of cover"
        : preparation.Steps is not { Keep.Count: 0, Derive.Count: 0, LookUps.Count: 0 }
            ? "they have 'keep', 'derive' or 'look_up', which a query could do instead"
        : claims is { FirstOfDuplicates: true } ? "'first_of_duplicates' goes by the order of the rows"
        : plan.Volume is { } volume && !FieldOf(volume).IsNumber ? $"'{volume}' is not stored as a number"
        : null;

    private List<string> Readable(IEnumerable<string> names) =>
        [.. names.Where(name => header.Has(name) && source.Data.Reads(name)).DistinctBy(Names.Key)];

    private Field FieldOf(string name) => source.Data.Reads(name)
        ? table.Field(name, workers)
        : throw new RefusalException($"{source.Name}: '{name}' is not among its 'columns'. Add it there.") { Column = name };

    private Batches Fetch(IReadOnlyList<string> columns)
    {
        var rows = table.Fetch(Readable(columns), workers);
        source.RequireRows(rows.Count);
        Parts = rows.ReadBatches;
        return new(header.OtherRows([.. Readable(columns).Select(name => header[name])], []), _ => rows.ReadBatches(), () => rows.Count);
    }

    private CondensedTable? Grouped()
    {
        var key = preparation.Key is null ? null : FieldOf(preparation.Key);
        var open = table.Open(Readable(plan.Kept), workers);
        if (open.Rows.Fetched is not null)
        {
            WhyFetched = "its total rows can only be told one by one";
            return null;
        }

        var claimed = claims?.Table[claims.Key ?? preparation.Key!];
        var rows = new CellQuery(open, plan, key, claimed).Read(workers);
        source.RequireRows(rows.RowCount);
        if (plan.Columns.FirstOrDefault(use => HidesFaults(rows, use)) is { } faulty)
        {
            WhyFetched = $"'{faulty.Name}' has numbers stored as text, among values that are not numbers";
            return null;
        }

        Parts = () => [rows];
        var ledger = Account(rows, open, key);
        var join = claims is null ? null : Join(rows, claimed!, ledger);
        var kept = rows.Columns.Where(column => column.Name != key?.Name || open.Fields.Contains(key)).ToList();
        var lines = Enumerable.Range(1, rows.RowCount).Select(line => (long)line).ToArray();
        var whole = new Dataset(header.Columns, 0, source.Name, null) { Warnings = rows.Warnings, LineWord = rows.LineWord };
        return new(whole.OtherRows(kept, lines).Condensed(rows.Condensation), ledger)
        {
            Claims = join,
            Drawn = plan.Draw,
            HowDrawn = "The database made the draw, by an MD5 hash of the seed and "
                + (key is null ? "each row's position, which may change from run to run" : "the key")
                + ". It is not the one that the same seed gives from a file.",
        };
    }

    // Only the values as a whole show that a column of text is one of numbers, in which any other value spoils its own row.
    private static bool HidesFaults(Dataset rows, CellColumn use) =>
        use.NeedsNumber && rows.Has(use.Name) && rows[use.Name] is var column && KeyParts.AreNumbers(column)
        && Enumerable.Range(0, rows.RowCount).Any(row => rows.CountOf(row) > 1 && !double.IsFinite(column.Number(row)));

    private Ledger Account(Dataset rows, OpenTable open, Field? key)
    {
        var ledger = new Ledger();
        ledger.Warnings.AddRange([.. rows.Warnings, .. claims?.Table.Warnings ?? []]);
        double? exposure = preparation.Exposure is { } column ? rows[column].Numbers().KnownTotal() : null;
        foreach (var description in new[] { PolicyRows.Read, PolicyRows.Used })
            ledger.Add(new(description, rows.CountOfAll(), exposure, null, null), isOptional: false);
        if (key is not null && Repeats(open, key) is > 0 and var repeats)
        {
            ledger.Remarks.Add(new("Rows with the key of an earlier row", repeats, null, null, null));
            ledger.Warnings.Add(new("duplicate-keys", Invariant($"{repeats:N0} {(repeats == 1 ? "row has" : "rows have")} ")
                + $"the key of an earlier row. All are used. Group {source.Name} by '{key.Name}' to find them."));
        }

        return ledger;
    }

    private long Repeats(OpenTable open, Field key)
    {
        var text = open.Sql.Text(key.Name);
        var distinct = open.Sql.IsClickhouse ? $"uniqExact({text})" : $"count(DISTINCT {text})";
        var rest = $"FROM {open.From} WHERE {text} <> ''{(open.Rows.Condition is { } isData ? $" AND {isData}" : "")}";
        return open.Engine.Select([$"count(*) - {distinct}"], rest, workers.Cancellation).ToList() is [[var count]]
            ? long.Parse(count, CultureInfo.InvariantCulture)
            : 0;
    }

    // Every row that a claim could belong to is single, so the claims are placed, left out and refused as in a file.
    private ClaimJoin Join(Dataset rows, Column claimed, Ledger ledger)
    {
        var key = preparation.Key!;
        ledger.Warnings.AddRange(LevelSlips.AlikeIn(rows, key));
        var keys = new KeyCodes(rows[key], claimed).RequireOneRowForClaims(rows, key);
        return ClaimJoin.Of(preparation, claims!, new PolicyRows(preparation, rows, null, new Ledger(), guessTotals: false), keys, ledger);
    }
}
