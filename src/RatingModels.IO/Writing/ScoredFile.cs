namespace RatingModels.IO;

/// <summary>An account of a file that <see cref="Scoring"/> has written.</summary>
public sealed class ScoredFile : Result
{
    private readonly string path;

    internal ScoredFile(string path, long rows, double? fittedTotal, IReadOnlyList<string> addedColumns)
    {
        this.path = path;
        Rows = rows;
        FittedTotal = fittedTotal;
        AddedColumns = addedColumns;
    }

    /// <summary>The number of rows scored.</summary>
    public long Rows { get; }

    /// <summary>The sum of the rates or premiums, each times its exposure or weight; null if the data lacks the model's.</summary>
    public double? FittedTotal { get; }

    /// <summary>The headings of the columns that follow the data's own.</summary>
    public IReadOnlyList<string> AddedColumns { get; }

    /// <summary>What the cap on renewals did, if there was one.</summary>
    public ScoredRenewals? Renewals { get; private init; }

    private bool IsBalanced { get; init; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        ResultTable.Summary("score", "Scored",
            [("Rows", new(Rows, CellFormat.Count)), ("Fitted total", new(FittedTotal, CellFormat.Fixed(2)))],
            $"Written to {path}, with {Added()} added."),
        .. Renewals is null ? Array.Empty<ResultTable>() : [ToTable(Renewals)],
    ];

    internal ScoredFile With(ScoredRenewals renewals, bool isBalanced, IEnumerable<Warning> warnings) =>
        new(path, Rows, FittedTotal, AddedColumns) { Renewals = renewals, IsBalanced = isBalanced, Warnings = [.. Warnings, .. warnings] };

    private string Added() => AddedColumns.Count > 2
        ? $"{string.Join(", ", AddedColumns.SkipLast(1))} and {AddedColumns[^1]}"
        : string.Join(" and ", AddedColumns);

    private ResultTable ToTable(ScoredRenewals renewals) => ResultTable.Summary("renewals", "Renewals",
        [
            ("Existing premiums", new(renewals.ExistingTotal, CellFormat.Fixed(2))),
            ("Under the tariff", new(renewals.TariffTotal, CellFormat.Fixed(2))),
            ("After the cap", new(renewals.RenewalTotal, CellFormat.Fixed(2))),
            ("Loading", new(renewals.Loading, CellFormat.Fixed(6))),
            ("Share whose rise is capped", new(renewals.ShareHeldDown, CellFormat.Percent())),
            ("Share whose fall is capped", new(renewals.ShareHeldUp, CellFormat.Percent())),
        ],
        IsBalanced
            ? "The loading keeps the tariff's income from this file's renewals. For a part of the business, give the loading of the whole."
            : "The loading is as given.");
}
