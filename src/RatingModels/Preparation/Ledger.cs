namespace RatingModels;

/// <summary>Some rows of the files that were read, with the totals that they have.</summary>
/// <param name="Description">Which rows they are.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Exposure">Their exposure.</param>
/// <param name="Claims">Their claims; for policies that disagree with the claims file, by how many.</param>
/// <param name="Cost">Their cost.</param>
public sealed record DataLine(string Description, long Rows, double? Exposure, double? Claims, double? Cost);

/// <summary>Keeps account of a preparation: its totals, its warnings and the rows to look at.</summary>
internal sealed class Ledger
{
    private readonly List<(Dataset Data, string? Key, IReadOnlyList<int> Rows, string Problem)> doubts = [];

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

    /// <summary>Lists some rows, if there are any, and warns of them.</summary>
    public void Doubt(Dataset data, string? key, IReadOnlyList<int> rows, string code, string problem, string warning)
    {
        if (rows.Count == 0)
            return;
        doubts.Add((data, key, rows, problem));
        Warnings.Add(new(code, $"{warning} {FirstAt(data, rows.Min())}"));
    }

    /// <summary>The same for rows that stay in use.</summary>
    public void Remark(Dataset data, string? key, IReadOnlyList<int> rows, string code, string problem, string advice)
    {
        if (rows.Count > 0)
            Remarks.Add(new($"Rows with {problem}", rows.Count, null, null, null));
        Doubt(data, key, rows, code, problem,
            Invariant($"{rows.Count:N0} {(rows.Count == 1 ? "row has" : "rows have")} {problem}. {advice}"));
    }

    /// <summary>Warns of rows that were matched to another table on a key that it spells differently.</summary>
    public void Respelt(Dataset data, string key, IReadOnlyList<int> rows, string other) =>
        Remark(data, key, rows, "keys-respelt", $"a '{key}' that is spelt otherwise in {other}",
            "They are matched without regard to case, spacing and leading zeros.");

    public Dataset DoubtfulRows()
    {
        var all = doubts.SelectMany(doubt => doubt.Rows.Order().Select(row => (doubt.Data, doubt.Key, Row: row, doubt.Problem))).ToList();
        return new Dataset(
            Column.OfText("file", all.Select(doubt => Path.GetFileName(doubt.Data.Source))),
            Column.OfNumbers("line", all.Select(doubt => (double)doubt.Data.Line(doubt.Row))),
            Column.OfText("key", doubts.SelectMany(doubt => doubt.Key is not null && doubt.Data[doubt.Key] is var keys
                ? doubt.Rows.Order().Select(keys.Text)
                : doubt.Rows.Select(_ => ""))),
            Column.OfText("problem", all.Select(doubt => doubt.Problem)));
    }
}
