namespace RatingModels.Studies;

/// <summary>Guesses which columns of an extract hold the exposure, the claims and their cost, from their headings and values.</summary>
internal sealed class Roles
{
    private readonly Dataset policies;
    private readonly PreparedColumns prepared;

    public Roles(StarterSpec spec, Dataset policies, Dataset? claims)
    {
        this.policies = policies;
        prepared = new PreparedColumns(policies);
        Exposure = spec.CountsRows(policies) ? new NumberColumn(policies.UnusedName("exposure"), RowArrays.Filled(policies.RowCount, 1))
            : Named(policies, spec.Exposure) ?? GuessExposure() ?? throw Unknown(policies, "exposure", ExposureAdvice());
        Count = Named(policies, spec.ClaimCount) ?? GuessCount();
        if (claims is not null)
        {
            ClaimsFile = new ClaimsFileRoles(spec, policies, Exposure, claims);
            Cost = ClaimsFile.Cost;
            Cap = GuessCap([.. ClaimsFile.Claims.Select(claim => claim.Amount)]);
            var joined = ClaimsFile.Claims.Where(claim => claim.Policy != KeyCodes.None).ToList();
            var rows = new Codes([.. joined.Select(claim => claim.Policy)], policies.RowCount);
            Counts = rows.Sum(RowArrays.Filled(joined.Count, 1));
            Costs = rows.Sum([.. joined.Select(claim => Math.Min(claim.Amount, Cap ?? double.MaxValue))]);
            BurningCost = ForEachYear(joined.Select(claim => claim.Amount));
            return;
        }

        Counts = (Count ?? throw Unknown(policies, "claim count", $"{Setting.ClaimCount}, or give a file of claims with {Setting.Claims}"))
            .Numbers();
        Cost = PoliciesCost(Named(policies, spec.Cost));
        if (Cost is null && UnheadedCost.Among(Numeric, policies, Exposure.Numbers(), Counts) is { } unheaded)
        {
            Cost = new WholeCost(policies, [unheaded]);
            CostIsUnheaded = true;
        }

        if (Cost is null)
            return;
        CostIsAverage = Cost.Parts[0].Suggests(Headings.Average);
        Costs = CostIsAverage ? Dense.Products(Cost.Values, Counts) : Cost.Values;
        BurningCost = ForEachYear(Costs);
        Cap = CostIsAverage ? null : PoliciesCap(Costs);
        if (Cap is { } cap)
            Costs = [.. Costs.Zip(Counts, (total, count) => count > 0 ? Math.Min(total, cap * count) : total)];
    }

    public Column Exposure { get; }

    /// <summary>The policies' own count of claims, which they need not have beside a claims file.</summary>
    public Column? Count { get; }

    /// <summary>The claims file's amounts, or else the policies' costs, if they have any.</summary>
    public WholeCost? Cost { get; }

    /// <summary>Columns that look like costs of claims, and cannot be within <see cref="Cost"/>.</summary>
    public IEnumerable<Column> OtherCosts => Cost is null || CostIsAverage ? []
        : (ClaimsFile?.Numeric.Where(WholeCost.IsAmount) ?? CostLike().Where(column => !prepared.IsOfOneType(column)))
            .Where(column => !Cost.Covers(column));

    /// <summary>Columns that look like recoveries, and may have to be taken from <see cref="Cost"/>.</summary>
    public IEnumerable<Column> Recoveries => Cost?.Recoveries(ClaimsFile?.Numeric ?? Numeric) ?? [];

    public bool CostIsAverage { get; }

    /// <summary>Whether only its values say that the column is the cost.</summary>
    public bool CostIsUnheaded { get; }

    /// <summary>What joins the claims file, if there is one.</summary>
    public string? Key => ClaimsFile?.Key;

    public ClaimsFileRoles? ClaimsFile { get; }

    public double? Cap { get; }

    /// <summary>Whether the cap is the one that the table was prepared with.</summary>
    public bool CapIsPrepared => Cost?.Parts.Contains(prepared.Excess) is true && prepared.Cap() is not null;

    /// <summary>All the policies' cost, before any cap, over all their exposure.</summary>
    public double? BurningCost { get; }

    /// <summary>Each policy row's claims.</summary>
    public double[] Counts { get; }

    /// <summary>Each policy row's total cost, after any cap.</summary>
    public double[]? Costs { get; }

    private IEnumerable<Column> Numeric => policies.Columns.Where(column => column.IsNumeric && column != Exposure && column != Count);

    /// <summary>Whether a column of the policies has a role, and so is no factor.</summary>
    public bool Takes(Column column) =>
        column == Exposure || column == Count || Cost?.Parts.Contains(column) is true || Key is not null && Names.Match(column.Name, Key);

    public static RefusalException Unknown(Dataset table, string what, string option) =>
        new($"{table.Source}: no column looks like the {what}. Name it with {option}.\n"
            + $"The columns are: {Names.List(table.Columns.Select(column => column.Name), 20)}.")
        { File = table.Source };

    private static Column? Named(Dataset table, string? name) => name is null ? null : table[name];

    // One claim in 200 is cut off, which needs enough claims to tell.
    private static double? GuessCap(double[] amounts)
    {
        var sorted = amounts.Where(amount => amount > 0).Order().ToArray();
        var cap = sorted.Length < 200
            ? double.MaxValue
            : LearntBands.Roundest(sorted[(int)(0.993 * sorted.Length)], sorted[(int)(0.997 * sorted.Length)]);
        return sorted.Length > 0 && sorted[^1] > cap ? cap : null;
    }

    private double ForEachYear(IEnumerable<double> costs) =>
        costs.Where(double.IsFinite).Sum() / Exposure.Numbers().Where(years => years > 0).Sum();

    private string ExposureAdvice()
    {
        var shares = Numeric.Where(column => column.Numbers().Mostly(years => years is > 0 and < 1.01))
            .Where(column => column.Numbers().Any(years => years is > 0 and < 1)).Select(column => column.Name).ToList();
        return Setting.Exposure + (shares.Count > 0 ? $"; the values of {Names.List(shares)} could be shares of a year" : "")
            + $".\nIf each row is one whole year of cover, write {Setting.Exposure.To("1")}."
            + "\nIf the file has dates of cover, 'rating prepare --start COLUMN --end COLUMN' works the exposure out";
    }

    private Column? GuessExposure() => prepared.Exposure ?? Headings.Exposure
        .SelectMany(pattern => Numeric.Where(column => column.Suggests(pattern)))
        .FirstOrDefault(column => column.Numbers().Mostly(years => years >= 0) && column.KnownTotal() > 0);

    // A flag for a claim has a smaller total than the count that it stands for. A split into years leaves fractions of claims.
    private Column? GuessCount() => prepared is { Count: { } joined, Cost: not null } ? joined : Numeric
        .Where(column => column.Suggests(Headings.Claim) && !column.Suggests($"{Headings.Cost}|{Headings.History}|{Headings.Period}"))
        .Where(column => !column.Suggests(Headings.Identifier))
        .Where(column => column.Numbers().Where(double.IsFinite)
            .Mostly(count => count >= 0 && (prepared.HasCover || double.IsInteger(count))))
        .Where(column => column.KnownTotal() is > 0 and var claims && claims < 20 * Exposure.KnownTotal())
        .OrderByDescending(column => column.Suggests(Headings.Count)).ThenByDescending(column => column.KnownTotal()).FirstOrDefault();

    // What a cap cut off is a cost too, even where the capped column is the one named.
    private WholeCost? PoliciesCost(Column? named) => (named ?? GuessCost()) switch
    {
        null => null,
        var cost when cost == prepared.Cost && prepared.Excess is { } excess => new WholeCost(policies, [cost, excess]),
        var cost when named is null => WholeCost.WithReserve(policies, cost, CostLike()),
        var cost => new WholeCost(policies, [cost]),
    };

    // A heading that is plain enough outweighs some costs without a claim.
    private Column? GuessCost() => prepared.Cost is { } joined && Count == prepared.Count && joined.KnownTotal() > 0 ? joined
        : WholeCost.Largest(CostLike().Where(column => column != prepared.Excess))
            ?? WholeCost.Largest(CostHeaded().Where(column => column.Suggests(Headings.PlainCost)));

    private IEnumerable<Column> CostLike() => CostHeaded().Where(column => column.IsNilWithout(Counts));

    private IEnumerable<Column> CostHeaded() => Numeric
        .Where(column => !column.Suggests($"{Headings.History}|{Headings.Premium}|{Headings.Period}|{Headings.Identifier}"))
        .Where(column => !column.Suggests(Headings.SumInsured))
        .Where(column => WholeCost.IsAmount(column) || column == prepared.Excess ? column.KnownTotal() > 0
            : column.Suggests(Headings.Claim) && !column.Suggests(Headings.Recovery) && column.KnownTotal() > 10 * Count!.KnownTotal());

    // Where rows are policies, a row's average is near enough a single claim. A rating cell's is not.
    private double? PoliciesCap(double[] totals) => CapIsPrepared ? prepared.Cap()
        : Counts.Where(count => count > 0).DefaultIfEmpty().Average() >= 2 ? null
        : GuessCap(RowArrays.Make(totals.Length, row => Counts[row] > 0 ? totals[row] / Counts[row] : 0));
}
