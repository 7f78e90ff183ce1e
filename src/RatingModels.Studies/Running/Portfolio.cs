using System.Collections.Concurrent;

namespace RatingModels.Studies;

/// <summary>The policies with their claims joined, and the reconciliation of the two files.</summary>
internal sealed class Portfolio
{
    private readonly Policies spec;
    private readonly ClaimJoin? join;

    // For a part of the policies, where each row of the whole stands in it, or -1.
    private readonly int[]? placeOf;

    // The claims of each type that has been asked for.
    private readonly ConcurrentDictionary<object, PolicyClaims> claimsOf = [];

    private Portfolio(Policies spec, Dataset prepared, ClaimJoin? join, Ledger ledger)
    {
        this.spec = spec;
        this.join = join;

        // Nearly every step takes the exposure, and can share one array of it.
        if (prepared[spec.Exposure] is CodedColumn exposure)
        {
            var kept = exposure.KeepingNumbers();
            prepared = prepared.WithColumns([.. prepared.Columns.Select(column => column == exposure ? kept : column)]);
        }

        Table = spec.ClaimCount is { } count ? YesNo.AsNumbers(prepared, count) : prepared;
        if (join is not null)
        {
            string[] needed = [Claims.CountColumn, Claims.CostColumn, Claims.AllColumn];
            if (needed.FirstOrDefault(name => Table.Has(name) && !IsOwnCount(name)) is { } taken)
            {
                throw new RefusalException($"{Table.Source} has a column '{taken}', which is a name that the joined claims need. "
                    + "Rename it.")
                { File = Table.Source, Column = taken };
            }

            Table = Table.With(ClaimsOf(null).Sum(Claims.AllColumn, _ => 1));
        }

        Reconciliation = new DataReconciliation(spec, Table, join?.Claims, ledger);
    }

    private Portfolio(Portfolio whole, int[] rows)
    {
        spec = whole.spec;
        join = whole.join;
        placeOf = RowLoops.Places(rows, whole.Table.RowCount);
        Table = whole.Table.Select(rows);
        Reconciliation = whole.Reconciliation;
        Condensed = whole.Condensed;
    }

    public Dataset Table { get; }

    public DataReconciliation Reconciliation { get; }

    /// <summary>What the policies were taken from, if they are not held.</summary>
    public CondensedTable? Condensed { get; private init; }

    public static Portfolio Of(Policies spec, SharedWork work)
    {
        if (spec.Cover is { CutsRows: true } cover && (spec.Claims is null ? !cover.NamedColumns.Any() : spec.ClaimCount is not null))
        {
            throw new RefusalException("The policies' own columns of claims cannot be split by year or cut at a date. Give a claims file "
                + "with accident dates, and no 'claim_count'; or, with no claims file, name those columns under 'share' in 'cover'.");
        }

        var (condensed, whyHeld) = Intake.Of(spec, work);
        if (condensed is not null)
        {
            return work.Stages.Once((spec, condensed), () =>
                new Portfolio(spec, condensed.Table, condensed.Claims, condensed.Ledger) { Condensed = condensed });
        }

        var preparation = Preparation(spec, work);
        var policies = work.Read(spec.Data);
        var claims = spec.Claims is null ? null : Records(spec.Claims, work);
        return work.Stages.Once((spec, preparation, policies, claims), () =>
        {
            var (rows, join, ledger) = preparation.Join(policies, claims);
            if (whyHeld is not null)
                ledger.Warnings.Add(whyHeld);
            return new Portfolio(spec, rows.Table, join, ledger);
        });
    }

    public static PreparationSpec Preparation(Policies spec, SharedWork work) => new()
    {
        Key = spec.KeyColumn,
        Cover = spec.Cover,
        Exposure = spec.Exposure,
        Year = spec.Year ?? "",
        Dates = spec.Dates,
        Steps = spec.Steps.Read(work),
    };

    /// <summary>Some of the rows, with their own claims alone. Its reconciliation is still that of the whole files.</summary>
    public Portfolio Part(int[] rows) => new(this, rows);

    /// <summary>Refuses a claim whose type the study does not price, since its cost would be lost.</summary>
    public void RequireTypes(IReadOnlyList<string> types)
    {
        if (spec.Claims?.Type is not { } column)
            return;
        var given = join!.Rows[column];
        bool IsStray(int row) => !types.Any(type => Names.Match(type, given.Text(row)));
        if (Enumerable.Range(0, given.Length).FirstOrDefault(IsStray, -1) is >= 0 and var stray)
        {
            throw join.Rows.Refusal(stray, column, $"is not one of the study's claim types ({Names.List(types)}). "
                + "Add that type, or correct the claim.");
        }
    }

    /// <summary>The policies with the count and adjusted cost of one type's claims, or of all if <paramref name="type"/> is null.</summary>
    public PastClaims WithClaims(string? type, Adjustments adjustments)
    {
        if (join is null)
            return new PastClaims(Table);
        var own = ClaimsOf(type);
        var years = adjustments.AreByYear ? adjustments.Years(Table, spec.Year) : null;
        (double Whole, double Capped) Adjusted(JoinedClaim claim) => adjustments.Adjust(claim.Amount, years?[claim.Policy] ?? 0);
        var whole = own.Sum(Claims.CostColumn, claim => Adjusted(claim).Whole);
        var table = Table
            .With(own.Sum(Claims.CountColumn, _ => 1))
            .With(adjustments.Cap is null ? whole : own.Sum(Claims.CostColumn, claim => Adjusted(claim).Capped));
        return new PastClaims(table, Claims.CostColumn, whole);
    }

    public static ClaimRecords Records(Claims claims, SharedWork work) => new(work.Read(claims.Data.OrEmpty()), claims.Amount)
    {
        Key = claims.Key,
        Id = claims.Id,
        Plus = claims.Plus,
        Less = claims.Less,
        DropRepeats = claims.DropRepeats,
        Type = claims.Type,
        Date = claims.Date,
        FirstOfDuplicates = claims.FirstOfDuplicates,
        Steps = claims.Steps.Read(work),
    };

    // The policies' own count is reconciled first, and then gives way to that of the claims joined.
    private bool IsOwnCount(string name) => name == Claims.CountColumn && Names.Match(name, spec.ClaimCount ?? "");

    private PolicyClaims ClaimsOf(string? type)
    {
        var types = type is null || spec.Claims!.Type is null ? null : join!.Rows[spec.Claims.Type];
        return claimsOf.GetOrAdd(types is null ? join! : type!, _ =>
        {
            var own = types is null ? join!.Claims : join!.Sum(row => Names.Match(types.Text(row), type!));
            if (placeOf is not null)
                own = [.. own.Select(claim => claim with { Policy = placeOf[claim.Policy] }).Where(claim => claim.Policy >= 0)];
            return new(own, Table.RowCount);
        });
    }
}
