namespace RatingModels;

/// <summary>Takes standing business and its premiums to a rate manual.</summary>
internal sealed class ManualMaker(RatesSpec spec, Dataset data, RatesBasis basis, Workers workers)
{
    private readonly RatedCells cells = new(spec, data, basis);
    private readonly List<Warning> warnings = [];

    public RatesFit Make()
    {
        // 1. Share the premiums, less the fee, among the perils, and fit each its tables.
        var premiums = data[spec.Premium].Numbers();
        var fee = spec.Fee ?? basis.FixedExpenses;
        var parts = Parts(premiums, fee);
        var indicated = Indicate(parts, fee);
        WarnOfAliases();

        // 2. Judge the relativities against today's, and round them.
        var today = Today();
        var perils = Judge(parts, indicated, today is null ? null : new CurrentRates(spec.ExistingTariff, today, data, cells, workers));
        if (perils.Exists(peril => !peril.Indicated.IsSettled || !peril.Exact.IsSettled))
        {
            warnings.Add(new("rates-not-settled",
                "The relativities were still moving when the fit stopped, as some factors nearly repeat others. Leave one of those out."));
        }

        if (spec is { MinimumPremium: null, ExistingTariff.MinimumPremium: > 0 and var least })
        {
            warnings.Add(new("minimum-dropped", Invariant($"Today's rates have a minimum premium of {least}, and the new manual has none. ")
                + "State one to keep it, or 0.01 if none is wanted."));
        }

        // 3. Solve the base rates.
        var target = spec.Level.Target(cells.RowWeights, premiums, today, basis.ExpectedClaims ?? ExpectedClaims());
        var charged = spec.Fee ?? Math.Round(fee, Math.Max(2, Money.Decimals(spec.MoneyUnit)));
        var counted = cells.Sum(row => target.Weights[row] > 0 ? 1 : 0);
        var solved = new BaseRates(spec, charged, cells, perils.ConvertAll(peril => peril.Published), counted, target.Income);
        return new(spec, cells, perils, solved, charged)
        {
            IndicatedTotal = IncomeTarget.IncomeOf(premiums, cells.RowWeights),
            IndicatedChange = target.IndicatedChange,
            Change = today is null ? null : Change(today, solved),
            Warnings = [.. cells.Warnings, .. warnings],
        };
    }

    private List<PerilPart> Parts(double[] premiums, double fee)
    {
        var given = !spec.ByPeril ? [] : basis.Perils ?? [.. spec.Perils.Select(name => new PerilPart(data[name].Name, Amounts(name)))];
        if (given.CountBy(peril => Names.Key(peril.Name)).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw new RefusalException($"Two perils are named '{twice}'. Give each a name of its own.");
        if (given.Count == 0)
            given = [new(RateManual.SolePeril, premiums)];
        var sums = new double[premiums.Length];
        foreach (var peril in given)
            Dense.AddMultiple(sums, peril.Amounts, 1);

        // A risk that costs nothing but its fee has no share in any peril.
        double Share(PerilPart peril, int row) => premiums[row] <= fee ? 0
            : sums[row] > 0 ? (1 - fee / premiums[row]) * peril.Amounts[row] / sums[row]
            : basis.Perils is not null ? 0
            : throw data.Refusal(row, spec.Premium, "belongs to no peril, as all are 0 there. Give one of them an amount.");
        var parts = given.Select(peril => peril with { Amounts = cells.Income(row => Share(peril, row)) }).ToList();
        return parts.FindAll(part => part.Amounts.Total() > 0) is [_, ..] charged ? charged
            : throw new RefusalException(Invariant($"The fee of {fee} leaves nothing of any premium to rate. Lower it."));
    }

    private List<PerilRates> Indicate(List<PerilPart> parts, double fee)
    {
        List<PerilRates> Fit() => parts.ConvertAll(part =>
            new MarginalTotals(cells.Tables, cells.Weights, part.Amounts, workers).Fit(PerilRates.Flat(cells.Tables), _ => true));
        if (cells.HasFineCurves && Fit() is var fine)
            cells.ThinCurves(fine, cells.Errors(PerilRates.Total(fine, fee, cells)).Spread);
        return Fit();
    }

    private void WarnOfAliases() => warnings.AddRange(
        from first in cells.Tables.Index()
        from second in cells.Tables.Skip(first.Index + 1)
        where !first.Item.Factors.Intersect(second.Factors).Any() && !first.Item.IsLinkedTo(second)
        select new Warning("aliased", $"The standing business cannot tell all of {first.Item.Name} from {second.Name}, so the table with "
            + "fewer levels carries what they share. A combination of the two that no business has may be priced wrongly."));

    private List<JudgedPeril> Judge(List<PerilPart> parts, List<PerilRates> indicated, CurrentRates? today)
    {
        var rules = new FactorRules(spec, cells.Tables, today is not null);
        var selections = new Selections(spec.Selected, cells.Tables, parts.ConvertAll(part => part.Name));
        var entries = new BaseEntries(spec, cells, basis, today, warnings);
        var usual = entries.Choose(selections, indicated);
        JudgedPeril Judged(PerilPart part, PerilRates rates)
        {
            var bases = entries.For(rates, usual);
            var current = today?.Of(part.Name, bases);
            var own = cells.Tables.Select((table, index) =>
                rules.For(table, bases[index]) with { Current = current?[index], Selected = selections.Of(table, part.Name) });
            return new(part, rates.Rebased(cells.Tables, bases, _ => true), [.. own], spec.Decimals, cells, workers);
        }

        List<JudgedPeril> perils = [.. parts.Zip(indicated, Judged)];
        WarnOfToday(perils, today);
        if (spec.Held.Count > 0 && !perils.Exists(peril => peril.Rules.Any(rule => rule.HasJudgement)))
            warnings.Add(new("nothing-to-hold", $"Holding {Names.List(spec.Held)} does nothing, as no judgement calls for a refit."));
        return perils;
    }

    private void WarnOfToday(List<JudgedPeril> perils, CurrentRates? today)
    {
        if (today is null || spec.Blend.Count + spec.Limit.Count == 0)
            return;
        if (perils.Count > 1 && perils.Select(peril => peril.Part.Name).Where(name => !today.HasPeril(name)).ToList() is [_, ..] unmatched)
        {
            warnings.Add(new("perils-differ", $"Today's rates have no peril {Names.List(unmatched)}, so blends and limits there are "
                + "set against the relativities of today's whole premium."));
        }

        var unknown =
            from rule in perils.SelectMany(peril => peril.Rules)
            where rule.Blend > 0 || rule.Limit is not null
            from entry in rule.Current!.Index()
            where double.IsNaN(entry.Item)
            select $"{rule.Table.Name} {rule.Table.Labels[entry.Index]}";
        if (unknown.Distinct().ToList() is [_, ..] levels)
            warnings.Add(
                new("not-limited", $"Today's rates give no relativity for {Names.List(levels)}, so no blend or limit applies there."));
    }

    private double[]? Today() => (spec.ExistingTariff, spec.ExistingPremium) switch
    {
        (null, null) => null,
        (null, _) or (_, null) => new TodaysPremiums(spec.ExistingTariff, spec.ExistingPremium).Of(data, cells.RowWeights),
        _ => throw new RefusalException("Today's premiums come from either a tariff or a column. Give one of them."),
    };

    private double Change(double[] today, BaseRates solved) =>
        solved.Premiums.Total(cells.Sum(row => double.IsNaN(today[row]) ? 0 : 1))
        / cells.Sum(row => double.IsNaN(today[row]) ? 0 : today[row]).Total() - 1;

    private double? ExpectedClaims() => spec.ExpectedClaims is { } column ? IncomeTarget.IncomeOf(Amounts(column), cells.RowWeights) : null;

    private double[] Amounts(string column)
    {
        var amounts = data[column].Numbers();
        foreach (var row in Enumerable.Range(0, amounts.Length)
            .Where(row => cells.RowWeights[row] > 0 && amounts[row] is not (>= 0 and < 1e15)))
            throw data.Refusal(row, column, "is not an amount of 0 or more. Correct it, or remove the row.");
        return amounts;
    }
}
