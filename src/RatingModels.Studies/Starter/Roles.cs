namespace RatingModels.Studies;

/// <summary>Guesses which columns of an extract hold the exposure, the claims and their cost, from their headings and values.</summary>
internal sealed class Roles
{
    private readonly Dataset policies;

    public Roles(StarterSpec spec, Dataset policies, Dataset? claims)
    {
        this.policies = policies;
        Exposure = spec.CountsRows(policies) ? new NumberColumn(UnusedName(policies), RowArrays.Filled(policies.RowCount, 1))
            : Named(policies, spec.Exposure) ?? GuessExposure() ?? throw Unknown(policies, "exposure", ExposureAdvice());
        Count = Named(policies, spec.ClaimCount) ?? GuessCount();
        if (claims is null)
        {
            Counts = (Count ?? throw Unknown(policies, "claim count", "--claim-count, or give a file of claims with --claims")).Numbers();
            Cost = Named(policies, spec.Cost) ?? GuessCost();
            CostIsAverage = Cost?.Suggests(Headings.Average) ?? false;
            Costs = CostIsAverage ? Dense.Products(Cost!.Numbers(), Counts) : Cost?.Numbers();
            if (Costs is { } totals && !CostIsAverage && Counts.Where(count => count > 0).DefaultIfEmpty().Average() < 2)
            {
                // Where rows are policies, a row's average is near enough a single claim. A rating cell's is not.
                Cap = GuessCap(RowArrays.Make(totals.Length, row => Counts[row] > 0 ? totals[row] / Counts[row] : 0));
                if (Cap is { } cap)
                    Costs = RowArrays.Make(totals.Length, row => Counts[row] > 0 ? Math.Min(totals[row], cap * Counts[row]) : totals[row]);
            }

            return;
        }

        Key = spec.Key ?? GuessKey(claims) ?? throw Unknown(claims, "key that it shares with the policies", "--key");
        Cost = Named(claims, spec.Cost) ?? GuessAmount(claims) ?? throw Unknown(claims, "claim amount", "--cost");
        var (policyOf, amounts) = (new KeyCodes(policies[Key], claims[Key]).RequireOneRowForClaims(policies, Key).Wanted, Cost.Numbers());
        Cap = GuessCap(amounts);
        (Counts, Costs) = (new double[policies.RowCount], new double[policies.RowCount]);
        foreach (var (claim, row) in policyOf.Index().Where(claim => claim.Item != KeyCodes.None))
        {
            Counts[row]++;
            Costs[row] += Math.Min(amounts[claim], Cap ?? double.MaxValue);
        }
    }

    public Column Exposure { get; }

    /// <summary>The policies' own count of claims, which they need not have beside a claims file.</summary>
    public Column? Count { get; }

    /// <summary>The claims file's amounts, or else the policies' costs, if they have any.</summary>
    public Column? Cost { get; }

    public bool CostIsAverage { get; }

    /// <summary>What joins the claims file, if there is one.</summary>
    public string? Key { get; }

    public double? Cap { get; }

    /// <summary>Each policy row's claims.</summary>
    public double[] Counts { get; }

    /// <summary>Each policy row's total cost, after any cap.</summary>
    public double[]? Costs { get; }

    private IEnumerable<Column> Figures => policies.Columns.Where(column => column.IsNumeric && column != Exposure && column != Count);

    private static Column? Named(Dataset table, string? name) => name is null ? null : table[name];

    private static string UnusedName(Dataset table, string name = "exposure") => table.Has(name) ? UnusedName(table, name + "_1") : name;

    private static RefusalException Unknown(Dataset table, string what, string option) =>
        new($"{table.Source}: no column looks like the {what}. Name it with {option}.\n"
            + $"The columns are: {Names.List(table.Columns.Select(column => column.Name), 20)}.")
        { File = table.Source };

    // A few faulty rows must not hide what a column is.
    private static bool Mostly(IEnumerable<double> values, Func<double, bool> test) =>
        values.Select(value => test(value) ? 1 : 0).DefaultIfEmpty(1).Average() >= 0.9;

    private static double Total(Column column) => column.Numbers().Where(double.IsFinite).Sum();

    // One claim in 200 is cut off, which needs enough claims to tell.
    private static double? GuessCap(double[] amounts)
    {
        var sorted = amounts.Where(amount => amount > 0).Order().ToArray();
        var cap = sorted.Length < 200
            ? double.MaxValue
            : Banding.Roundest(sorted[(int)(0.993 * sorted.Length)], sorted[(int)(0.997 * sorted.Length)]);
        return sorted.Length > 0 && sorted[^1] > cap ? cap : null;
    }

    private string ExposureAdvice()
    {
        var shares = Figures.Where(column => Mostly(column.Numbers(), years => years is > 0 and < 1.01))
            .Where(column => column.Numbers().Any(years => years is > 0 and < 1)).Select(column => column.Name).ToList();
        return "--exposure" + (shares.Count > 0 ? $"; the values of {Names.List(shares)} could be shares of a year" : "")
            + ".\nIf each row is one whole year of cover, write --exposure 1."
            + "\nIf the file has dates of cover, 'rating prepare --start COLUMN --end COLUMN' works the exposure out";
    }

    private Column? GuessExposure() => Headings.Exposure
        .SelectMany(pattern => Figures.Where(column => column.Suggests(pattern)))
        .FirstOrDefault(column => Mostly(column.Numbers(), years => years >= 0) && Total(column) > 0);

    // A flag for a claim has a smaller total than the count that it stands for.
    private Column? GuessCount() => Figures
        .Where(column => column.Suggests(Headings.Claim) && !column.Suggests($"{Headings.Cost}|{Headings.History}|{Headings.Period}"))
        .Where(column => !column.Suggests(Headings.Identifier))
        .Where(column => Mostly(column.Numbers().Where(double.IsFinite), count => count >= 0 && double.IsInteger(count)))
        .Where(column => Total(column) is > 0 and var claims && claims < 20 * Total(Exposure))
        .OrderByDescending(column => column.Suggests(Headings.Count)).ThenByDescending(Total).FirstOrDefault();

    // A cost is nil where there is no claim, and a total is larger than its parts and than an average.
    private Column? GuessCost() => Figures
        .Where(column => column.Suggests($"{Headings.Cost}|{Headings.Claim}") && !column.Suggests($"{Headings.History}|{Headings.Premium}"))
        .Where(column => !column.Suggests($"{Headings.Period}|{Headings.Identifier}"))
        .Where(column => Total(column) > (column.Suggests(Headings.Cost) ? 0 : 10 * Total(Count!)))
        .Where(column => Mostly(column.Numbers().Where((_, row) => Counts[row] == 0), cost => !(cost > 0)))
        .MaxBy(Total);

    private string? GuessKey(Dataset claims) => policies.Columns
        .Where(column => claims.Has(column.Name) && column != Exposure)
        .OrderByDescending(column => column.Suggests(Headings.Identifier))
        .FirstOrDefault(column => column.Suggests(Headings.Identifier) || column.ToFactor("").Levels.Count == policies.RowCount)?.Name;

    private Column? GuessAmount(Dataset claims)
    {
        var figures = claims.Columns.Where(column => column.IsNumeric && !Names.Match(column.Name, Key!)).ToList();
        return figures.Where(column => column.Suggests(Headings.Cost) && !column.Suggests(Headings.Period)).MaxBy(Total)
            ?? (figures is [var only] ? only : null);
    }
}
