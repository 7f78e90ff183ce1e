using System.Collections;

namespace RatingModels;

/// <summary>A row of the table of renewals, whose cells are made when they are read, since a portfolio may have millions.</summary>
internal sealed class RenewalRow(Impact impact, int row) : IReadOnlyList<ResultCell>
{
    private static readonly ResultColumn[] Added =
    [
        new("Existing premium", CellFormat.Fixed(2)), new("Proposed premium", CellFormat.Fixed(2)),
        new("Renewal premium", CellFormat.Fixed(2)), new("Renewal change", CellFormat.Change()),
    ];

    public int Count => impact.Business.Columns.Count + Added.Length;

    public ResultCell this[int index] => (index - impact.Business.Columns.Count) switch
    {
        0 => impact.ExistingPremiums[row],
        1 => impact.ProposedPremiums[row],
        2 => impact.RenewalPremiums[row],
        3 => impact.RenewalPremiums[row] / impact.ExistingPremiums[row] - 1,
        _ => new ResultCell(impact.Business.Columns[index].Text(row)),
    };

    public static ResultTable Table(Impact impact) => new(
        "renewals",
        "Renewal premiums",
        [.. impact.Business.Columns.Select(column => new ResultColumn(column.Name)),
            .. Added.Select(column => Unique(column, impact.Business))],
        Enumerable.Range(0, impact.Business.RowCount).Select(row => new RenewalRow(impact, row)));

    public IEnumerator<ResultCell> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ResultColumn Unique(ResultColumn column, Dataset business) =>
        business.Has(column.Header) ? Unique(column with { Header = column.Header + " (new)" }, business) : column;
}
