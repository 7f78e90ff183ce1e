namespace RatingModels.IO;

/// <summary>An account of a file that <see cref="Scoring"/> has written.</summary>
public sealed class ScoredFile : Result
{
    private readonly string path;

    internal ScoredFile(string path, long rows, double? fittedTotal, IReadOnlyList<string> addedColumns) =>
        (this.path, Rows, FittedTotal, AddedColumns) = (path, rows, fittedTotal, addedColumns);

    /// <summary>The number of rows scored.</summary>
    public long Rows { get; }

    /// <summary>The sum of the rates or premiums, each times its exposure or weight; null if the data lacks the model's.</summary>
    public double? FittedTotal { get; }

    /// <summary>The headings of the columns that follow the data's own.</summary>
    public IReadOnlyList<string> AddedColumns { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("score", "Scored",
            [("Rows", new(Rows, CellFormat.Count)), ("Fitted total", new(FittedTotal, CellFormat.Fixed(2)))],
            $"Written to {path}, with {string.Join(" and ", AddedColumns)} added."),
    ];
}
