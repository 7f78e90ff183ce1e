namespace RatingModels;

/// <summary>How a tariff prices unseen levels under a rule. Quotes, scored files and SQL all read it, so they cannot differ.</summary>
internal sealed class TariffFallbacks
{
    private readonly Dictionary<TariffFactor, Fallback?> fallbacks;

    public TariffFallbacks(Tariff tariff, UnseenLevels unseen)
    {
        fallbacks = tariff.Factors.ToDictionary(factor => factor, factor => factor.Default ?? unseen switch
        {
            UnseenLevels.Base => Cheapest(tariff, factor),
            UnseenLevels.Dearest when factor == tariff.SeparatedBy => DearestSection(tariff, factor),
            UnseenLevels.Dearest => new(factor.Levels.Count, "unseen-levels", "The points of the dearest level are used instead."),
            _ => null,
        });
        Sections = unseen == UnseenLevels.Dearest
            ? [.. tariff.Sections.Select(section => section with { Tables = [.. section.Tables.Select(table => table.WithDearest())] })]
            : tariff.Sections;
    }

    /// <summary>The tariff's sections, with points for every fallback.</summary>
    public IReadOnlyList<TariffSection> Sections { get; }

    /// <summary>A factor's fallback; null if its unseen levels have no price.</summary>
    public Fallback? this[TariffFactor factor] => fallbacks[factor];

    // The factor that separates the sections has no points, so its base is its first level.
    private static Fallback Cheapest(Tariff tariff, TariffFactor factor)
    {
        var level = tariff.Sections.SelectMany(section => section.Tables)
            .Where(table => table.Factors.Contains(factor)).SelectMany(table => table.By(factor))
            .GroupBy(entry => entry.Level, entry => (long)entry.Points).MinBy(level => level.Sum())?.Key ?? 0;
        var fallback = Fallback.Base(factor.Levels, level);
        var safer = Setting.UnseenAtDearest.IfOffered($"; {Setting.UnseenAtDearest} does not");
        return fallback with { Advice = $"{fallback.Advice} That may undercharge{safer}." };
    }

    private static Fallback DearestSection(Tariff tariff, TariffFactor factor)
    {
        static double AveragePremium(TariffSection section) =>
            section.Conversion.BasePremium * Math.Pow(section.Conversion.Step, section.Tables.Sum(table => table.Points.Average()));
        var level = tariff.Sections.Index().MaxBy(section => AveragePremium(section.Item)).Index;
        return new(level, "unseen-levels", $"The tables that are dearest on average, those of {factor.Levels[level]}, are used instead.");
    }
}
