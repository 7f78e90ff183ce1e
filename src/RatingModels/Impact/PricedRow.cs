using System.Collections;

namespace RatingModels;

/// <summary>A row of business with figures added, whose cells are made when they are read, since a portfolio may have millions.</summary>
internal sealed class PricedRow(Dataset business, (ResultColumn Column, Func<int, double> Figure)[] added, int row)
    : IReadOnlyList<ResultCell>
{
    public int Count => business.Columns.Count + added.Length;

    public ResultCell this[int index] => index < business.Columns.Count
        ? new ResultCell(business.Columns[index].Text(row))
        : new ResultCell(added[index - business.Columns.Count].Figure(row));

    public static ResultTable Table(string name, string title, Dataset business, (ResultColumn Column, Func<int, double> Figure)[] added) =>
        new(name,
            title,
            [.. business.Columns.Select(column => new ResultColumn(column.Name)), .. added.Select(part => Unique(part.Column, business))],
            new ComputedList<IReadOnlyList<ResultCell>>(business.RowCount, row => new PricedRow(business, added, row)));

    public IEnumerator<ResultCell> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ResultColumn Unique(ResultColumn column, Dataset business) =>
        business.Has(column.Header) ? Unique(column with { Header = column.Header + " (new)" }, business) : column;
}
