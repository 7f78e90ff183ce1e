using Risk = System.Collections.Generic.Dictionary<RatingModels.CommonFactor, RatingModels.CommonLevel>;

namespace RatingModels;

/// <summary>
/// One peril's old rates against its new. The new stand as they are written. Each old table is scaled to agree with its new one at the
/// base risk, and the old base rate takes up the scaling, so that every old premium is as it was.
/// </summary>
internal sealed class PerilComparison
{
    private readonly RateSide old, now;
    private readonly Risk baseRisk;
    private readonly List<CommonFactor[]> tables;

    public PerilComparison(string? name, IReadOnlyList<RatedPeril> oldPerils, IReadOnlyList<RatedPeril> newPerils)
    {
        Name = name;
        var factors = Factors(oldPerils, newPerils);
        old = new(oldPerils, factors, isNew: false);
        now = new(newPerils, factors, isNew: true);
        var found = BaseRisk.Find(factors, old, now);
        IsRestated = found is not null;
        baseRisk = found ?? factors.ToDictionary(factor => factor, factor => factor.Levels.FirstOrDefault(new CommonLevel("", null, null)));

        // A factor's own table is compared within any larger one that holds it, so moving a relativity between them is no change.
        var all = now.Tables.Concat(old.Tables).ToList();
        tables = [.. all.Where((table, index) => !all.Where((other, at) => other.Length > table.Length || at < index)
            .Any(other => table.All(other.Contains)))];
        BaseRate = new(name is null ? "Base rate" : $"Base rate of {name}",
            Finite(old.BaseRate(baseRisk) / (newPerils.Count == 0 ? 1 : Scale(factors))), Finite(now.BaseRate(baseRisk)));
        Tables = [.. tables.Select(table => Compare(table, newPerils.Count == 0 ? 1 : Scale(table)))];
    }

    public string? Name { get; }

    /// <summary>Whether there is a risk that both charge, without which the old rates stand as they are written too.</summary>
    public bool IsRestated { get; }

    public FigureChange BaseRate { get; }

    public IReadOnlyList<TableChange> Tables { get; }

    private static List<CommonFactor> Factors(IReadOnlyList<RatedPeril> oldPerils, IReadOnlyList<RatedPeril> newPerils)
    {
        static List<TariffFactor> Rated(IEnumerable<RatedPeril> perils) =>
            [.. perils.SelectMany(peril => peril.Multipliers).SelectMany(table => table.Factors).Distinct()];
        var (before, after) = (Rated(oldPerils), Rated(newPerils));
        return
        [
            .. from key in after.Concat(before).Select(factor => Names.Key(factor.Name)).Distinct()
               let isIt = (Predicate<TariffFactor>)(factor => Names.Key(factor.Name) == key)
               select new CommonFactor(before.Find(isIt), after.Find(isIt), MultipliersOf(oldPerils), MultipliersOf(newPerils)),
        ];
    }

    private static List<Multiplier> MultipliersOf(IEnumerable<RatedPeril> perils) => [.. perils.SelectMany(peril => peril.Multipliers)];

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? Ratios.Tidy(number) : null;

    private double Scale(IReadOnlyList<CommonFactor> factors) =>
        IsRestated ? now.Relativity(factors, baseRisk, baseRisk) / old.Relativity(factors, baseRisk, baseRisk) : 1;

    private TableChange Compare(CommonFactor[] table, double scale)
    {
        var name = string.Join(':', table.Select(factor => factor.Name));
        var (wasRated, isRated) = (table.Any(old.Rates), table.Any(now.Rates));
        var cells = table.Aggregate((IEnumerable<Risk>)[baseRisk], (risks, factor) =>
            risks.SelectMany(_ => factor.Levels, (risk, level) => new Risk(risk) { [factor] = level }));
        var neighbours = tables.Where(other => other.Any(table.Contains)).SelectMany(other => other).Except(table).ToList();
        RelativityChange At(Risk risk) => new(LabelOf(table, risk),
            wasRated ? Finite(scale * old.Relativity(table, risk, baseRisk)) : null,
            isRated ? Finite(now.Relativity(table, risk, baseRisk)) : null);

        // A gap or a zero in a neighbouring table would hide the cell, so it is then seen from another level of that table.
        RelativityChange Seen(Risk cell) => neighbours
            .SelectMany(factor => factor.Levels, (factor, level) => new Risk(cell) { [factor] = level }).Prepend(cell).Select(At)
            .FirstOrDefault(level => level.Old > 0 || level.New > 0) ?? At(cell);
        RelativityChange[] levels = [.. cells.Select(Seen).Where(level => (level.Old ?? level.New) is not null)];
        var kind = !wasRated ? ChangeKind.Added
            : !isRated ? ChangeKind.Dropped
            : levels.All(level => level.Kind == ChangeKind.Same) ? ChangeKind.Same
            : ChangeKind.Moved;
        return new(Name, name, kind, IsRestated ? LabelOf(table, baseRisk) : "", new ValueList<RelativityChange>(levels));
    }

    private static string LabelOf(CommonFactor[] table, Risk risk) => string.Join(':', table.Select(factor => risk[factor].Label));
}
