namespace RatingModels.Studies;

/// <summary>Reads a file a part at a time, prepares each part, and keeps only the condensed table.</summary>
internal sealed class StreamedFile(DataSource source, PreparationSpec preparation, ClaimRecords? claims, CellPlan plan, Workers workers)
{
    private const int MostParts = 4096;

    // With more rows kept than this, and over half of those read, the condensed table is hardly smaller than the file's.
    private const int ManyRows = 1_000_000;

    private readonly DateMemory dates = new();

    /// <summary>About how many rows are prepared at once, where they are dealt into parts.</summary>
    public required int PartRows { get; init; }

    /// <summary>Gets those of the named columns that there are, if the rows come from a database.</summary>
    public Func<IReadOnlyList<string>, Batches>? Fetch { get; init; }

    private IEnumerable<string> CoverDates =>
        preparation.Cover is { } cover ? new[] { cover.Start, cover.End, cover.Cancelled }.OfType<string>() : [];

    private IEnumerable<RowExpression> Expressions =>
        preparation.Steps.Keep.Concat(preparation.Steps.Derive.Select(column => column.Expression)).Select(RowExpression.Parse);

    /// <summary>The condensed table. If <paramref name="mayGiveUp"/>, it is null once it proves no smaller.</summary>
    public CondensedTable? Condense(bool mayGiveUp)
    {
        preparation.Check(claims);
        var parts = Parts(Open());
        var prepared = new PreparationInParts(preparation, claims, dates);
        var condenser = new Condenser(plan with { Columns = [.. plan.Columns, .. Marks()] });
        var totals = new TotalsRead(plan.Claims);
        foreach (var (part, ownClaims) in parts)
        {
            totals.Add(part);
            prepared.Add(part, ownClaims, (rows, hasClaims) => condenser.Add(Marked(rows), hasClaims));
            if (mayGiveUp && condenser.Count > Math.Max(ManyRows, condenser.RowsTaken / 2))
                return null;
        }

        workers.Report("Calculating");
        var (table, rowOf) = condenser.Finish();
        var (join, ledger) = prepared.Finish(table, rowOf);
        var leavesRowsOut = preparation.Cover is not null || preparation.Steps.Keep.Count > 0;
        return new(table, ledger) { Claims = join, Drawn = plan.Draw, TotalRead = leavesRowsOut ? totals.Of : _ => null };
    }

    // The columns that the preparation makes are asked for too, so that one of the file's with such a name is refused as ever.
    private Batches Open()
    {
        var steps = preparation.Steps;
        string?[] wanted =
        [
            .. plan.Kept, preparation.Key, .. CoverDates, .. preparation.Cover?.NamedColumns ?? [],
            PolicyRows.FromColumn, PolicyRows.ToColumn,
            .. Expressions.SelectMany(expression => expression.Columns), .. steps.Derive.Select(column => column.Name),
            .. steps.LookUps.SelectMany(table => table.Table.Columns.Select(column => column.Name).Append(table.Key)),
        ];
        string[] columns = [.. wanted.OfType<string>().Where(source.Reads)];
        if (Fetch is not null)
            return Fetch(columns);
        var reader = Extract.Open(source.Path!, (source.Options ?? new()) with { Columns = columns, Workers = workers });
        return new(reader.Header, reader.ReadBatches, () => reader.RowsChecked);
    }

    // A key's rows must meet in one part. Dates must too be judged on rows from all over the file, which may be sorted by them.
    private IEnumerable<(Dataset Part, int[] Claims)> Parts(Batches reader)
    {
        var header = reader.Header;
        if (CoverDates.Prepend(preparation.Key).OfType<string>().FirstOrDefault(name => !header.Has(name)) is { } unknown)
            throw header.UnknownColumn(unknown);
        if (preparation is { Key: null, Cover: null } && !Expressions.Any(expression => expression.ReadsDates))
            return reader.Read("Summing").Select(batch => (batch, Array.Empty<int>()));

        var batches = reader.Read("Reading");
        var count = (int)Math.Clamp(reader.Rows() / PartRows, 1, MostParts);
        var claimKey = claims?.Key ?? preparation.Key;
        KeyParts? keys = null;
        int[] Deal(Dataset batch)
        {
            foreach (var column in CoverDates)
                dates.Learn(batch, column);
            keys ??= new(count, preparation.Key is { } key && KeyParts.AreNumbers(batch[key])
                && (claims is null || KeyParts.AreNumbers(claims.Table[claimKey!])));
            return keys.Of(batch, preparation.Key);
        }

        var dealt = new DealtRows(header.Source, batches, count, Deal);
        var claimsOf = (claims is null ? [] : keys!.Of(claims.Table, claimKey)).Index().ToLookup(claim => claim.Item, claim => claim.Index);
        return Read(dealt, count, claimsOf, reader.Rows());
    }

    private IEnumerable<(Dataset Part, int[] Claims)> Read(DealtRows dealt, int count, ILookup<int, int> claimsOf, long rows)
    {
        var done = 0L;
        for (var index = 0; index < count; index++)
        {
            workers.Report($"Summing {Path.GetFileName(source.Path) ?? "the rows"}", done, rows);
            var part = dealt.Read(index, dates);
            done += part.RowCount;
            if (part.RowCount > 0)
                yield return (part, [.. claimsOf[index]]);
        }
    }

    private IEnumerable<CellColumn> Marks()
    {
        if (plan.Draw is not null)
            yield return new(CellPlan.HeldOutColumn, null, NeedsNumber: false);
        if (plan.StartDates is not null)
            yield return new(CellPlan.StartYearColumn, null, NeedsNumber: false);
    }

    private Dataset Marked(Dataset rows)
    {
        if (plan.StartDates is { } start)
            rows = rows.With(PastYears.OfStart(rows, start, preparation.Dates));
        if (plan.Draw is not { } draw)
            return rows;
        var keys = preparation.Key is null ? null : rows[preparation.Key];
        var seed = new SplitMix((ulong)draw.Seed).Next();
        double Drawn(int row)
        {
            var policy = keys?.Text(row) is { Length: > 0 } key ? KeyParts.Hash(key) : (ulong)rows.Line(row);
            return new SplitMix(seed ^ policy).Next() < draw.Share * ulong.MaxValue ? 1 : 0;
        }

        return rows.With(new NumberColumn(CellPlan.HeldOutColumn, RowArrays.Make(rows.RowCount, Drawn)));
    }
}
