namespace RatingModels;

/// <summary>
/// What changed between two tariffs of either form: by relativity, on a common base so that a mere rebasing is no change, and by policy.
/// </summary>
public sealed class TariffChanges : Result
{
    private TariffChanges(Tariff old, Tariff now, PolicyChanges? policies)
    {
        var warnings = new List<Warning>();
        var perils = Pair(RatedPeril.Of(old), RatedPeril.Of(now), warnings);
        BaseRates = [.. perils.Select(peril => peril.BaseRate)];
        Amounts = [.. AmountsOf(old, now).Where(amount => (amount.Old ?? amount.New) is not null)];
        Dates = [.. DatesOf(old as RateManual, now as RateManual).Where(date => date.Old != date.New)];
        Tables = [.. Shared(perils)];
        Policies = policies;
        warnings.AddRange(perils.Where(peril => !peril.IsRestated).Select(peril => new Warning("no-common-base",
            $"No risk has a rate above 0 in both tariffs for {peril.Name ?? "their perils"}, so the old rates are not restated.")));
        Warnings = [.. old.Warnings.Union(now.Warnings).Union(warnings).Union(policies?.Warnings ?? [])];
    }

    /// <summary>Each peril's base rate, the old one restated on the new base.</summary>
    public IReadOnlyList<FigureChange> BaseRates { get; }

    /// <summary>The fee, the minimum, the rounding, and the numbers within which a factor is held, where either tariff has them.</summary>
    public IReadOnlyList<FigureChange> Amounts { get; }

    /// <summary>The effective dates that differ.</summary>
    internal IReadOnlyList<TextChange> Dates { get; }

    /// <summary>Every table and curve of either tariff, changed or not.</summary>
    public IReadOnlyList<TableChange> Tables { get; }

    /// <summary>The change for each risk, if any were given.</summary>
    public PolicyChanges? Policies { get; }

    /// <summary>Whether any rate, amount, date or premium differs.</summary>
    public bool HasChanges => BaseRates.Concat(Amounts).Any(figure => figure.Kind != ChangeKind.Same) || Dates.Count > 0
        || Tables.Any(table => table.Kind != ChangeKind.Same) || Policies?.RowsChanged > 0;

    /// <summary>Compares two tariffs, each of which is points or a rate manual.</summary>
    /// <param name="old">The earlier tariff.</param>
    /// <param name="now">The later.</param>
    /// <param name="risks">Risks to price by both, if any.</param>
    /// <param name="weight">Their column of standing business; without it each row counts once.</param>
    /// <exception cref="RefusalException">A tariff cannot price one of the risks.</exception>
    public static TariffChanges Between(Tariff old, Tariff now, Dataset? risks = null, string? weight = null) =>
        new(old, now, risks is null ? null : new(old, now, risks, weight));

    /// <summary>The base rates and amounts, the tables, the relativities that changed, and the change by policy.</summary>
    public override IReadOnlyList<ResultTable> ToTables() => [.. ChangeTables.Of(this), .. Policies?.ToTables() ?? []];

    private static List<PerilComparison> Pair(IReadOnlyList<RatedPeril> old, IReadOnlyList<RatedPeril> now, List<Warning> warnings)
    {
        if (old.Count == 1 && now.Count == 1)
            return [new(null, old, now)];
        var names = now.Concat(old).Select(peril => peril.Name).DistinctBy(Names.Key).ToList();
        if (names.Count < old.Count + now.Count)
            return names.ConvertAll(name => new PerilComparison(name, Named(old, name), Named(now, name)));
        warnings.Add(new("perils-differ", "The tariffs have no peril in common, so each one's perils are added up. A relativity is "
            + "then that of the base risk, and other risks may move differently: compare them by policy too."));
        return [new(null, old, now)];

        static RatedPeril[] Named(IEnumerable<RatedPeril> perils, string name) => [.. perils.Where(peril => Names.Match(peril.Name, name))];
    }

    // A table that fares alike in every peril is given once.
    private static IEnumerable<TableChange> Shared(List<PerilComparison> perils)
    {
        var tables = perils.SelectMany(peril => peril.Tables).ToList();
        var shared = tables.CountBy(table => table with { Peril = null }).Where(same => same.Value == perils.Count).Select(same => same.Key)
            .ToList();
        return tables.Where(table => !shared.Contains(table with { Peril = null })).Concat(shared);
    }

    private static IEnumerable<FigureChange> AmountsOf(Tariff old, Tariff now)
    {
        static double? Fee(Tariff tariff) => tariff is RateManual { Fee: > 0 } manual ? manual.Fee : null;
        yield return new("Fee", Fee(old), Fee(now));
        yield return new("Minimum", old.MinimumPremium, now.MinimumPremium);
        yield return new("Rounding", old.MoneyUnit, now.MoneyUnit);
        foreach (var (before, after) in old.Factors.Join(now.Factors, Key, Key, ValueTuple.Create))
        {
            yield return new($"Lowest of {after.Name}", before.Lowest, after.Lowest);
            yield return new($"Highest of {after.Name}", before.Highest, after.Highest);
        }

        static string Key(TariffFactor factor) => Names.Key(factor.Name);
    }

    private static TextChange[] DatesOf(RateManual? old, RateManual? now)
    {
        static string? Show(DateOnly? date) => date is null ? null : Invariant($"{date:yyyy-MM-dd}");
        return
        [
            new("Effective from", Show(old?.EffectiveFrom), Show(now?.EffectiveFrom)),
            new("Effective to", Show(old?.EffectiveTo), Show(now?.EffectiveTo)),
        ];
    }
}
