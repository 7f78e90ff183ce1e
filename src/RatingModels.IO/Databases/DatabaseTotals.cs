namespace RatingModels.IO;

/// <summary>Looks for total rows before the rows are grouped or fetched, so that both routes leave out the same.</summary>
internal sealed class DatabaseTotals(string name, TotalsQuery query, Workers workers)
{
    private const int ShortTable = 1_000, MostValues = 2_000_000;

    private static string Remedy => $"If every row is data, give {Setting.KeepTotals}.";

    public DataRows Find()
    {
        workers.Report($"Checking {name}");
        if (!query.MayHoldTotals(workers.Cancellation))
            return DataRows.All;
        if (Try(query.Patterns) is not { } patterns)
            return new(null, [new("totals-not-checked", $"{name}: the database could not be searched for total rows. Leave any out.")]);
        var found = TotalPatterns.Find(patterns);
        var count = patterns.Sum(pattern => pattern.Rows);
        var isOpen = found.Doubtful is null ? found.Totals.Count == 0 && count <= ShortTable : count * query.Fields.Count <= MostValues;
        var byPattern = Describe(found);
        return isOpen && Try(query.Rows) is { } rows ? Search(rows, byPattern) : byPattern;
    }

    // An engine may lack the SQL, or fail on a column that no model uses. If it has failed outright, so will the fit's own query.
    private List<T>? Try<T>(Func<CancellationToken, List<T>> ask)
    {
        try
        {
            return ask(workers.Cancellation);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    // Row by row, as in a file, which also finds totals that have the same blanks as some of the data.
    private DataRows Search(List<string[]> rows, DataRows byPattern)
    {
        var totals = new TotalsByArithmetic(new FetchedRows(name, query.Fields, rows, [], workers).ReadPlainly(), workers.Cancellation);
        if (totals.Rows.Count > 0)
            return new(null, [.. totals.Warnings()]) { Fetched = [.. rows.Where((_, row) => !totals.Rows.Contains(row))] };
        return byPattern.Warnings.Count > 0 ? byPattern : new(null, [.. totals.Warnings()]);
    }

    private DataRows Describe(TotalPatterns found)
    {
        var warnings = new List<Warning>();
        var rows = found.Totals.Sum(pattern => pattern.Rows);
        if (rows == 1)
        {
            warnings.Add(new("total-row",
                $"{name}: the row with {Marks(found.Totals[0])} is the total of the others, so it is left out. {Remedy}"));
        }

        if (rows > 1)
        {
            warnings.Add(new("subtotal-rows", Invariant($"{name}: {rows:N0} rows are totals of the others, so they are left out. ")
                + $"They have {string.Join("; or ", found.Totals.Take(3).Select(Marks))}{(found.Totals.Count > 3 ? "; and so on" : "")}. "
                + Remedy));
        }

        if (found.Doubtful is { } doubtful)
        {
            warnings.Add(new("total-row-kept", $"{name}: a row with {Marks(doubtful)} looks like a total, but the totals cannot be "
                + "told from the other rows for sure, so they are used as data. Leave them out with a query; or, if every row is data, "
                + $"give {Setting.KeepTotals}."));
        }

        return new(rows == 0 ? null : query.Without(found.Totals), warnings);
    }

    private string Marks(RowPattern pattern)
    {
        string? In(string what, Func<RowMark, bool> has) =>
            query.Fields.Where((_, at) => has(pattern.Marks[at])).Select(field => field.Name).ToList() is [_, ..] names
                ? $"{what} in {Names.List(names, 5)}"
                : null;
        string?[] parts = [In("a total's label", mark => mark > RowMark.Blank), In("a blank", mark => mark == RowMark.Blank)];
        return string.Join(" and ", parts.OfType<string>());
    }
}
