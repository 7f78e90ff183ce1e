namespace RatingModels;

/// <summary>Multiplies a manual's relativities, adds its perils and rounds. Quotes, rows and SQL read the same tables.</summary>
internal sealed class ManualPricer(RateManual manual, UnseenLevels unseen) : IPricer
{
    private readonly int decimals = Money.Decimals(manual.MoneyUnit);

    private readonly Dictionary<TariffFactor, Fallback?> fallbacks =
        manual.Factors.ToDictionary(factor => factor, factor => factor.Default ?? unseen switch
        {
            UnseenLevels.Base => Fallback.Cheapest(factor.Levels, Cheapest(manual, factor)),
            UnseenLevels.Dearest => new(factor.Levels.Count, "unseen-levels", "The greatest relativity of each table is used instead."),
            _ => null,
        });

    /// <summary>The manual's perils, whose tables have a further level where unseen ones are priced as the dearest.</summary>
    private IReadOnlyList<Peril> Perils { get; } = unseen == UnseenLevels.Dearest
        ? [.. manual.Perils.Select(peril => peril with { Tables = [.. peril.Tables.Select(table => table.WithDearest())] })]
        : manual.Perils;

    private IEnumerable<TariffFactor> CurveFactors => Perils.SelectMany(peril => peril.Curves).Select(curve => curve.Factor).Distinct();

    public Fallback? FallbackOf(TariffFactor factor) => fallbacks[factor];

    public Working Quote(IReadOnlyDictionary<TariffFactor, Answer> answers)
    {
        double Number(TariffFactor factor) => Numeral.Read(answers[factor].Text) is { } number ? factor.Source.Apply(number) : double.NaN;
        var risk = new ManualRisks(
            answers.ToDictionary(answer => answer.Key, answer => Codes.Of([answer.Value.Level], answer.Value.Level + 1)),
            CurveFactors.ToDictionary(factor => factor, factor => new[] { Number(factor) }),
            (_, factor, problem) =>
                new($"'{factor.Name}': {answers[factor].Text} {problem}") { Column = factor.Name, Value = answers[factor].Text });
        PerilPremium[] perils = [.. Perils.Select(peril => new PerilPremium(peril.Name, peril.BaseRate, risk.Premiums(peril, 1)[0]))];
        var premium = Charge(perils.Sum(peril => peril.Premium), risk, 0);
        QuoteLine[] lines = [.. Perils.SelectMany(peril => risk.Lines(peril, 0))];
        return new(premium, lines.AsReadOnly(), () => ManualWorking.ToTable(manual, perils, lines, premium))
        {
            Perils = perils.AsReadOnly(),
        };
    }

    public (double[] Premiums, int[]? Points) Price(IReadOnlyDictionary<TariffFactor, Codes> levels, Risks risks)
    {
        var placed = ManualRisks.Of(risks, levels, Perils);
        var premiums = placed.Total(Perils, risks.Data.RowCount);
        for (var row = 0; row < premiums.Length; row++)
            premiums[row] = Charge(premiums[row], placed, row);
        return (premiums, null);
    }

    public string ToSql(IReadOnlyDictionary<TariffFactor, string> levels, ISqlWriter sql) =>
        new ManualSql(levels, sql).Premium(manual, Perils);

    // Floating point settles all but a near half, which is worked out again in decimals.
    private double Charge(double perils, ManualRisks risks, int row)
    {
        const double MostUnits = 1e15;
        var units = Math.Max(manual.MinimumPremium ?? 0, perils + manual.Fee) / manual.MoneyUnit;
        if (!(units < MostUnits))
            throw new RefusalException(Invariant($"The manual gives a premium of {perils:G3}, too large to round. Check its values."));
        var isNearHalf = Math.Abs(units - Math.Floor(units) - 0.5) <= 1e-12 * units;
        return Math.Round((isNearHalf ? UnitsInDecimals(risks, row) : Math.Floor(units + 0.5)) * manual.MoneyUnit, decimals);
    }

    private double UnitsInDecimals(ManualRisks risks, int row)
    {
        var perils = Perils.Sum(peril => risks.Relativities<decimal>(peril, row).Aggregate((decimal)peril.BaseRate, decimal.Multiply));
        var units = Math.Max((decimal)(manual.MinimumPremium ?? 0), perils + (decimal)manual.Fee) / (decimal)manual.MoneyUnit;

        // A third of the way along a curve is no exact decimal, and would leave a true half just short.
        return (double)Math.Round(Math.Round(units, 15), MidpointRounding.AwayFromZero);
    }

    // The level at which the perils' base rates, times that factor's average relativities, come to least.
    private static int Cheapest(RateManual manual, TariffFactor factor)
    {
        double Relativity(RateTable table, int level) => table.Axes switch
        {
            [var only] => only.Factor == factor ? table.At(level, 0) : 1,
            [var first, var second] when first.Factor == factor => Mean(second, other => table.At(level, other)),
            [var first, var second] when second.Factor == factor => Mean(first, other => table.At(other, level)),
            _ => 1,
        };
        static double Mean(Axis axis, Func<int, double> value) =>
            Enumerable.Range(0, axis.Entries.Count).Select(value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        double Premium(int level) =>
            manual.Perils.Sum(peril => peril.Tables.Aggregate(peril.BaseRate, (rate, table) => rate * Relativity(table, level)));
        return Enumerable.Range(0, factor.Levels.Count)
            .MinBy(level => Premium(level) is var rate && double.IsNaN(rate) ? double.MaxValue : rate);
    }
}
