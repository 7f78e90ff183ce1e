namespace RatingModels;

/// <summary>Finds what today's tariff scores for each entry of the new tables.</summary>
internal static class TodaysPoints
{
    public static PointsConstraint Within(PointsLimit limit, double step, TariffLayout layout, List<Warning> warnings)
    {
        if (limit.Points < 0)
            throw new RefusalException(Invariant($"Points cannot stay within {limit.Points} of today's. Give 0 or more."));
        Func<int, int, double?> logRelativity = limit.Existing switch
        {
            PointsTariff points => (section, entry) => LogRelativity(points, layout, section, entry),
            RateManual manual => new TodaysRelativities(manual, layout).LogRelativity,
            _ => throw new RefusalException("Today's tariff has no points, so none can be held near it. Drop the limit."),
        };
        var bounds = new List<EntryBound>();
        var unknown = new List<string>();
        var reach = Math.Min(limit.Points, ConversionTable.MostPoints);
        foreach (var (section, table) in Enumerable.Range(0, layout.SectionCount).SelectMany(_ => layout.Ranges, ValueTuple.Create))
        {
            var entries = Enumerable.Range(0, layout.Entries.Count).Take(table).ToList();
            var scores = entries.ConvertAll(entry => logRelativity(section, entry) / Math.Log(step));
            var lowest = scores.Min();
            foreach (var (entry, score) in entries.Zip(scores))
            {
                if (score - lowest is { } today && (int)Math.Round(today) is var whole)
                    bounds.Add(new(section, entry, whole - reach, whole + reach));
                else
                    unknown.Add($"{layout.Name(entry, section).Factor} {layout.Name(entry, section).Level}");
            }
        }

        if (bounds.Count == 0)
            throw new RefusalException("Today's tariff has none of the new levels, so no points can be held near it. Check the file.");
        if (unknown.Count > 0)
            warnings.Add(new("not-limited", $"Today's tariff has no points for {Names.List(unknown)}, so theirs are not limited."));
        if (limit.Existing is PointsTariff existing && existing.Schedules.Any(schedule => schedule.Conversion.Step != step))
        {
            warnings.Add(new("step-changed",
                Invariant($"Today's tariff has another step, so its points are restated in steps of {step}.")));
        }

        if (limit.Existing is RateManual { Fee: > 0 })
            warnings.Add(new("fee-left-out", "The points are held near today's relativities, which leave out the manual's fee."));
        return new(Invariant($"within {limit.Points} {(limit.Points == 1 ? "point" : "points")} of today's"), bounds, []);
    }

    // The sum of today's tables that rate the entry's factors; null if today's tariff lacks one of its levels.
    private static double? LogRelativity(PointsTariff today, TariffLayout layout, int section, int entry)
    {
        TariffFactor? Old(FactorLevel part) => today.Factors.FirstOrDefault(factor => Names.Match(factor.Name, part.Factor.Name));
        var rated = layout.Entries[entry].Select(Old).ToList();
        if (rated.Contains(null))
            return null;
        var risk = layout.InSection(entry, section).Where(part => Old(part) is not null)
            .ToDictionary(part => Old(part)!, part => Old(part)!.Find(part.Label));
        bool Rates(PointsTable table) => table.Factors.Any(rated.Contains);
        var needed = today.Schedules.SelectMany(part => part.Tables).Where(Rates).SelectMany(table => table.Factors)
            .Append(today.SeparatedBy).OfType<TariffFactor>().ToList();
        if ((needed.Except(risk.Keys).FirstOrDefault() ?? rated.Find(factor => factor == today.SeparatedBy)) is { } other)
        {
            throw new RefusalException($"Today's points for '{layout.Name(entry).Factor}' cannot be compared with the new, since today's "
                + $"tables are split by '{other.Name}'. Split the new ones in the same way, or drop the limit.");
        }

        if (needed.Exists(factor => risk[factor] == LevelMatcher.Unseen))
            return null;
        var (tables, conversion) = today.Schedules[today.SeparatedBy is null ? 0 : risk[today.SeparatedBy]];
        return tables.Where(Rates).Sum(table => table.Score(factor => risk[factor])) * Math.Log(conversion.Step);
    }
}
