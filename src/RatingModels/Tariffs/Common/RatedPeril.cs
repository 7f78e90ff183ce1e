namespace RatingModels;

/// <summary>A table or a curve of either form of tariff, as what it multiplies a base rate by.</summary>
/// <param name="Factors">The factors that it reads.</param>
/// <param name="At">Its relativity for a risk's answers; NaN where it has none.</param>
/// <param name="LabelOf">Its own level for an answer to one of its factors; null if it has none, and empty on a curve.</param>
internal sealed record Multiplier(
    IReadOnlyList<TariffFactor> Factors, Func<Func<TariffFactor, Answer>, double> At, Func<TariffFactor, Answer, string?> LabelOf)
{
    /// <summary>The numbers at which a curve is given; none for a table.</summary>
    public IReadOnlyList<double> Knots { get; init; } = [];

    public static Multiplier Of(RateTable table) => new(
        [.. table.Axes.Select(axis => axis.Factor)],
        risk => table.Axes.Any(axis => risk(axis.Factor).Level == LevelMatcher.Unseen)
            ? double.NaN
            : table.At(risk(table.Axes[0].Factor).Level, risk(table.Axes[^1].Factor).Level),
        (factor, answer) => answer.Level == LevelMatcher.Unseen ? null
            : table.Axes.Where(axis => axis.Factor == factor).Select(axis => axis.Labels.ElementAtOrDefault(axis.EntryOf(answer.Level)))
                .First());

    public static Multiplier Of(RateCurve curve)
    {
        double At(Answer answer) =>
            Numeral.Read(answer.Text) is { } given && curve.Factor.Source.Apply(given) is var number && curve.Covers(number)
            ? curve.At<double>(number)
            : double.NaN;
        string? LabelOf(TariffFactor factor, Answer answer) => double.IsNaN(At(answer)) ? null : "";
        return new([curve.Factor], risk => At(risk(curve.Factor)), LabelOf) { Knots = curve.Knots };
    }

    /// <summary>A table that has a value at every level of its factors.</summary>
    public static Multiplier Full(IReadOnlyList<TariffFactor> factors, Func<Func<TariffFactor, int>, double> at) => new(
        factors,
        risk => factors.Any(factor => risk(factor).Level == LevelMatcher.Unseen) ? double.NaN : at(factor => risk(factor).Level),
        (factor, answer) => factor.Levels.ElementAtOrDefault(answer.Level));
}

/// <summary>A base rate and its multipliers. Points are one such peril, before their premiums are rounded.</summary>
internal sealed record RatedPeril(string Name, double BaseRate, IReadOnlyList<Multiplier> Multipliers)
{
    public static IReadOnlyList<RatedPeril> Of(Tariff tariff) => tariff switch
    {
        RateManual manual =>
        [
            .. manual.Perils.Select(peril =>
                new RatedPeril(peril.Name, peril.BaseRate, [.. peril.Tables.Select(Multiplier.Of), .. peril.Curves.Select(Multiplier.Of)])),
        ],
        PointsTariff points => [new(RateManual.SolePeril, points.Schedules[0].Conversion.BasePremium, [.. MultipliersOf(points)])],
        _ => throw new ArgumentException("This form of tariff has no relativities.", nameof(tariff)),
    };

    /// <summary>The product of the multipliers that are chosen.</summary>
    public double Relativity(Func<TariffFactor, Answer> risk, Func<Multiplier, bool> chosen) =>
        Multipliers.Where(chosen).Aggregate(1.0, (product, multiplier) => product * multiplier.At(risk));

    private static IEnumerable<Multiplier> MultipliersOf(PointsTariff points)
    {
        if (points.SeparatedBy is not { } separator)
        {
            var (tables, conversion) = points.Schedules[0];
            return tables.Select(table => Multiplier.Full(table.Factors, levelOf => Math.Pow(conversion.Step, table.Score(levelOf))));
        }

        double BaseOf(int section) => points.Schedules[section].Conversion.BasePremium;
        return
        [
            Multiplier.Full([separator], levelOf => BaseOf(levelOf(separator)) / BaseOf(0)),
            .. from section in points.Schedules.Index()
               from table in section.Item.Tables
               select Multiplier.Full([separator, .. table.Factors], levelOf =>
                   levelOf(separator) == section.Index ? Math.Pow(section.Item.Conversion.Step, table.Score(levelOf)) : 1),
        ];
    }
}
