namespace RatingModels.Studies;

/// <summary>
/// How to condense a prepared table so that every scenario of a study gives what it would on the rows. Rows are summed if they agree on
/// <see cref="Columns"/>, on the text of <see cref="Claims"/> and on whether their volume is 0, up to 1 or more, and have no claim and
/// no fault. The plan may name columns that the table lacks, which are passed over.
/// </summary>
/// <param name="Volume">The column that is summed; null if each row counts once.</param>
/// <param name="Columns">The columns that make a cell.</param>
/// <param name="Claims">The table's own columns of claims.</param>
/// <param name="Obstacle">Why the rows must be held, as a clause; null if they need not be.</param>
internal sealed record CellPlan(string? Volume, IReadOnlyList<CellColumn> Columns, IReadOnlyList<ClaimColumn> Claims, string? Obstacle)
{
    /// <summary>The column that a condensed table gains for <see cref="Draw"/>: 1 if the row is held out, and otherwise 0.</summary>
    public const string HeldOutColumn = "(held out)";

    /// <summary>The column that it gains for <see cref="StartDates"/>.</summary>
    public const string StartYearColumn = "year of start";

    /// <summary>The share of the policies to draw for the held-out test, by their key if they have one; null for no draw.</summary>
    public HoldOut? Draw { get; init; }

    /// <summary>The column of dates whose years stand in for accident years, if the policies have none.</summary>
    public string? StartDates { get; init; }

    /// <summary>The edges of the columns that are banded, for <see cref="Condensation.Edges"/>.</summary>
    public Dictionary<string, double[]> Edges =>
        Columns.Where(column => column.Edges is not null).ToDictionary(column => Names.Key(column.Name), column => column.Edges!);

    /// <summary>The names of all the columns that the condensed table keeps.</summary>
    public IEnumerable<string> Kept => Columns.Select(column => column.Name).Concat(Claims.Select(column => column.Name))
        .Append(Volume).OfType<string>().DistinctBy(Names.Key);

    public static CellPlan Of(Policies policies, Study study, SharedWork work)
    {
        var scenarios = study.Scenarios.Where(scenario => scenario.Policies == policies).ToList();
        var uses = new ColumnUses(scenarios, work);
        uses.AddValues(policies.Year);
        foreach (var by in study.LossRatios)
            uses.AddTerms(by);
        if (study.Scenarios[0] is { StandingBusiness: null } proposed && proposed.Policies == policies)
            uses.AddTariff(LastTariff(study));
        var obstacle = scenarios.Select(RowNeeds.OfPolicies).FirstOrDefault(need => need is not null);
        var claims = ClaimColumns(scenarios).FindAll(column => !Names.Match(column.Name, policies.Exposure));
        var holdOut = study.HoldOut ?? new();
        return new(policies.Exposure, uses.Columns, claims, obstacle ?? uses.ReadsVolume(policies.Exposure))
        {
            Draw = holdOut is { Share: > 0, Years.Count: 0 } ? holdOut : null,
            StartDates = policies.Year is null ? policies.Cover?.Start : null,
        };
    }

    public static CellPlan Of(StandingBusinessData business, Study study, SharedWork work)
    {
        var scenarios = study.Scenarios.Where(scenario => scenario.StandingBusiness == business).ToList();
        var uses = new ColumnUses(scenarios, work);
        if (study.Scenarios[0].StandingBusiness == business)
            uses.AddTariff(LastTariff(study));
        var obstacle = scenarios.Select(RowNeeds.OfBusiness).FirstOrDefault(need => need is not null);
        return new(business.Weight, uses.Columns, [], obstacle ?? uses.ReadsVolume(business.Weight));
    }

    // The report prices the first scenario's business by the last review's tariff, and it is for the report to say if that is damaged.
    private static Tariff? LastTariff(Study study) =>
        study.LastReview is { } folder
        && Study.TariffFiles.Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is { } path
            ? Attempt.To(() => TariffFile.Load(path)).Value
            : null;

    private static List<ClaimColumn> ClaimColumns(List<Scenario> scenarios) =>
    [
        .. scenarios.SelectMany(ClaimColumns).GroupBy(column => Names.Key(column.Name))
            .Select(uses => new ClaimColumn(uses.First().Name, uses.All(use => use.MayBeBlank))),
    ];

    private static IEnumerable<ClaimColumn> ClaimColumns(Scenario scenario)
    {
        var policies = scenario.Policies;
        if (policies.ClaimCount is { } own)
            yield return new(own, MayBeBlank: true);

        // The costs are held to the columns that `rating prepare` writes, if they are there.
        yield return new(Studies.Claims.CostColumn, MayBeBlank: true);
        yield return new(Studies.Claims.ExcessColumn, MayBeBlank: true);
        foreach (var type in scenario.ClaimTypes)
            yield return new(type.PreparedCostColumn, MayBeBlank: true);
        foreach (var source in scenario.AllSources)
        {
            if (source is ModelSource { Data: null, Spec: var spec })
            {
                var count = RowNeeds.CountOfClaims(spec, policies);
                yield return new(spec.Formula.Response.Column, MayBeBlank: count is not null);
                if (count is not null)
                    yield return new(count, MayBeBlank: false);
            }
            else if (source is OneWaySource oneWay)
            {
                yield return new(oneWay.Cost, MayBeBlank: false);
                if (oneWay.ClaimCount is { } count)
                    yield return new(count, MayBeBlank: false);
            }
        }
    }
}
