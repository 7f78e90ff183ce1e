namespace RatingModels.IO;

/// <summary>Makes a tariff of a file's values, refusing any that could not price every risk or that contradict each other.</summary>
internal static class TariffReader
{
    public static Tariff Read(SavedValue file)
    {
        var names = file["factors"].Distinct(factor => factor.Only("name", "levels")["name"].Text());
        TariffFactor[] factors =
            [.. file["factors"].Items().Zip(names, (factor, name) => new TariffFactor(name, factor["levels"].Distinct()))];
        var separator = file.Optional("separated_by") is { } name ? Find(name, factors) : null;
        var sections = file["sections"].Items();
        if (separator is null && sections.Length > 1)
            throw file.Damaged("has several sections, but lacks \"separated_by\".");
        if (separator is not null && !sections.Select(section => section["level"].Text()).SequenceEqual(separator.Levels))
            throw file["sections"].Damaged($"should have a section for each level of '{separator.Name}', in order.");
        string[] keys = separator is null ? ["tables", "conversion"] : ["level", "tables", "conversion"];
        var scored = Array.FindAll(factors, factor => factor != separator);
        return new Tariff(factors, [.. sections.Select(section => Section(section.Only(keys), scored))], separator);
    }

    private static TariffFactor Find(SavedValue name, TariffFactor[] factors) => Array.Find(factors, factor => factor.Name == name.Text())
        ?? throw name.Damaged(
            $"names '{name.Text()}', which is not among the factors: {Names.List(factors.Select(factor => factor.Name))}.");

    private static TariffSection Section(SavedValue section, TariffFactor[] factors)
    {
        PointsTable[] tables = [.. section["tables"].Items().Select(table => Table(table.Only("factors", "points"), factors))];
        section["tables"].Distinct(table => string.Join(':', table["factors"].Distinct()));
        if (factors.Except(tables.SelectMany(table => table.Factors)).FirstOrDefault() is { } unrated)
            throw section["tables"].Damaged($"has no points for '{unrated.Name}'.");
        return new(tables, Conversion(section["conversion"], tables.Sum(table => (long)table.Points.Max())));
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
    private static ConversionTable Conversion(SavedValue conversion, long highest)
    {
        conversion.Only("base_premium", "step", "money_unit", "premiums");
        var basePremium = conversion["base_premium"].Number(number => number > 0, "a number above 0");
        var step = conversion["step"].Number(number => number > 1, "a number above 1");
        var unit = conversion["money_unit"].Number(ConversionTable.IsMoneyUnit, "an amount such as 0.01");
        var listed = conversion["premiums"].Items();
        if (listed.Length <= highest)
            throw conversion["premiums"].Damaged(Invariant($"ends at {listed.Length - 1} points, but a risk can score {highest}."));
        return new(basePremium, step, unit, [.. listed.Select((premium, points) =>
        {
            var exact = basePremium * Math.Pow(step, points);
            bool IsRounded(double number) =>
                Math.Abs(number - exact) <= unit / 2 + 1e-12 * number && Math.Abs(Math.IEEERemainder(number, unit)) <= 1e-12 * number;
            return premium.Number(number => number > 0 && IsRounded(number),
                Invariant($"base_premium × step ^ {points} = {exact:G8}, rounded to the money unit"));
        })]);
    }
}
