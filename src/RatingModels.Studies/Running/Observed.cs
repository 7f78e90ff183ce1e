namespace RatingModels.Studies;

/// <summary>A column of past claims, or of their cost, as the data holds it before any model sees it.</summary>
/// <param name="Data">Its table; null for the policies.</param>
/// <param name="Column">The column.</param>
/// <param name="Per">The column that it is an average over; null if it holds totals.</param>
internal sealed record Observed(DataSource? Data, string Column, string? Per = null)
{
    /// <summary>Whether it is summed from the file of claims, and so holds one claim type's alone.</summary>
    public bool IsJoined { get; init; }

    public bool IsIn(Dataset table) => table.Has(Column) && (Per is null || table.Has(Per));

    /// <summary>Each row's total, with 0 for one that has no number. The array may be the column's own.</summary>
    public double[] Totals(Dataset table)
    {
        var values = new YesNo(Column).Read(table)[Column].Numbers();
        var totals = Per is null ? values : Dense.Products(values, table[Per].Numbers());
        return totals.AreFinite() ? totals : Array.ConvertAll(totals, total => double.IsFinite(total) ? total : 0);
    }
}
