namespace RatingModels;

/// <summary>One level of one factor.</summary>
internal sealed record FactorLevel(TariffFactor Factor, int Level)
{
    public string Label => Factor.Levels[Level];
}

/// <summary>The tables of a tariff before they have points. Their entries are numbered table by table, alike in every section.</summary>
internal sealed class TariffLayout
{
    public TariffLayout(IReadOnlyList<TariffFactor> factors, IReadOnlyList<TariffFactor[]> tables, TariffFactor? separator)
    {
        (Factors, Tables, Separator) = (factors, tables, separator);
        var (entries, ranges) = (new List<FactorLevel[]>(), new List<Range>());
        foreach (var table in tables)
        {
            if (table.Aggregate(1L, (size, factor) => size * factor.Levels.Count) is > StandingBusiness.MostLevels and var size)
            {
                throw new RefusalException(Invariant($"The table {Join(table.Select(factor => factor.Name))} has {size:N0} entries, ")
                    + Invariant($"and the limit is {StandingBusiness.MostLevels:N0}. Band or merge its levels."));
            }

            var start = entries.Count;
            entries.AddRange(table.Aggregate((IEnumerable<FactorLevel[]>)[[]], (earlier, factor) =>
                earlier.SelectMany(_ => Enumerable.Range(0, factor.Levels.Count),
                    FactorLevel[] (parts, level) => [.. parts, new(factor, level)])));
            ranges.Add(start..entries.Count);
        }

        (Entries, Ranges) = (entries, [.. ranges]);
        var names = Enumerable.Range(0, SectionCount).SelectMany(section => entries.Select((_, entry) => Name(entry, section)));
        foreach (var ((table, level), _) in names.CountBy(name => name).Where(count => count.Value > 1))
            throw new RefusalException($"Two entries of {table} would both be called '{level}'. Take the colons out of their levels.");
    }

    public IReadOnlyList<TariffFactor> Factors { get; }

    public IReadOnlyList<TariffFactor[]> Tables { get; }

    public TariffFactor? Separator { get; }

    /// <summary>Each entry's level of its table's factors, the last of which changes fastest.</summary>
    public IReadOnlyList<FactorLevel[]> Entries { get; }

    /// <summary>The numbers of each table's entries.</summary>
    public Range[] Ranges { get; }

    public int SectionCount => Separator?.Levels.Count ?? 1;

    /// <summary>An entry's levels, after that of the section if the tables are separate.</summary>
    public FactorLevel[] InSection(int entry, int? section) =>
        Separator is null || section is null ? Entries[entry] : [new(Separator, section.Value), .. Entries[entry]];

    /// <summary>An entry's name within its section or, given the section, within the whole tariff.</summary>
    public (string Factor, string Level) Name(int entry, int? section = null) =>
        (Join(InSection(entry, section).Select(part => part.Factor.Name)), Join(InSection(entry, section).Select(part => part.Label)));

    private static string Join(IEnumerable<string> parts) => string.Join(':', parts);
}
