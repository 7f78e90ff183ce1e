namespace RatingModels;

/// <summary>
/// Prepares policies that are too many to hold, a part at a time, against claims that are held. All the rows of a key must be in one part.
/// </summary>
internal sealed class PreparationInParts
{
    private readonly PreparationSpec spec;
    private readonly ClaimRecords? records;
    private readonly LedgerSum ofPolicies = new();
    private readonly Ledger ofClaims = new();
    private readonly ClaimRows? claims;

    // For each row of the file of claims, its place among those that pass the filters, or -1.
    private readonly int[] claimOf = [];
    private readonly int[] places = [];
    private readonly HashSet<int> respelt = [];
    private readonly List<Warning> alikeKeys = [];

    /// <param name="spec">The preparation.</param>
    /// <param name="records">The claims.</param>
    /// <param name="dates">Has all the policies' dates of cover already.</param>
    public PreparationInParts(PreparationSpec spec, ClaimRecords? records, DateMemory dates)
    {
        this.spec = spec;
        this.records = records;
        if (records is null)
            return;
        claims = new ClaimRows(spec, records, spec.Cover is null ? [] : dates.AllDays(spec.Cover.Start, spec.Dates), ofClaims);
        claimOf = [.. Enumerable.Repeat(-1, records.Table.RowCount)];
        foreach (var (place, origin) in claims.Origins.Index())
            claimOf[origin] = place;
        places = [.. Enumerable.Repeat(ClaimPlaces.NoPolicy, claims.Origins.Length)];
    }

    /// <summary>Prepares the next part.</summary>
    /// <param name="part">Its rows, in the order of their lines.</param>
    /// <param name="own">The rows of the file of claims whose keys would be in it.</param>
    /// <param name="keep">Takes the prepared rows and whether each has a claim, and gives each of those a number.</param>
    public void Add(Dataset part, int[] own, Func<Dataset, bool[], int[]> keep)
    {
        var ledger = new Ledger { IsOfPart = true };
        var key = spec.Key;
        var keys = key is null ? null : new KeyCodes(part[key], records?.Table[records.Key ?? key].Select(own, key));
        if (key is not null && alikeKeys.Count == 0)
            alikeKeys.AddRange(LevelSlips.AlikeIn(part, key));
        var rows = new PolicyRows(spec, part, keys, ledger, guessTotals: false);
        if (records is { Date: null, FirstOfDuplicates: false })
            keys!.RequireOneRowForClaims(part, key!);
        ofPolicies.Add(ledger);

        int[] passing = [.. Enumerable.Range(0, own.Length).Where(at => claimOf[own[at]] >= 0)];
        var ownClaims = Array.ConvertAll(passing, at => claimOf[own[at]]);
        var found = passing.Length == 0 ? []
            : ClaimPlaces.Find(rows, keys!, Array.ConvertAll(passing, at => keys!.Wanted[at]), claims!.Days?.Select(ownClaims));
        var hasClaims = new bool[rows.Table.RowCount];
        foreach (var row in found.Where(row => row >= 0))
            hasClaims[row] = true;
        var numbers = keep(rows.Table, hasClaims);
        foreach (var (claim, row) in ownClaims.Zip(found))
            places[claim] = row >= 0 ? numbers[row] : row;
        respelt.UnionWith(keys?.Respelt.Select(at => own[at]) ?? []);
    }

    /// <summary>
    /// The claims joined and the ledger of the whole file, given the row that each number has in the table that was kept.
    /// </summary>
    public (ClaimJoin? Claims, Ledger Ledger) Finish(Dataset kept, int[] rowOf)
    {
        if (kept.RowCount == 0)
            throw PolicyRows.NoneLeft(kept.Source);
        var ledger = new Ledger();
        ledger.Warnings.AddRange([.. kept.Warnings, .. records?.Table.Warnings ?? [], .. alikeKeys]);
        ofPolicies.WriteTo(ledger);
        ledger.Warnings.AddRange(spec.Cover is null ? [] : ofPolicies.YearLong.Warnings(spec.Cover));
        if (claims is null)
            return (null, ledger);
        ledger.Append(ofClaims);
        var rows = Array.ConvertAll(places, number => number >= 0 ? rowOf[number] : number);
        return (new ClaimJoin(spec, records!, claims, rows, respelt, ledger), ledger);
    }
}
