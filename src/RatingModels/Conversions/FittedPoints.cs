namespace RatingModels;

/// <summary>Fits points to what any manual charges some risks. A factor that is only named keeps the manual's bands and groups.</summary>
internal sealed class FittedPoints
{
    private const string Premium = "(manual's premium)", Weight = "(standing business)";

    // The share of the business that is lent to levels that have none. It gives them points, and moves no others.
    private const double LentShare = 1e-6;

    private static readonly Setting FactorsSetting = new("factors");

    private readonly RateManual manual;
    private readonly Dataset business;

    // The manual whose premiums the points follow, and what those are multiplied by to earn as much as the given one.
    private readonly RateManual followed;
    private readonly double scale;
    private readonly List<Warning> warnings = [];

    public FittedPoints(RateManual manual, Dataset risks, TariffConversionSpec conversion, Workers workers)
    {
        this.manual = manual;
        var volumes = conversion.Weight is null ? RowArrays.Filled(risks.RowCount, 1) : new Risks(risks, new()).Volumes(conversion.Weight);
        var inForce = risks.RowsWhere(row => volumes[row] > 0);
        if (inForce.Length == 0)
            throw new RefusalException($"{risks.Source}: no row has any weight. Check the file and the column.") { File = risks.Source };
        business = risks.Select(inForce).With(Column.OfNumbers(Weight, volumes.Select(inForce)));
        var charged = Premiums(manual);
        (followed, var premiums) = BeforeMinimum(charged);
        var weights = business[Weight].Numbers();
        scale = followed == manual ? 1 : charged.Total(weights) / premiums.Total(weights);
        business = business.With(Column.OfNumbers(Premium, premiums.Select(premium => scale * premium)));
        var spec = new PointsSpec(Premium, conversion.Factors.Count > 0 ? conversion.Factors : Terms())
        {
            Weight = Weight,
            Step = conversion.Step,
            MoneyUnit = manual.MoneyUnit,
            MinimumPremium = RoundedPoints.MinimumOf(manual),
        };
        var terms = new PointsTerms(spec, business);
        var kept = terms.Variables.Select(variable => (variable, Own: OwnFactor(variable))).Where(pair => pair.Own is not null)
            .ToDictionary(pair => pair.variable, pair => new PointsFactor(manual, pair.Own!));
        Factors = [.. kept.Values];
        var tables = terms.Tables.Select(table => table.Variables.Where(kept.ContainsKey).Select(variable => kept[variable]).ToArray());
        var fit = spec.Fit(Coded([.. tables.Where(table => table.Length > 0)]), workers);

        TariffFactor Restored(TariffFactor fitted) =>
            Factors.FirstOrDefault(own => Names.Match(own.Own.Name, fitted.Name))?.Factor ?? fitted;
        var schedule = fit.PointsTariff.Schedules[0];
        PointsTable[] restored = [.. schedule.Tables.Select(table => table with { Factors = [.. table.Factors.Select(Restored)] })];
        Tariff = new([.. fit.Tariff.Factors.Select(Restored)], [schedule with { Tables = restored }]);
        warnings.AddRange(fit.Warnings);
    }

    public PointsTariff Tariff { get; }

    /// <summary>The factors that are kept as the manual has them.</summary>
    public IReadOnlyList<PointsFactor> Factors { get; }

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>The manual's tables as terms. A curve's is its bare name, unless <paramref name="curve"/> spells it.</summary>
    private List<string> Terms(Func<RateCurve, string>? curve = null)
    {
        var curves = manual.Perils.SelectMany(peril => peril.Curves).DistinctBy(line => line.Factor).ToDictionary(line => line.Factor);
        string Spelt(TariffFactor factor) =>
            curve is not null && curves.TryGetValue(factor, out var line) ? curve(line) : Formula.Quote(factor.Name);
        return
        [
            .. RatedPeril.Of(manual).SelectMany(peril => peril.Multipliers)
                .Select(table => string.Join(':', manual.Factors.Where(table.Factors.Contains).Select(Spelt))).Distinct(),
        ];
    }

    private double[] Premiums(RateManual rates)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        return [.. rates.Price(business).Premiums];
    }

    // The points get the minimum too, so premiums that it has lifted would only flatten them. A premium of 0 has no log to fit.
    private (RateManual Manual, double[] Premiums) BeforeMinimum(double[] charged)
    {
        if (!charged.Any(premium => premium <= manual.MinimumPremium) || manual.Rows.Any(row => !row.IsSetting && row.Value == 0))
            return (manual, charged);
        var bare = RateManual.Of(manual.Rows.Where(row => !Names.Match(row.Factor, ManualRow.Minimum)));
        var premiums = Premiums(bare);
        return premiums.Contains(0) ? (manual, charged) : (bare, premiums);
    }

    private TariffFactor? OwnFactor(Variable variable)
    {
        var own = manual.Factors.FirstOrDefault(factor => Names.Match(factor.Name, variable.Column));
        if (own is null || !variable.Equals(new FactorVariable(new ColumnValue(variable.Column))))
            return null;
        if (!manual.Perils.SelectMany(peril => peril.Curves).Any(curve => curve.Factor == own))
            return own;
        string Banded(RateCurve curve)
        {
            var (least, most) = business[curve.Factor.Name].Numbers().Extremes();
            var edges = Enumerable.Range(1, 3).Select(quarter => least + ((most - least) * quarter / 4))
                .Select(edge => Invariant($"{Numeral.Read(Invariant($"{edge:G2}"))}"));
            return $"band({Formula.Quote(curve.Factor.Name)}, {string.Join(", ", edges.Distinct())})";
        }

        throw new RefusalException($"'{own.Name}' is a curve or an amount, and points need bands. List the factors with your own edges, "
            + $"as in: {FactorsSetting.To($"\"{string.Join(", ", Terms(Banded))}\"")}")
        { Column = own.Name };
    }

    // The business, and a lent row for each entry that has none, with the kept factors' levels as codes that sort in their order.
    private Dataset Coded(PointsFactor[][] tables)
    {
        var levels =
            Factors.ToDictionary(factor => factor, factor => factor.Factor.Place(new Risks(business, new()), factor.Factor.Default));
        var weights = business[Weight].Numbers();
        var lender = Array.IndexOf(weights, weights.Max());
        List<Dictionary<PointsFactor, int>> lent =
        [
            .. from table in tables
               let width = table.Length == 1 ? 1 : table[1].OwnLevels.Count
               from entry in PointsTable.Entries(table.Select(side => side.Factor), factor =>
                   levels[table.First(side => side.Factor == factor)]).Present().Index()
               where !entry.Item
               select table.Zip([entry.Index / width, entry.Index % width]).ToDictionary(),
        ];
        if (lent.Count > 0)
        {
            var entries = lent.Select(entry =>
                string.Join(" with ", entry.Select(part => $"{part.Key.Own.Name} {part.Key.Factor.Levels[part.Value]}")));
            warnings.Add(new("levels-without-risks", $"No risk has {Names.List(entries.Distinct(), 4)}. Such points come from what the "
                + $"manual would charge the risk of {business.Place(lender)} there, and the errors do not cover them."));
        }

        var values = Factors.ToDictionary(factor => factor, factor => Piece.Of([factor.Own])
            .ToLookup(piece => factor.Own.Find(piece.Value), piece => piece.Value));
        string ValueOf(PointsFactor factor, int level) =>
            values[factor][factor.OwnLevels[level]].FirstOrDefault(factor.Factor.Levels[level]);
        double PremiumOf(Dictionary<PointsFactor, int> entry) => Quote(
            entry.ToDictionary(part => part.Key.Own, part => ValueOf(part.Key, part.Value)), lender);

        var coded = business.Select([.. Enumerable.Range(0, business.RowCount), .. lent.Select(_ => lender)])
            .With(Column.OfNumbers(Premium, business[Premium].Numbers().Concat(lent.Select(PremiumOf))))
            .With(Column.OfNumbers(Weight,
                weights.Concat(Enumerable.Repeat(LentShare * weights.Total() / Math.Max(1, lent.Count), lent.Count))));
        foreach (var (factor, codes) in levels)
        {
            var all = Enumerable.Range(0, business.RowCount).Select(row => codes[row])
                .Concat(lent.Select(entry => entry.GetValueOrDefault(factor, codes[lender])));
            coded = coded.With(Column.OfNumbers(business[factor.Own.Name].Name, all.Select(level => (double)level)));
        }

        return coded;
    }

    private double Quote(Dictionary<TariffFactor, string> answers, int row)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        string Own(TariffFactor factor) => business[factor.Name] is var column && factor.TakesNumbers && double.IsFinite(column.Number(row))
            ? Piece.At(column.Number(row)).Value
            : column.Text(row);
        try
        {
            var risk = manual.Factors.Select(factor => (factor.Name, answers.GetValueOrDefault(factor) ?? Own(factor))).ToList();
            return followed.Quote(risk).Premium is > 0 and var premium ? scale * premium : manual.Quote(risk).Premium;
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"Points need a premium for every entry of their tables, and the manual lacks one. {refusal.Message}");
        }
    }
}
