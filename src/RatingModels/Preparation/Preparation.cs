namespace RatingModels;

/// <summary>A modelling table, and the account of how it came from the records.</summary>
public sealed class Preparation : Result
{
    private readonly Ledger ledger;

    internal Preparation(Dataset table, Ledger ledger)
    {
        this.ledger = ledger;
        Table = table;
        Warnings = [.. ledger.Warnings];
    }

    /// <summary>The policies' rows and columns, with those that were added.</summary>
    public Dataset Table { get; }

    /// <summary>For the policies and then the claims: what was read, added by splitting, left out for each reason, and used.</summary>
    public IReadOnlyList<DataLine> Lines => ledger.Lines;

    /// <summary>The counts of rows that are doubtful, such as overlapping periods, but were not left out for it.</summary>
    public IReadOnlyList<DataLine> Remarks => ledger.Remarks;

    /// <summary>The <c>file</c>, <c>line</c>, <c>key</c> and <c>problem</c> of each row that a warning counts.</summary>
    public Dataset DoubtfulRows() => ledger.DoubtfulRows();

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() => [Ledger.Table([.. Lines, .. Remarks], CellFormat.Fixed(2))];
}
