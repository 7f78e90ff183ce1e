namespace RatingModels.Studies;

/// <summary>The policies with their claims joined, and the reconciliation of the two files.</summary>
internal sealed class Portfolio
{
    private readonly Policies spec;
    private readonly Dataset? claims;
    private readonly int[] policyOf = [];

    public Portfolio(Policies spec, SharedWork work)
    {
        if (spec.Cover is { SplitYears: true } or { Valuation: not null } && (spec.Claims is null || spec.ClaimCount is not null))
        {
            throw new RefusalException("The policies' own columns of claims cannot be split by year or cut at a date. "
                + "Give a claims file with accident dates, and no 'claim_count'.");
        }

        var preparation = new PreparationSpec
        {
            Key = spec.Claims?.PolicyKey ?? spec.Key ?? spec.Claims?.Key,
            Cover = spec.Cover,
            Exposure = spec.Exposure,
            Year = spec.Year ?? "",
            Dates = spec.Dates,
            Steps = spec.Steps.Read(work),
        };
        var (rows, join, ledger) = preparation.Join(work.Read(spec.Data), spec.Claims is { } given ? Records(given, work) : null);
        (this.spec, Table) = (spec, rows.Table);
        if (join is not null)
        {
            (claims, policyOf) = (join.Claims, join.PolicyOf);
            string[] needed = [Claims.CountColumn, Claims.CostColumn, Claims.AllColumn];
            if (needed.FirstOrDefault(name => Table.Has(name) && !IsOwnCount(name)) is { } taken)
            {
                throw new RefusalException($"{Table.Source} has a column '{taken}', which is a name that the joined claims need. "
                    + "Rename it.")
                { File = Table.Source, Column = taken };
            }

            Table = Table.With(new NumberColumn(Claims.AllColumn, SumByPolicy(Matched, _ => 1)));
        }

        Reconciliation = new DataReconciliation(spec, Table, claims, ledger);
    }

    public Dataset Table { get; }

    public DataReconciliation Reconciliation { get; }

    private IEnumerable<int> Matched => Enumerable.Range(0, policyOf.Length);

    /// <summary>Refuses a claim whose type the study does not price, since its cost would be lost.</summary>
    public void RequireTypes(IReadOnlyList<string> types)
    {
        if (spec.Claims?.Type is not { } column)
            return;
        bool IsPriced(int claim) => types.Any(type => Names.Match(type, claims![column].Text(claim)));
        if (Matched.FirstOrDefault(claim => !IsPriced(claim), -1) is >= 0 and var stray)
        {
            throw claims!.Refusal(stray, column, $"is not one of the study's claim types ({Names.List(types)}). "
                + "Add that type, or correct the claim.");
        }
    }

    /// <summary>The policies with the count and adjusted cost of one type's claims, or of all if <paramref name="type"/> is null.</summary>
    public PastClaims WithClaims(string? type, Adjustments adjustments)
    {
        if (spec.Claims is not { } joined)
            return new PastClaims(Table);
        var types = type is null || joined.Type is null ? null : claims![joined.Type];
        var own = Matched.Where(claim => types is null || Names.Match(types.Text(claim), type!)).ToList();
        var (amounts, years) = (claims![joined.Amount].Numbers(), adjustments.Years(Table, spec.Year));
        (double Whole, double Capped) Adjusted(int claim) => adjustments.Adjust(amounts[claim], years[policyOf[claim]]);
        var table = Table
            .With(new NumberColumn(Claims.CountColumn, SumByPolicy(own, _ => 1)))
            .With(new NumberColumn(Claims.CostColumn, SumByPolicy(own, claim => Adjusted(claim).Capped)));
        return new PastClaims(table, Claims.CostColumn, SumByPolicy(own, claim => Adjusted(claim).Whole));
    }

    private static ClaimRecords Records(Claims claims, SharedWork work) => new(work.Read(claims.Data.OrEmpty()), claims.Amount)
    {
        Key = claims.Key,
        Date = claims.Date,
        FirstOfDuplicates = claims.FirstOfDuplicates,
        Steps = claims.Steps.Read(work),
    };

    // The policies' own count is reconciled first, and then gives way to that of the claims joined.
    private bool IsOwnCount(string name) => name == Claims.CountColumn && Names.Match(name, spec.ClaimCount ?? "");

    private double[] SumByPolicy(IEnumerable<int> rows, Func<int, double> valueOf)
    {
        var sums = new double[Table.RowCount];
        foreach (var claim in rows)
            sums[policyOf[claim]] += valueOf(claim);
        return sums;
    }
}
