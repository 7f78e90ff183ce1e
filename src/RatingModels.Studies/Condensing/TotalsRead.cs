namespace RatingModels.Studies;

/// <summary>The totals of a file's own columns of claims before any row is left out: each alone, and as an average over another.</summary>
internal sealed class TotalsRead(IReadOnlyList<ClaimColumn> claims)
{
    private readonly Dictionary<(string Column, string Per), double> totals = [];

    public void Add(Dataset part)
    {
        var columns = claims.Select(column => column.Name).Where(name => part.Has(name) && part[name].Ambiguity is null)
            .ToDictionary(Names.Key, name => part[name].Numbers());
        foreach (var (name, values) in columns)
        {
            int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => values[row] != 0 && double.IsFinite(values[row]))];
            Add(name, "", rows.Select(row => values[row]));
            foreach (var (per, sizes) in columns)
                Add(name, per, rows.Select(row => values[row] * sizes[row]));
        }
    }

    /// <summary>The total; null if the file has no such column.</summary>
    public double? Of(Observed column) =>
        totals.TryGetValue((Names.Key(column.Column), Names.Key(column.Per ?? "")), out var total) ? total : null;

    private void Add(string column, string per, IEnumerable<double> amounts) =>
        totals[(column, per)] = totals.GetValueOrDefault((column, per)) + amounts.Where(double.IsFinite).Sum();
}
