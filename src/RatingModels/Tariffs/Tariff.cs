using System.Collections.Concurrent;

namespace RatingModels;

/// <summary>Points tables and their conversion table: all that is needed to price a risk.</summary>
public sealed class Tariff
{
    private readonly ConcurrentDictionary<UnseenLevels, TariffFallbacks> fallbacksByRule = [];

    internal Tariff(IReadOnlyList<TariffFactor> factors, IReadOnlyList<TariffSection> sections, TariffFactor? separatedBy = null) =>
        (Factors, Sections, SeparatedBy) = (factors, sections, separatedBy);

    /// <summary>The rating factors, for each of which a risk needs a level.</summary>
    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>The least that any risk pays, if there is a minimum. The conversion tables' premiums already allow for it.</summary>
    public double? MinimumPremium => Sections[0].Conversion.MinimumPremium;

    /// <summary>One section for all the business, or one for each level of <see cref="SeparatedBy"/>.</summary>
    internal IReadOnlyList<TariffSection> Sections { get; }

    internal TariffFactor? SeparatedBy { get; }

    /// <summary>Prices one risk, given its level or number for every factor. What is unknown is refused with the nearest.</summary>
    /// <example><c>tariff.Quote(("cover", "Comp"), ("car_age", "4-7"))</c></example>
    public Quote Quote(params IEnumerable<(string Factor, string Level)> risk) => Quote(UnseenLevels.Refuse, risk);

    /// <summary>Prices one risk, with a rule for the levels that the tariff does not have. The quote warns of each.</summary>
    public Quote Quote(UnseenLevels unseen, params IEnumerable<(string Factor, string Level)> risk)
    {
        var warnings = new List<Warning>();
        var fallbacks = Fallbacks(unseen);
        var levels = Levels(risk, fallbacks, warnings);
        var section = fallbacks.Sections[SeparatedBy is null ? 0 : levels[SeparatedBy]];
        var lines = section.Tables.Select(table => Line(table.Factors, table.Score(levels)));
        return new Quote(SeparatedBy is null ? [.. lines] : [Line([SeparatedBy], 0), .. lines], section.Conversion) { Warnings = warnings };

        QuoteLine Line(IReadOnlyList<TariffFactor> factors, int points) => new(
            string.Join(':', factors.Select(factor => factor.Name)),
            string.Join(':', factors.Select(factor => factor.Levels.ElementAtOrDefault(levels[factor]) ?? "(dearest)")),
            points);
    }

    /// <summary>Prices every row of a table that has a column for each factor, as a quote would one by one.</summary>
    /// <param name="data">The risks.</param>
    /// <param name="weight">The column by which premiums are multiplied in the total; without it each row counts once.</param>
    /// <param name="unseen">What to do with an unknown level. A factor's base is its cheapest level.</param>
    public Pricing Price(Dataset data, string? weight = null, UnseenLevels unseen = UnseenLevels.Refuse)
    {
        var risks = new Risks(data, new RowNotes());
        var (points, premiums, total) = Price(risks, weight, unseen);
        return new Pricing(points, premiums, total) { Warnings = [.. data.Warnings, .. risks.Notes.ToWarnings()] };
    }

    internal (int[] Points, double[] Premiums, double Total) Price(Risks risks, string? weight, UnseenLevels unseen)
    {
        var fallbacks = Fallbacks(unseen);
        var levels = Factors.ToDictionary(factor => factor, factor => factor.Place(risks, fallbacks[factor]));
        var (points, premiums) = (new int[risks.Data.RowCount], new double[risks.Data.RowCount]);
        var sectionOf = SeparatedBy is null ? null : levels[SeparatedBy];
        foreach (var part in Enumerable.Range(0, points.Length).GroupBy(row => sectionOf?[row] ?? 0))
        {
            var (section, rows) = (fallbacks.Sections[part.Key], part.ToArray());
            foreach (var table in section.Tables)
                table.AddTo(points, levels, rows);
            foreach (var row in rows)
                premiums[row] = section.Conversion.Premiums[points[row]];
        }

        return (points, premiums, premiums.Total(weight is null ? null : risks.Volumes(weight)));
    }

    internal TariffFallbacks Fallbacks(UnseenLevels unseen) => fallbacksByRule.GetOrAdd(unseen, rule => new(this, rule));

    private Dictionary<TariffFactor, int> Levels(
        IEnumerable<(string Factor, string Level)> risk, TariffFallbacks fallbacks, List<Warning> warnings)
    {
        var levels = new Dictionary<TariffFactor, int>();
        foreach (var (name, level) in risk)
        {
            var factor = Factors.FirstOrDefault(known => known.Name == name)
                ?? Names.Choose(name, "rating factor", Factors, known => known.Name);
            if (!levels.TryAdd(factor, factor.Place(level, fallbacks[factor], warnings)))
                throw new RefusalException($"'{factor.Name}' is given twice. Give it one level.") { Column = factor.Name, Value = level };
        }

        var missing = Factors.Where(factor => !levels.ContainsKey(factor)).ToList();
        if (missing.Count == 0)
            return levels;
        var choices =
            missing.Select(factor => $"\n  {factor.Name}: {(factor.TakesNumbers ? "a number, or " : "")}{Names.List(factor.Levels, 12)}");
        throw new RefusalException($"The risk needs a level of every factor. Give one for:{string.Concat(choices)}")
        {
            Column = missing[0].Name,
        };
    }
}
