namespace RatingModels;

/// <summary>A manual's base rate times its relativities, without its fee, minimum or rounding, as the offset of a model.</summary>
public sealed record ManualOffset : ModelOffset
{
    /// <summary>Takes one peril of a manual or, if none is named, the sum of them all.</summary>
    /// <exception cref="RefusalException">The tariff is not a rate manual, or it has no such peril.</exception>
    public ManualOffset(Tariff manual, string? peril = null)
    {
        Manual = manual as RateManual
            ?? throw new RefusalException("An offset is taken from a rate manual, and this tariff is of points. Convert it to a manual.");
        Peril = peril is null ? null : Names.Choose(peril, "peril in the manual named", Manual.Perils, known => known.Name).Name;
    }

    /// <summary>The manual.</summary>
    public RateManual Manual { get; }

    /// <summary>The peril; null for all of them together.</summary>
    public string? Peril { get; }

    /// <inheritdoc/>
    internal override IReadOnlyList<string> Columns => [.. Factors.Select(factor => factor.Name)];

    /// <inheritdoc/>
    internal override string Description => Peril is null ? "today's manual" : $"the peril '{Peril}' of today's manual";

    internal IReadOnlyList<Peril> Perils => [.. Manual.Perils.Where(peril => Peril is null || peril.Name == Peril)];

    /// <summary>The factors that those perils are rated by.</summary>
    internal IEnumerable<TariffFactor> Factors => Manual.Factors.Intersect(Perils.SelectMany(peril =>
        peril.Tables.SelectMany(table => table.Axes, (_, axis) => axis.Factor).Concat(peril.Curves.Select(curve => curve.Factor))));

    private protected override double[] Price(Risks risks, UnseenLevels unseen) =>
        ManualRisks.Of(risks, Manual.Place(risks, unseen, Factors), Perils).Total(Perils, risks.Data.RowCount);
}
