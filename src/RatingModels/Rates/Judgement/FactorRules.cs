namespace RatingModels;

/// <summary>Checks the blends, limits, orders and factors kept as indicated, and gives each table those that name it.</summary>
internal sealed class FactorRules
{
    private readonly RatesSpec spec;

    public FactorRules(RatesSpec spec, IReadOnlyList<CellTable> tables, bool hasToday)
    {
        this.spec = spec;
        string[] factors = [.. tables.SelectMany(table => table.Factors).Select(factor => factor.Name).Distinct()];
        string[] names = [.. factors.Union(tables.Select(table => table.Name))];
        foreach (var name in spec.Blend.Concat(spec.Limit).Select(share => share.Factor).OfType<string>().Concat(spec.AsIndicated))
            RequireAmong(names, name);
        foreach (var name in spec.Rising.Concat(spec.Falling))
            RequireAmong(factors, name);
        if (spec.Rising.FirstOrDefault(name => spec.Falling.Any(other => Names.Match(name, other))) is { } both)
            throw new RefusalException($"'{both}' cannot both rise and fall. Keep one of the two.") { Column = both };
        foreach (var blend in spec.Blend)
            RequireBlend(blend.Share);
        foreach (var limit in spec.Limit)
            RequireLimit(limit.Share);
        if (spec.Blend.Count + spec.Limit.Count > 0 && !hasToday)
            throw new RefusalException("A blend or a limit needs today's rates. Give the existing tariff, or the column of its premiums.");
    }

    public static double RequireBlend(double share) =>
        Require.That(share is >= 0 and <= 1, share, "The weight of today's relativities", "from 0 to 1, such as 0.5 for 50%");

    public static double RequireLimit(double share) => Require.Share(share, "The limit on a relativity's move");

    public TableRules For(CellTable table, int baseEntry) => new(table, baseEntry)
    {
        Blend = ShareOf(spec.Blend, table) ?? 0,
        Limit = ShareOf(spec.Limit, table),
        StaysAsIndicated = spec.AsIndicated.Any(name => Covers(name, table)),
        Rising = [.. Lines(spec.Rising, table), .. Lines(spec.Falling, table).Select(line => line.AsEnumerable().Reverse().ToArray())],
    };

    private static void RequireAmong(string[] names, string name)
    {
        if (!names.Any(known => Names.Match(known, name)))
        {
            throw new RefusalException($"The manual has no factor '{name}'. {Names.Suggest(name, names)} It has: {Names.List(names, 12)}.")
            { Column = name };
        }
    }

    private static bool Covers(string name, CellTable table) => Names.Match(name, table.Name) || table.SideOf(name) >= 0;

    private static IEnumerable<int[]> Lines(IEnumerable<string> names, CellTable table) =>
        names.Select(table.SideOf).Where(side => side >= 0).Distinct().SelectMany(table.Lines);

    private static double? ShareOf(IReadOnlyList<FactorShare> shares, CellTable table)
    {
        var own = shares.Where(share => share.Factor is not null && Covers(share.Factor, table)).ToList();
        return (own.Count > 0 ? own : shares.Where(share => share.Factor is null)).Select(share => share.Share).Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new RefusalException($"The table {table.Name} is given two blends or two limits. Give it one.")
            { Column = table.Factors[0].Name },
        };
    }
}
