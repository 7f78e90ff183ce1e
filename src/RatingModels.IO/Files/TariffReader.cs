namespace RatingModels.IO;

/// <summary>Makes a tariff of a file's values, refusing any that could not price every risk or that contradict each other.</summary>
internal static class TariffReader
{
    public static PointsTariff Read(SavedValue file)
    {
        TariffFactor[] factors = [.. file["factors"].Items().Select(Factor)];
        file["factors"].Distinct(factor => factor["name"].Text());
        var minimum = file.Optional("minimum_premium")?.Number(number => number > 0, "a number above 0");
        var separator = file.Optional("separated_by") is { } name ? Find(name, factors) : null;
        var sections = file["sections"].Items();
        if (separator is null && sections.Length > 1)
            throw file.Damaged("has several sections, but lacks \"separated_by\".");
        if (separator is not null && !sections.Select(section => section["level"].Text()).SequenceEqual(separator.Levels))
            throw file["sections"].Damaged($"should have a section for each level of '{separator.Name}', in order.");
        string[] keys = separator is null ? ["tables", "conversion"] : ["level", "tables", "conversion"];
        var scored = Array.FindAll(factors, factor => factor != separator);
        return new(factors, [.. sections.Select(section => Schedule(section.Only(keys), scored, minimum))], separator);
    }

    private static TariffFactor Factor(SavedValue factor)
    {
        var levels = factor.Only("name", "levels", "lowest", "highest", "edges", "groups", "default")["levels"].Distinct();
        string Level(SavedValue level) =>
            levels.Contains(level.Text()) ? level.Text() : throw level.Damaged($"names '{level.Text()}', which is not among the levels.");
        var groups = new Dictionary<string, string>();
        foreach (var group in factor.Optional("groups")?.Items() ?? [])
        {
            var level = Level(group.Only("level", "values")["level"]);
            foreach (var value in group["values"].Items().Where(value => !groups.TryAdd(value.Text(), level)))
                throw value.Damaged($"is '{value.Text()}', which is in a group already.");
        }

        var edges = new List<double>();
        foreach (var edge in factor.Optional("edges")?.Items() ?? [])
            edges.Add(edge.Number(number => edges.Count == 0 || number > edges[^1], "a number above the edge before it"));
        var lowest = factor.Optional("lowest")?.Number();
        var read = new TariffFactor(factor["name"].Text(), levels)
        {
            Lowest = lowest,
            Highest = factor.Optional("highest")?.Number(number => !(number < lowest), "a number no less than the lowest"),
            Edges = edges,
            Groups = groups,
            DefaultLevel = factor.Optional("default") is { } fallback ? Level(fallback) : null,
        };
        var labels = groups.Keys.Concat(levels.Except(groups.Values.Append(read.DefaultLevel)));
        return read.Bands is { } bands && labels.Except(read.Placement.Rule.BandLabels()!).FirstOrDefault() is { } stray
            ? throw factor.Damaged($"has '{stray}', but its edges make the bands {Names.List(bands.Labels())}.")
            : read;
    }

    private static TariffFactor Find(SavedValue name, TariffFactor[] factors) => Array.Find(factors, factor => factor.Name == name.Text())
        ?? throw name.Damaged(
            $"names '{name.Text()}', which is not among the factors: {Names.List(factors.Select(factor => factor.Name))}.");

    private static Schedule Schedule(SavedValue section, TariffFactor[] factors, double? minimum)
    {
        PointsTable[] tables = [.. section["tables"].Items().Select(table => Table(table.Only("factors", "points"), factors))];
        section["tables"].Distinct(table => string.Join(':', table["factors"].Distinct()));
        if (factors.Except(tables.SelectMany(table => table.Factors)).FirstOrDefault() is { } unrated)
            throw section["tables"].Damaged($"has no points for '{unrated.Name}'.");
        return new(tables, Conversion(section["conversion"], tables.Sum(table => (long)table.Points.Max()), minimum));
    }

    private static PointsTable Table(SavedValue table, TariffFactor[] known)
    {
        TariffFactor[] factors = [.. table["factors"].Items().Select(name => Find(name, known))];
        IEnumerable<SavedValue> entries = [table["points"]];
        foreach (var factor in factors)
            entries = entries.SelectMany(entry => entry.Exactly(factor.Levels));
        return new(factors, [.. entries.Select(entry => entry.Whole(0, ConversionTable.MostPoints))]);
    }

    // The listed premiums are the prices, so they cannot vary with a machine's arithmetic; the rule beside them shows up damage.
    private static ConversionTable Conversion(SavedValue conversion, long highest, double? minimum)
    {
        conversion.Only("base_premium", "step", "money_unit", "premiums");
        var basePremium = conversion["base_premium"].Number(number => number > 0, "a number above 0");
        var step = conversion["step"].Number(number => number > 1, "a number above 1");
        var unit = conversion["money_unit"].Number(Money.IsUnit, "an amount such as 0.01");
        var listed = conversion["premiums"].Items();
        if (listed.Length <= highest)
            throw conversion["premiums"].Damaged(Invariant($"ends at {listed.Length - 1} points, but a risk can score {highest}."));
        return new(basePremium, step, unit, [.. listed.Select((premium, points) =>
        {
            var exact = Math.Max(minimum ?? 0, basePremium * Math.Pow(step, points));
            bool IsRounded(double number) =>
                Math.Abs(number - exact) <= unit / 2 + 1e-12 * number && Money.IsMultiple(number, unit);
            return premium.Number(number => number > 0 && !(number < minimum) && IsRounded(number),
                exact == minimum ? Invariant($"the minimum premium, {minimum}")
                : Invariant($"base_premium × step ^ {points} = {exact:G8}, rounded to the money unit"));
        })])
        { MinimumPremium = minimum };
    }
}
