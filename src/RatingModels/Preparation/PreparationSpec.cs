namespace RatingModels;

/// <summary>How to make a modelling table from records of policies and claims.</summary>
public sealed record PreparationSpec
{
    /// <summary>The column that names each row's policy. Claims need it, and so does the search for duplicates and overlaps.</summary>
    public string? Key { get; init; }

    /// <summary>The dates of cover, if exposure is to come from them.</summary>
    public Cover? Cover { get; init; }

    /// <summary>
    /// The column of exposure: with <see cref="Cover"/>, the one to make (<c>exposure</c> unless set); else one to reconcile.
    /// </summary>
    public string? Exposure { get; init; }

    /// <summary>The name of the column of calendar years that splitting makes.</summary>
    public string Year { get; init; } = "year";

    /// <summary>The order of day and month in every column of dates.</summary>
    public DateOrder Dates { get; init; }

    /// <summary>Filters, derived columns and look-ups for the policies. They follow the split, and may use its columns.</summary>
    public RowSteps Steps { get; init; } = new();

    internal string? ExposureColumn => Exposure ?? (Cover is null ? null : "exposure");

    /// <summary>The columns that measure each piece of cover.</summary>
    internal string[] MadeColumns => [ExposureColumn!, PolicyRows.FromColumn, PolicyRows.ToColumn];

    /// <summary>Makes the table, and accounts for every row, year of exposure, claim and cost that was read.</summary>
    /// <exception cref="RefusalException">The data cannot be used; the message says where and why.</exception>
    public Preparation Prepare(Dataset policies, ClaimRecords? claims = null)
    {
        var (rows, join, ledger) = Join(policies, claims, guessTotals: true);
        return new Preparation(join is null ? rows.Table : join.AddTotals(rows.Table), ledger);
    }

    /// <summary>The rows and the place of each claim, for a caller that sums the claims in its own way.</summary>
    internal (PolicyRows Rows, ClaimJoin? Claims, Ledger Ledger) Join(Dataset policies, ClaimRecords? claims, bool guessTotals = false)
    {
        Check(claims);
        var ledger = new Ledger();
        ledger.Warnings.AddRange([.. policies.Warnings, .. claims?.Table.Warnings ?? []]);
        var keys = Key is null ? null : new KeyCodes(policies[Key], claims?.Table[claims.Key ?? Key]);
        ledger.Warnings.AddRange(Key is null ? [] : LevelSlips.AlikeIn(policies, Key));
        var rows = new PolicyRows(this, policies, keys, ledger, guessTotals);
        if (claims is { Date: null, FirstOfDuplicates: false })
            keys!.RequireOneRowForClaims(policies, Key!);
        return (rows, claims is null ? null : ClaimJoin.Of(this, claims, rows, keys!, ledger), ledger);
    }

    /// <summary>Refuses claims that cannot be joined, whatever the policies.</summary>
    internal void Check(ClaimRecords? claims)
    {
        if (claims is not null && Key is null)
            throw new RefusalException("Claims are joined to policies by key. Name the column of keys.");
        if (claims is { Date: not null } && Cover is null)
            throw new RefusalException("Accident dates are set against the dates of cover. Name the columns of start and end dates.");
        if (claims is { Date: null } && Cover is { CutsRows: true })
            throw new RefusalException("Cover that is split or cut needs each claim's accident date. Name that column of the claims.");
    }
}
