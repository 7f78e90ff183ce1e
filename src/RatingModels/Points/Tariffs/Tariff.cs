namespace RatingModels;

/// <summary>Points tables and their conversion table: all that is needed to price a risk.</summary>
public sealed class Tariff
{
    internal Tariff(IReadOnlyList<TariffFactor> factors, IReadOnlyList<TariffSection> sections, TariffFactor? separatedBy = null) =>
        (Factors, Sections, SeparatedBy) = (factors, sections, separatedBy);

    /// <summary>The rating factors, for each of which a risk needs a level.</summary>
    public IReadOnlyList<TariffFactor> Factors { get; }

    /// <summary>One section for all the business, or one for each level of <see cref="SeparatedBy"/>.</summary>
    internal IReadOnlyList<TariffSection> Sections { get; }

    internal TariffFactor? SeparatedBy { get; }

    /// <summary>Prices one risk, given its level of every factor. An unknown factor or level is refused with the nearest.</summary>
    /// <example><c>tariff.Quote(("cover", "Comp"), ("car_age", "4-7"))</c></example>
    public Quote Quote(params IEnumerable<(string Factor, string Level)> risk)
    {
        var levels = Levels(risk);
        var section = Sections[SeparatedBy is null ? 0 : levels[SeparatedBy]];
        var lines = section.Tables.Select(table => Line(table.Factors, table.Score(levels)));
        return new Quote(SeparatedBy is null ? [.. lines] : [Line([SeparatedBy], 0), .. lines], section.Conversion);

        QuoteLine Line(IReadOnlyList<TariffFactor> factors, int points) => new(
            string.Join(':', factors.Select(factor => factor.Name)),
            string.Join(':', factors.Select(factor => factor.Levels[levels[factor]])),
            points);
    }

    private Dictionary<TariffFactor, int> Levels(IEnumerable<(string Factor, string Level)> risk)
    {
        var levels = new Dictionary<TariffFactor, int>();
        foreach (var (name, level) in risk)
        {
            var factor = Factors.FirstOrDefault(known => known.Name == name)
                ?? Names.Choose(name, "rating factor", Factors, known => known.Name);
            if (!levels.TryAdd(factor, factor.LevelOf(level)))
                throw new RefusalException($"'{factor.Name}' is given twice. Give it one level.") { Column = factor.Name, Value = level };
        }

        var missing = Factors.Where(factor => !levels.ContainsKey(factor)).ToList();
        if (missing.Count == 0)
            return levels;
        var choices = missing.Select(factor => $"\n  {factor.Name}: {Names.List(factor.Levels)}");
        throw new RefusalException($"The risk needs a level of every factor. Give one for:{string.Concat(choices)}")
        {
            Column = missing[0].Name,
        };
    }
}
