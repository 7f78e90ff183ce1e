namespace RatingModels;

/// <summary>Some rows to look at.</summary>
/// <param name="Data">Their table.</param>
/// <param name="Key">Its column of keys, if it has one.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Code">The code of their warning.</param>
/// <param name="Problem">What they have, as in "no day of cover".</param>
/// <param name="Warning">What to say of so many.</param>
internal sealed record RowDoubt(Dataset Data, string? Key, IReadOnlyList<int> Rows, string Code, string Problem, Func<long, string> Warning)
{
    /// <summary>How many there are, listed or not.</summary>
    public long Count { get; init; } = Data.CountOf(Rows);

    /// <summary>Whether they stay in use.</summary>
    public bool AreUsed { get; init; }
}

/// <summary>Keeps account of a preparation: its totals, its warnings and the rows to look at.</summary>
internal sealed class Ledger
{
    private readonly List<RowDoubt> doubts = [];

    /// <summary>
    /// Whether it is of one part of a file. It then keeps every entry, even of no rows, and words none of their warnings.
    /// </summary>
    public bool IsOfPart { get; init; }

    /// <summary>The lines of the policies, with those that are shown only if they have rows or exposure.</summary>
    public List<(DataLine Line, bool IsOptional)> PolicyLines { get; } = [];

    public IReadOnlyList<RowDoubt> Doubts => doubts;

    /// <summary>The annual policies, if there are dates of cover.</summary>
    public YearLongTerms YearLong { get; set; }

    /// <summary>What was read, left out and used; these add up.</summary>
    public List<DataLine> Lines { get; } = [];

    /// <summary>Rows that are doubtful but were not left out for it.</summary>
    public List<DataLine> Remarks { get; } = [];

    public List<Warning> Warnings { get; } = [];

    public static ResultTable Table(IEnumerable<DataLine> lines, CellFormat amounts) => new(
        "data",
        "Reconciliation of the data",
        [new(""), new("Rows", CellFormat.Count), new("Exposure", amounts), new("Claims", CellFormat.Count), new("Cost", amounts)],
        lines.Select(line => new ResultCell[] { line.Description, line.Rows, line.Exposure, line.Claims, line.Cost }));

    public static string FirstAt(Dataset data, int row) => $"The first is at {Path.GetFileName(data.Source)}, {data.Place(row)}.";

    public void Add(DataLine line, bool isOptional)
    {
        PolicyLines.Add((line, isOptional));
        if (!isOptional || line.Rows > 0 || line.Exposure > 0)
            Lines.Add(line);
    }

    public void Add(RowDoubt doubt)
    {
        if (IsOfPart || doubt.Count > 0)
            doubts.Add(doubt);
        if (IsOfPart || doubt.Count == 0)
            return;
        if (doubt.AreUsed)
            Remarks.Add(new($"Rows with {doubt.Problem}", doubt.Count, null, null, null));
        Warnings.Add(new(doubt.Code, $"{doubt.Warning(doubt.Count)} {FirstAt(doubt.Data, doubt.Rows.Min())}"));
    }

    /// <summary>Carries on with the entries of another.</summary>
    public void Append(Ledger other)
    {
        Lines.AddRange(other.Lines);
        Remarks.AddRange(other.Remarks);
        Warnings.AddRange(other.Warnings);
        doubts.AddRange(other.doubts);
    }

    /// <summary>Lists some rows, if there are any, and warns of them.</summary>
    public void Doubt(Dataset data, string? key, IReadOnlyList<int> rows, string code, string problem, string warning) =>
        Add(new RowDoubt(data, key, rows, code, problem, _ => warning));

    /// <summary>The same for rows that stay in use.</summary>
    public void Remark(Dataset data, string? key, IReadOnlyList<int> rows, string code, string problem, string advice)
    {
        string Warning(long count) => Invariant($"{count:N0} {(count == 1 ? "row has" : "rows have")} {problem}. {advice}");
        Add(new RowDoubt(data, key, rows, code, problem, Warning) { AreUsed = true });
    }

    /// <summary>Warns of rows that were matched to another table on a key that it spells differently.</summary>
    public void Respelt(Dataset data, string key, IReadOnlyList<int> rows, string other) =>
        Remark(data, key, rows, "keys-respelt", $"a '{key}' that is spelt otherwise in {other}",
            "They are matched without regard to case, spacing and leading zeros.");

    public Dataset DoubtfulRows()
    {
        var all = doubts.SelectMany(doubt => doubt.Rows.Order().Select(row => (doubt.Data, doubt.Key, Row: row, doubt.Problem))).ToList();
        return new Dataset(
            Column.OfText("file", all.Select(doubt => doubt.Data.FileName(doubt.Row))),
            Column.OfNumbers("line", all.Select(doubt => (double)doubt.Data.Locate(doubt.Row).Line)),
            Column.OfText("key", doubts.SelectMany(doubt => doubt.Key is not null && doubt.Data[doubt.Key] is var keys
                ? doubt.Rows.Order().Select(keys.Text)
                : doubt.Rows.Select(_ => ""))),
            Column.OfText("problem", all.Select(doubt => doubt.Problem)));
    }
}
