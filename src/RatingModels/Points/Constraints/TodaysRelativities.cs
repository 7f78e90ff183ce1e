namespace RatingModels;

/// <summary>Finds the relativity that today's rate manual gives each entry of the new tables of points.</summary>
internal sealed class TodaysRelativities(RateManual manual, TariffLayout layout)
{
    private readonly IReadOnlyList<RatedPeril> perils = RatedPeril.Of(manual);
    private readonly Dictionary<TariffFactor, ILookup<int, Piece>> pieces = [];

    /// <summary>Its logarithm; null if the manual has none above 0, or more than one, as where it cuts the entry's band in two.</summary>
    public double? LogRelativity(int section, int entry)
    {
        var rated = layout.Entries[entry].Select(part => Old(part.Factor)).ToList();
        if (rated.Contains(null))
            return null;
        bool Rates(Multiplier table) => table.Factors.Any(rated.Contains);
        var tables = perils.SelectMany(peril => peril.Multipliers).Where(Rates).ToList();
        var parts =
            layout.InSection(entry, section).Where(part => tables.Exists(table => table.Factors.Contains(Old(part.Factor)))).ToList();
        if (tables.SelectMany(table => table.Factors).Except(parts.Select(part => Old(part.Factor))).FirstOrDefault() is { } other)
            throw Refusal(entry, $"are split by '{other.Name}'. Split the new ones in the same way");
        if (tables.Exists(table => table.Knots.Count > 0))
            return null;

        var risks = parts.Aggregate((IEnumerable<Dictionary<TariffFactor, Answer>>)[[]], (earlier, part) => earlier.SelectMany(
            _ => AnswersOf(part), (risk, answer) => new Dictionary<TariffFactor, Answer>(risk) { [Old(part.Factor)!] = answer }));
        var found =
            risks.Select(risk => perils.Select(peril => peril.Relativity(factor => risk[factor], Rates)).Distinct().ToList()).ToList();
        if (found.Exists(byPeril => byPeril.Count(double.IsFinite) > 1))
            throw Refusal(entry, "differ by peril. Convert the manual to points first");
        return found.SelectMany(byPeril => byPeril).Where(double.IsFinite).Distinct().ToList() is [> 0 and var only]
            ? Math.Log(only)
            : null;
    }

    private TariffFactor? Old(TariffFactor factor) => manual.Factors.FirstOrDefault(old => Names.Match(old.Name, factor.Name));

    private IEnumerable<Answer> AnswersOf(FactorLevel part)
    {
        var old = Old(part.Factor)!;
        if (!pieces.TryGetValue(part.Factor, out var byLevel))
        {
            byLevel = Piece.Of([part.Factor, old]).Where(piece => !piece.IsSliver).ToLookup(piece => part.Factor.Find(piece.Value));
            pieces[part.Factor] = byLevel;
        }

        return byLevel[part.Level].Select(piece => piece.AnswerTo(old)).DistinctBy(answer => answer.Level);
    }

    private RefusalException Refusal(int entry, string problem) =>
        new($"Today's relativities for '{layout.Name(entry).Factor}' cannot be compared with the new points, since they {problem}, "
            + "or drop the limit.");
}
