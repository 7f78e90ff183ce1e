namespace RatingModels;

/// <summary>What to do with a row that cannot be fitted, such as claims without exposure or an unreadable number.</summary>
public enum BadRows
{
    /// <summary>Stop, naming the first such line.</summary>
    Refuse,

    /// <summary>Leave them out, and account for their rows, exposure and claims.</summary>
    Exclude,
}

/// <summary>Some rows of a table, with their totals.</summary>
/// <param name="Description">Which rows they are.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Exposure">Their exposure or weight, as far as it could be read.</param>
/// <param name="Response">Their claims or cost, as far as it could be read; an average is multiplied by its weight.</param>
public sealed record RowTotals(string Description, long Rows, double Exposure, double Response);

/// <summary>Accounts for every row read: it was used, or left out for a stated reason.</summary>
/// <param name="Used">The rows that were fitted.</param>
/// <param name="LeftOut">The others, by reason.</param>
public sealed record RowAccount(RowTotals Used, IReadOnlyList<RowTotals> LeftOut)
{
    /// <summary>All the rows.</summary>
    public RowTotals Read => new(
        "Read",
        Used.Rows + LeftOut.Sum(part => part.Rows),
        Used.Exposure + LeftOut.Sum(part => part.Exposure),
        Used.Response + LeftOut.Sum(part => part.Response));

    internal ResultTable ToTable(string exposure, string response) => new(
        "rows",
        "Rows read and used",
        [new(""), new("Rows", CellFormat.Count), new(exposure, CellFormat.Fixed(2)), new(response, CellFormat.Fixed(2))],
        LeftOut.Select(part => part with { Description = $"Left out: {part.Description}" }).Prepend(Read).Append(Used)
            .Select(part => new ResultCell[] { part.Description, part.Rows, part.Exposure, part.Response }));
}
