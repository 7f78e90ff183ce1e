namespace RatingModels.Studies;

/// <summary>One source of costs against the data. Either side is null where it is not known.</summary>
internal sealed record SourceAccount(RatedType Type, Rater Source, CostAccount? Cost, PastPrice? Price);

/// <summary>Every source of a scenario set against the claims and the cost in the data.</summary>
internal sealed class PastAccounts
{
    private readonly PastPrices prices;

    public PastAccounts(Scenario scenario, RatedScenario rated, Portfolio portfolio, PastPolicies past, SharedWork work)
    {
        Rated = rated;
        Portfolio = portfolio;
        Actuals = new(scenario, rated, portfolio, work);
        prices = new(scenario.Policies, past);
        SourceAccount Account(RatedType type, Rater source) => Actuals.Cost(type, source) is { } actual
            ? new(type, source, CostAccount.Of(actual, type.Type.Adjustments, source, scenario.Policies.Year, past),
                prices.Cost(type, source))
            : new(type, source, null, null);
        Sources = [.. rated.Types.SelectMany(type => type.Cost, Account)];
    }

    public RatedScenario Rated { get; }

    public Portfolio Portfolio { get; }

    public Actuals Actuals { get; }

    public IReadOnlyList<SourceAccount> Sources { get; }

    /// <summary>Why a source cannot price the past policies.</summary>
    public string? Reason(Rater source) => prices.Reasons.GetValueOrDefault(source);

    /// <summary>Each source of a frequency against the claims that it stands for.</summary>
    public IEnumerable<CostLine> ClaimLines() =>
        from frequency in Rated.Frequencies
        from source in frequency.Sources
        let actual = Actuals.Count(frequency, source)
        select actual is null
            ? new CostLine(source.Name, null, null)
            : new(source.Name, prices.Claims(frequency, source),
                actual.ReadTotals().Subset(source.Scope.Rows(actual.Table, refuseUnknown: false)).Total());

    /// <summary>All the types together against a file of claims that none of them can be held to alone; else null.</summary>
    public CostLine? JointLine()
    {
        if (Sources.Any(account => account.Cost is { Actual.Column.IsJoined: true })
            || Actuals.Joined?.Total is not (> 0 and var cost))
            return null;
        var parts = Sources.Select(account => account.Price ?? prices.Cost(account.Type, account.Source)).ToList();
        return new("cost of all claim types", parts.Contains(null) ? null : parts.Sum(part => part!.Reported), cost);
    }
}
