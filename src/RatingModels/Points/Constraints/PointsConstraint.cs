namespace RatingModels;

/// <summary>The least and most points of one entry in one section.</summary>
internal sealed record EntryBound(int Section, int Entry, int Least, int Most);

/// <summary>One thing that the user asks of the points, as bounds on entries and as pairs of entries in order in every section.</summary>
internal sealed record PointsConstraint(string Text, IReadOnlyList<EntryBound> Bounds, IReadOnlyList<(int Low, int High)> Orders)
{
    public bool Touches(int section) => Orders.Count > 0 || Bounds.Any(bound => bound.Section == section);

    /// <summary>Matches a specification's constraints to the tables. Any that cannot hold together are refused.</summary>
    public static List<PointsConstraint> Of(PointsSpec spec, TariffLayout layout, List<Warning> warnings)
    {
        var factors = layout.Tables.SelectMany(table => table).Distinct().ToList();
        TariffFactor Find(string name) => Names.Choose(name, "factor with points named", factors, factor => factor.Name);
        var (rising, falling) = (spec.Rising.Select(Find).Distinct().ToList(), spec.Falling.Select(Find).Distinct().ToList());
        if (rising.Intersect(falling).FirstOrDefault() is { } both)
            throw new RefusalException($"The points of '{both.Name}' are to rise and to fall. Ask for one.") { Column = both.Name };
        List<PointsConstraint> constraints =
        [
            .. spec.Pinned.Select(pin => Pin(pin, layout)).DistinctBy(pin => pin.Text),
            .. rising.Select(factor => new PointsConstraint($"{factor.Name} rising", [], [.. Steps(factor, layout)])),
            .. falling.Select(factor =>
                new PointsConstraint($"{factor.Name} falling", [], [.. Steps(factor, layout).Select(step => (step.To, step.From))])),
            .. spec.Within is { } limit ? [TodaysPoints.Within(limit, spec.Step, layout, warnings)] : Array.Empty<PointsConstraint>(),
        ];
        Conflict.Check(constraints, layout);
        return constraints;
    }

    private static PointsConstraint Pin(PinnedPoints pin, TariffLayout layout)
    {
        if (pin.Points is < 0 or > ConversionTable.MostPoints / 2)
        {
            throw new RefusalException(Invariant($"{pin.Factor} {pin.Level} cannot be pinned at {pin.Points}. ")
                + Invariant($"Give points from 0, a table's lowest, to {ConversionTable.MostPoints / 2:N0}."));
        }

        var places = (
            from section in Enumerable.Range(0, layout.SectionCount)
            from entry in Enumerable.Range(0, layout.Entries.Count)
            from name in new[] { layout.Name(entry), layout.Name(entry, section) }.Distinct()
            select (name.Factor, name.Level, Bound: new EntryBound(section, entry, pin.Points, pin.Points)))
                .ToLookup(place => place.Factor);
        var table = Names.Choose(pin.Factor, "table of points", [.. places], table => table.Key);
        string[] levels = [.. table.Select(place => place.Level).Distinct()];
        var level = levels[Factor.Find(table.Key, levels, pin.Level)];
        return new(Invariant($"{table.Key} {level} pinned at {pin.Points}"),
            [.. table.Where(place => place.Level == level).Select(place => place.Bound)], []);
    }

    // Each entry and the one at the factor's next level, along every row or column of a two-way table.
    private static IEnumerable<(int From, int To)> Steps(TariffFactor factor, TariffLayout layout) =>
        from entry in layout.Entries.Index()
        where entry.Item.Any(part => part.Factor == factor && part.Label != Factor.Missing)
        group entry.Index by (layout.Name(entry.Index).Factor, entry.Item.FirstOrDefault(part => part.Factor != factor)) into line
        from step in line.Zip(line.Skip(1))
        select step;
}
