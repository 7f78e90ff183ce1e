namespace RatingModels.Studies;

/// <summary>A table to learn from, in which the amounts have been adjusted.</summary>
/// <param name="Table">The table, its column of amounts capped.</param>
/// <param name="CostColumn">That column, if there is one.</param>
/// <param name="WholeCost">The same before capping.</param>
internal sealed record PastClaims(Dataset Table, string? CostColumn = null, Column? WholeCost = null)
{
    /// <summary>Whether the amounts are summed from the file of claims.</summary>
    public bool IsJoined { get; init; }

    /// <summary>A table's own column of amounts, adjusted. Where a row has several claims, their average is what is capped.</summary>
    public static PastClaims OfColumn(Dataset table, string column, Adjustments adjustments, string? yearColumn, string? countColumn)
    {
        if (adjustments == new Adjustments())
            return new PastClaims(table, column, table[column]);
        var amounts = table[column].Numbers();
        var years = adjustments.Years(table, yearColumn);
        var counts = countColumn is null ? null : table[countColumn].Numbers();
        double Claims(int row) => counts?[row] is > 0 and var count ? count : 1;
        double[] Adjusted(Func<(double Whole, double Capped), double> part) =>
            RowArrays.Make(amounts.Length, row => Claims(row) * part(adjustments.Adjust(amounts[row] / Claims(row), years[row])));
        var capped = new NumberColumn(column, Adjusted(amount => amount.Capped));
        return new PastClaims(table.With(capped), column, new NumberColumn(column, Adjusted(amount => amount.Whole)));
    }

    /// <summary>Some of the rows, given in order.</summary>
    public PastClaims Select(int[] rows) =>
        rows.Length == Table.RowCount ? this : this with { Table = Table.Select(rows), WholeCost = WholeCost?.Select(rows, CostColumn!) };

    /// <summary>The same, with less exposure in the immature years.</summary>
    public PastClaims Developed(IReadOnlyDictionary<int, double> factors, string? yearColumn, string exposureColumn)
    {
        var years = Amounts.Years(Table, yearColumn);
        var exposure = Table[exposureColumn].Numbers();
        Amounts.RequireSome(factors, years, Table);
        return this with { Table = Table.With(new NumberColumn(exposureColumn, Amounts.ReportedExposure(exposure, years, factors))) };
    }
}
