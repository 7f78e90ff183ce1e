namespace RatingModels.Studies;

/// <summary>What a study's files of policies and claims hold, and where they disagree.</summary>
public sealed class DataReconciliation : Result
{
    private readonly List<DataLine> lines = [];
    private readonly Ledger ledger;
    private readonly Dataset policies;

    internal DataReconciliation(Policies spec, Dataset policies, IReadOnlyList<JoinedClaim>? claims, Ledger ledger)
    {
        this.ledger = ledger;
        this.policies = policies;
        var exposure = policies[spec.Exposure].Numbers();
        var counts = spec.ClaimCount is null ? null : policies[spec.ClaimCount].Numbers();
        var used = ledger.Lines.FindIndex(line => line.Description == PolicyRows.Used);
        Warnings = [.. ledger.Warnings, .. AddPolicies(used, exposure, counts)];
        if (claims is null)
            return;
        ClaimLines = ledger.Lines[(used + 1)..];
        AddClaims([.. claims.Select(claim => claim.Amount)]);
        if (counts is not null)
            Warnings = [.. Warnings, .. CompareCounts(spec.ClaimCount!, exposure, counts, policies[Claims.AllColumn].Numbers())];
    }

    /// <summary>The totals read, and those of each kind of doubtful row that occurs.</summary>
    public IReadOnlyList<DataLine> Lines => lines;

    /// <summary>The claims read, those left out for each reason, and lastly those joined; none without a file of claims.</summary>
    internal IReadOnlyList<DataLine> ClaimLines { get; } = [];

    /// <inheritdoc cref="Preparation.DoubtfulRows"/>
    public Dataset DoubtfulRows() => ledger.DoubtfulRows();

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        const string Elsewhere =
            "There is no file of claims. Any claims and cost in the data are totalled under 'Modelled against actual'.";
        var table = Ledger.Table(lines, lines is [{ Exposure: < 1000 }, ..] ? CellFormat.Fixed(2) : CellFormat.Count);
        return [ClaimLines.Count > 0 ? table : new(table.Name, table.Title, table.Columns, table.Rows) { Notes = [Elsewhere] }];
    }

    // The total of a figure over some rows, in order, less those that have none.
    private static double Known(int[] rows, Func<int, double> figure)
    {
        var total = 0.0;
        foreach (var row in rows)
            total += figure(row) is var value && double.IsFinite(value) ? value : 0;
        return total;
    }

    private Warning[] AddPolicies(int usedLine, double[] exposure, double[]? counts)
    {
        Func<int, double>? claims = counts is null ? null : row => counts[row];
        // Where nothing was added or left out, the rows read are those used.
        lines.AddRange(usedLine > 1 ? ledger.Lines[..usedLine] : []);
        AddRows(usedLine > 1 ? PolicyRows.Used : PolicyRows.Read, exposure, claims, _ => true);
        lines.AddRange(ledger.Remarks);
        AddRows("Policy rows with no exposure", exposure, claims, row => exposure[row] == 0);

        var longest = policies.Condensation?.Largest ?? exposure;
        var over = RatingCells.Are(policies, exposure) ? 0
            : AddRows("Policy rows with over a year's exposure", exposure, claims, row => longest[row] > 1);
        return over == 0 ? [] : [new("long-exposure", Invariant($"The exposure is over one year in {over:N0} of the policy rows, ")
            + Invariant($"and reaches {longest.Extremes().Highest:G4}. It is used as it is."))];
    }

    private void AddClaims(double[] amounts)
    {
        void AddSome(string description, double[] some) => Add(new(description, some.Length, null, some.Length, some.Total()));
        lines.AddRange(ClaimLines);
        AddSome("Of those, with a cost of 0 or less", Array.FindAll(amounts, amount => amount <= 0));
        AddSome("The largest claim", amounts.Length == 0 ? [] : [amounts.Extremes().Highest]);
    }

    private Warning[] CompareCounts(string column, double[] exposure, double[] counts, double[] joined)
    {
        var none = AddRows("Policy rows with claims but no claim row", exposure, row => counts[row],
            row => counts[row] > 0 && joined[row] == 0);
        var other = AddRows("Policy rows with another number of claim rows", exposure, row => counts[row] - joined[row],
            row => joined[row] > 0 && joined[row] != counts[row]);
        return none + other == 0 ? [] : [new("claim-counts-differ",
            Invariant(
                $"'{column}' counts {Known(policies.AllRows, row => counts[row]):N0} claims, but {joined.Total():N0} have an amount; ")
            + Invariant($"{none:N0} policy rows have claims and no amount. A cost for each claim with an amount ")
            + $"must go with a frequency of those claims alone, which the joined {Claims.CountColumn} counts.")];
    }

    // Adds a line for the policy rows that pass a test, and says how many do.
    private long AddRows(string description, double[] exposure, Func<int, double>? claims, Func<int, bool> test)
    {
        var rows = policies.RowsWhere(test);
        var count = policies.CountOf(rows);
        Add(new(description, count, Known(rows, row => exposure[row]), claims is null ? null : Known(rows, claims), null));
        return count;
    }

    private void Add(DataLine line)
    {
        if (line.Rows > 0)
            lines.Add(line);
    }
}
