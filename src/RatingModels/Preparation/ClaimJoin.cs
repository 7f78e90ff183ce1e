namespace RatingModels;

/// <summary>A claim, or the part of it that is of one type, with its row among the prepared policies.</summary>
/// <param name="Id">A number that the parts of one claim share.</param>
/// <param name="Policy">The row of the policies.</param>
/// <param name="Amount">The sum of its rows.</param>
internal readonly record struct JoinedClaim(int Id, int Policy, double Amount);

/// <summary>Gives each claim to one row of the prepared policies, or leaves it out for one reason.</summary>
internal sealed class ClaimJoin
{
    public const string CountColumn = "claim_count", CostColumn = "claim_cost", ExcessColumn = "claim_excess";

    private const int MostTypes = 50;

    private readonly ClaimRecords records;
    private readonly ClaimRows rows;
    private readonly int[] places, used;

    /// <param name="spec">The preparation.</param>
    /// <param name="records">The file of claims.</param>
    /// <param name="rows">Its rows that pass the filters.</param>
    /// <param name="places">For each, what <see cref="ClaimPlaces.Find"/> gives.</param>
    /// <param name="respelt">The rows of the file whose keys the policies spell otherwise.</param>
    /// <param name="ledger">Takes the account of them.</param>
    public ClaimJoin(PreparationSpec spec, ClaimRecords records, ClaimRows rows, int[] places, HashSet<int> respelt, Ledger ledger)
    {
        this.records = records;
        this.rows = rows;
        this.places = places;
        if (records.Type is { } type)
            ledger.Warnings.AddRange(LevelSlips.AlikeAmong(type, rows.Table[type].ToFactor(type).Levels.DistinctBy(TypeName)));
        var key = records.Key ?? spec.Key!;
        LeaveOut(ledger, key, ClaimPlaces.NoPolicy, "no policy", "claims-without-policy");
        LeaveOut(ledger, key, ClaimPlaces.NoDate, "no accident date", "claims-without-date");
        LeaveOut(ledger, key, ClaimPlaces.TooLate, "a date after the valuation");
        LeaveOut(ledger, key, ClaimPlaces.Uncovered, "a date outside cover", "claims-outside-cover");
        LeaveOut(ledger, key, ClaimPlaces.Filtered, "a policy row that is not used");
        used = RowsWhere(place => place >= 0);
        ledger.Respelt(rows.Table, key, Array.FindAll(used, row => respelt.Contains(rows.Origins[row])), "the policies");
        Rows = rows.Table.Select(used);
        Claims = Sum(_ => true);
        if (used.Length - Claims.Count is > 0 and var further)
            ledger.Lines.Add(new("Claim rows added to an earlier row of their claim", further, null, further, null));
        ledger.Lines.Add(new("Claim rows joined to a policy", Claims.Count, null, Claims.Count, rows.Amounts.Select(used).Total()));
        if (records.Cap is { } cap)
        {
            var large = Claims.FindAll(claim => claim.Amount > cap);
            ledger.Remarks.Add(
                new("Claims over the cap, and their excess", large.Count, null, large.Count, large.Sum(claim => claim.Amount - cap)));
        }
    }

    /// <summary>The rows of the claims file that are used.</summary>
    public Dataset Rows { get; }

    /// <summary>The claims that they make up.</summary>
    public List<JoinedClaim> Claims { get; }

    public static ClaimJoin Of(PreparationSpec spec, ClaimRecords records, PolicyRows policies, KeyCodes keys, Ledger ledger)
    {
        var rows = new ClaimRows(spec, records, policies.Periods?.From.Select(day => (double)day) ?? [], ledger);
        var places = ClaimPlaces.Find(policies, keys, Array.ConvertAll(rows.Origins, row => keys.Wanted[row]), rows.Days);
        return new(spec, records, rows, places, keys.Respelt, ledger);
    }

    /// <summary>The claims that have any of the chosen <see cref="Rows"/>, each with the cost of those rows alone.</summary>
    public List<JoinedClaim> Sum(Func<int, bool> isChosen)
    {
        var net = new double[places.Length];
        var gross = new double[places.Length];
        var isPresent = new bool[places.Length];
        foreach (var row in used.Where((_, at) => isChosen(at)))
        {
            var claim = rows.ClaimOf[row];
            net[claim] += rows.Amounts[row];
            gross[claim] += Math.Abs(rows.Amounts[row]);
            isPresent[claim] = true;
        }

        JoinedClaim Claim(int row) => new(row, places[row], ClaimAmounts.Settled(net[row], gross[row]));
        return [.. used.Where(row => isPresent[row]).Select(Claim)];
    }

    /// <summary>The total of a figure of each claim, for each of so many policy rows.</summary>
    public static double[] ByPolicy(IEnumerable<JoinedClaim> claims, int rowCount, Func<JoinedClaim, double> valueOf)
    {
        var sums = new double[rowCount];
        foreach (var claim in claims)
            sums[claim.Policy] += valueOf(claim);
        return sums;
    }

    /// <summary>The policies with the count and cost of their claims, in all and by type.</summary>
    public Dataset AddTotals(Dataset policies)
    {
        var cap = records.Cap ?? double.PositiveInfinity;
        var large = Claims.Where(claim => claim.Amount > cap).ToDictionary(claim => claim.Id, claim => claim.Amount);
        void Add(string name, List<JoinedClaim> claims, Func<JoinedClaim, double> valueOf) =>
            policies = policies.WithNew(new NumberColumn(name, ByPolicy(claims, policies.RowCount, valueOf)));

        // A claim is capped as a whole, and its types share what is left in proportion, so that they still add up to it.
        double Capped(JoinedClaim claim) => large.TryGetValue(claim.Id, out var whole) ? claim.Amount / whole * cap : claim.Amount;
        void AddPair(string suffix, List<JoinedClaim> claims)
        {
            Add(CountColumn + suffix, claims, _ => 1);
            Add(CostColumn + suffix, claims, Capped);
        }

        AddPair("", Claims);
        if (records.Cap is not null)
            Add(ExcessColumn, Claims, claim => Math.Max(0, claim.Amount - cap));
        if (records.Type is not { } column)
            return policies;
        var types = Rows[column].ToFactor(column);
        var names = types.Levels.Select(TypeName).ToList();
        if (names.Distinct().Count() > MostTypes)
            throw Rows.Refusal(0, column, Invariant($"is one of over {MostTypes} claim types. Group them into fewer."));
        foreach (var name in names.Distinct())
            AddPair("_" + name, Sum(row => names[types.Codes[row]] == name));
        return policies;
    }

    private static string TypeName(string level) =>
        level == Factor.Missing ? "missing" : Names.Key(level).ToLowerInvariant().Replace(' ', '_');

    private int[] RowsWhere(Func<int, bool> test) => [.. Enumerable.Range(0, places.Length).Where(row => test(places[row]))];

    // Rows that the user has asked to leave out have a line in the ledger, and no warning.
    private void LeaveOut(Ledger ledger, string key, int reason, string problem, string? warningCode = null)
    {
        var left = RowsWhere(place => place == reason);
        if (left.Length == 0)
            return;
        var line = ClaimRows.Line($"Claim rows with {problem}, left out", left, rows.Amounts);
        ledger.Lines.Add(line);
        if (warningCode is null)
            return;
        var share = CellFormat.Percent().Show(line.Cost == 0 ? 0 : line.Cost / rows.Read.Cost ?? 0);
        var (noun, have, are) = left.Length == 1 ? ("row", "has", "is") : ("rows", "have", "are");
        ledger.Doubt(rows.Table, key, left, warningCode, problem,
            Invariant($"{line.Rows:N0} claim {noun}, costing {line.Cost:N0} ({share} of all), {have} {problem} and {are} left out."));
    }
}
