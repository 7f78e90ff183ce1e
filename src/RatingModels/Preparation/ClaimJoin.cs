namespace RatingModels;

/// <summary>Gives each claim to one row of the prepared policies, or leaves it out for one reason.</summary>
internal sealed class ClaimJoin
{
    public const string CountColumn = "claim_count", CostColumn = "claim_cost";

    // What stands for a row where a claim has none.
    private const int Filtered = -1, NoPolicy = -2, NoDate = -3, Uncovered = -4, TooLate = -5;
    private const int MostTypes = 50;

    private readonly ClaimRecords records;
    private readonly double[] amounts;

    public ClaimJoin(PreparationSpec spec, ClaimRecords records, PolicyRows policies, KeyCodes keys, Ledger ledger)
    {
        this.records = records;
        var (all, first) = (records.Table, ledger.Lines.Count);
        var costs = all.Has(records.Amount) ? all[records.Amount].Numbers() : null;
        DataLine Line(string description, int[] rows, double[]? of) =>
            new(description, rows.Length, null, rows.Length, of is null ? null : Array.FindAll(of.Select(rows), double.IsFinite).Total());
        var (claims, kept) = records.Steps.Apply(all, spec.Dates, ledger,
            (condition, rows) => ledger.Lines.Add(Line($"Claim rows failing {condition}, left out", rows, costs)));
        var values = claims[records.Amount].Numbers();
        if (Array.FindIndex(values, amount => !double.IsFinite(amount)) is >= 0 and var bad)
            throw claims.Refusal(bad, records.Amount, "is not a number. Give the claim's cost, or 0 if it has none.");
        var read = Line("Claim rows read", [.. Enumerable.Range(0, all.RowCount)], costs);
        ledger.Lines.Insert(first, read with { Cost = read.Cost ?? values.Total() });

        // The rows that a filter drops still have their say on the order of day and month.
        var days = records.Date is null ? null
            : all.Has(records.Date) ? DateColumn.Days(all, records.Date, spec.Dates).Select(kept)
            : DateColumn.Days(claims, records.Date, spec.Dates);
        var search = days is null ? null : new CoverSearch(policies.Periods!, keys);
        int Place(int key, double? day) => key == KeyCodes.None ? NoPolicy
            : day is not { } known ? policies.Place(key, null)
            : double.IsNaN(known) ? NoDate
            : known >= policies.Periods!.Horizon ? TooLate
            : search!.Find(key, (int)known) is >= 0 and var row ? policies.Place(row, (int)known)
            : Uncovered;
        int[] places = [.. kept.Select((claim, at) => Place(keys.Wanted[claim], days?[at]))];
        int[] Those(Func<int, bool> test) => [.. Enumerable.Range(0, places.Length).Where(claim => test(places[claim]))];
        void LeaveOut(int reason, string problem, string? code = null)
        {
            if (Those(place => place == reason) is not [_, ..] rows)
                return;
            var line = Line($"Claim rows with {problem}, left out", rows, values);
            ledger.Lines.Add(line);
            var share = CellFormat.Percent().Show(line.Cost == 0 ? 0 : line.Cost / ledger.Lines[first].Cost ?? 0);
            var (noun, have, are) = rows.Length == 1 ? ("row", "has", "is") : ("rows", "have", "are");
            var warning = Invariant($"{line.Rows:N0} claim {noun}, costing {line.Cost:N0} ({share} of all), ")
                + $"{have} {problem} and {are} left out.";
            if (code is not null)
                ledger.Doubt(claims, records.Key ?? spec.Key, rows, code, problem, warning);
        }

        LeaveOut(NoPolicy, "no policy", "claims-without-policy");
        LeaveOut(NoDate, "no accident date", "claims-without-date");
        LeaveOut(TooLate, "a date after the valuation");
        LeaveOut(Uncovered, "a date outside cover", "claims-outside-cover");
        LeaveOut(Filtered, "a policy row that is not used");
        var used = Those(place => place >= 0);
        ledger.Lines.Add(Line("Claim rows joined to a policy", used, values));
        (Claims, PolicyOf, amounts) = (claims.Select(used), Array.ConvertAll(used, claim => places[claim]), values.Select(used));
        if (records.Cap is { } cap && Array.FindAll(amounts, amount => amount > cap) is var large)
            ledger.Remarks.Add(new("Claims over the cap, and their excess",
                large.Length, null, large.Length, large.Sum(amount => amount - cap)));
    }

    /// <summary>The claims that are used.</summary>
    public Dataset Claims { get; }

    /// <summary>For each of them, its row among the prepared policies.</summary>
    public int[] PolicyOf { get; }

    /// <summary>The policies with the count and cost of their claims, in all and by type.</summary>
    public Dataset AddTotals(Dataset policies)
    {
        var (rows, cap) = (new Codes(PolicyOf, policies.RowCount), records.Cap ?? double.PositiveInfinity);
        void Add(string name, Func<int, double> valueOf) =>
            policies = policies.WithNew(new NumberColumn(name, rows.Sum(RowArrays.Make(amounts.Length, valueOf))));
        void AddPair(string suffix, Func<int, bool> counts)
        {
            Add(CountColumn + suffix, claim => counts(claim) ? 1 : 0);
            Add(CostColumn + suffix, claim => counts(claim) ? Math.Min(amounts[claim], cap) : 0);
        }

        AddPair("", _ => true);
        if (records.Cap is not null)
            Add("claim_excess", claim => Math.Max(0, amounts[claim] - cap));
        if (records.Type is not { } column)
            return policies;
        var types = Claims[column].ToFactor(column);
        var names = types.Levels.Select(level =>
            level == Factor.Missing ? "missing" : Names.Key(level).ToLowerInvariant().Replace(' ', '_')).ToList();
        if (names.Distinct().Count() > MostTypes)
            throw Claims.Refusal(0, column, Invariant($"is one of over {MostTypes} claim types. Group them into fewer."));
        foreach (var name in names.Distinct())
            AddPair("_" + name, claim => names[types.Codes[claim]] == name);
        return policies;
    }
}
