namespace RatingModels;

/// <summary>A claim, or the part of it that is of one type, with its row among the prepared policies.</summary>
/// <param name="Id">A number that the parts of one claim share.</param>
/// <param name="Policy">The row of the policies.</param>
/// <param name="Amount">The sum of its rows.</param>
internal readonly record struct JoinedClaim(int Id, int Policy, double Amount);

/// <summary>Gives each claim to one row of the prepared policies, or leaves it out for one reason.</summary>
internal sealed class ClaimJoin
{
    public const string CountColumn = "claim_count", CostColumn = "claim_cost";

    /// <summary>What stands for the row of a claim whose key no policy has.</summary>
    public const int NoPolicy = -2;

    // What stands for a row where a claim has none for another reason.
    private const int Filtered = -1, NoDate = -3, Uncovered = -4, TooLate = -5;
    private const int MostTypes = 50;

    private readonly ClaimRecords records;
    private readonly ClaimRows rows;
    private readonly int[] places, used;

    /// <param name="spec">The preparation.</param>
    /// <param name="records">The file of claims.</param>
    /// <param name="rows">Its rows that pass the filters.</param>
    /// <param name="places">For each, what <see cref="Place"/> gives.</param>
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
        int[] Those(Func<int, bool> test) => [.. Enumerable.Range(0, places.Length).Where(row => test(places[row]))];
        void LeaveOut(int reason, string problem, string? code = null)
        {
            if (Those(place => place == reason) is not [_, ..] left)
                return;
            var line = ClaimRows.Line($"Claim rows with {problem}, left out", left, rows.Amounts);
            ledger.Lines.Add(line);
            var share = CellFormat.Percent().Show(line.Cost == 0 ? 0 : line.Cost / rows.Read.Cost ?? 0);
            var (noun, have, are) = left.Length == 1 ? ("row", "has", "is") : ("rows", "have", "are");
            var warning = Invariant($"{line.Rows:N0} claim {noun}, costing {line.Cost:N0} ({share} of all), ")
                + $"{have} {problem} and {are} left out.";
            if (code is not null)
                ledger.Doubt(rows.Table, key, left, code, problem, warning);
        }

        LeaveOut(NoPolicy, "no policy", "claims-without-policy");
        LeaveOut(NoDate, "no accident date", "claims-without-date");
        LeaveOut(TooLate, "a date after the valuation");
        LeaveOut(Uncovered, "a date outside cover", "claims-outside-cover");
        LeaveOut(Filtered, "a policy row that is not used");
        used = Those(place => place >= 0);
        ledger.Respelt(rows.Table, key, Array.FindAll(used, row => respelt.Contains(rows.Origins[row])), "the policies");
        Rows = rows.Table.Select(used);
        Claims = Sum(_ => true);
        if (used.Length - Claims.Count is > 0 and var further)
            ledger.Lines.Add(new("Claim rows added to an earlier row of their claim", further, null, further, null));
        ledger.Lines.Add(new("Claim rows joined to a policy", Claims.Count, null, Claims.Count, rows.Amounts.Select(used).Total()));
        if (records.Cap is { } cap && Claims.FindAll(claim => claim.Amount > cap) is var large)
        {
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
        var places = Place(policies, keys, Array.ConvertAll(rows.Origins, row => keys.Wanted[row]), rows.Days);
        return new(spec, records, rows, places, keys.Respelt, ledger);
    }

    /// <summary>The claims that have any of the chosen <see cref="Rows"/>, each with the cost of those rows alone.</summary>
    public List<JoinedClaim> Sum(Func<int, bool> isChosen)
    {
        var (net, gross) = (new double[places.Length], new double[places.Length]);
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
            Add("claim_excess", Claims, claim => Math.Max(0, claim.Amount - cap));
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

    /// <summary>The row of the policies for each claim, given its key's code and any accident date; below 0 where it has none.</summary>
    /// <remarks>A row that a filter drops, such as a superseded version, must not take the claims of one that is kept.</remarks>
    public static int[] Place(PolicyRows policies, KeyCodes keys, int[] wanted, double[]? days)
    {
        if (days is null)
        {
            var placeOfKey = new int[keys.Own.Length];
            Array.Fill(placeOfKey, Filtered);
            for (var row = 0; row < placeOfKey.Length; row++)
            {
                if (keys.Own[row] is not KeyCodes.None and var key && placeOfKey[key] == Filtered)
                    placeOfKey[key] = policies.Place(row, null);
            }

            return Array.ConvertAll(wanted, key => key == KeyCodes.None ? NoPolicy : placeOfKey[key]);
        }

        var periods = policies.Periods!;
        var amongAll = new CoverSearch(periods, keys, periods.Order);
        var amongUsed = new CoverSearch(periods, keys, Array.FindAll(periods.Order, policies.IsUsed));
        int PlaceOf(int key, double day) => key == KeyCodes.None ? NoPolicy
            : double.IsNaN(day) ? NoDate
            : day >= periods.Horizon ? TooLate
            : amongUsed.Find(key, (int)day) is >= 0 and var row ? policies.Place(row, (int)day)
            : amongAll.Find(key, (int)day) >= 0 ? Filtered
            : Uncovered;
        return [.. wanted.Zip(days, PlaceOf)];
    }
}
