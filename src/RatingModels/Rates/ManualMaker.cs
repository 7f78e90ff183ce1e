namespace RatingModels;

/// <summary>Takes indicated rates to a rate manual.</summary>
internal sealed class ManualMaker(RatesSpec spec, IndicatedRates indication, RatesBasis basis, Workers workers)
{
    private readonly RatedCells cells = indication.Cells;
    private readonly List<Warning> warnings = [.. indication.Warnings];

    public RatesFit Make()
    {
        // 1. Judge the relativities against today's, and round them.
        var perils = Judge(indication.Parts, indication.Perils, indication.Current);
        if (perils.Exists(peril => !peril.Indicated.IsSettled || !peril.Exact.IsSettled))
        {
            warnings.Add(new("rates-not-settled",
                "The relativities were still moving when the fit stopped, as some factors nearly repeat others. Leave one of those out."));
        }

        if (spec is { MinimumPremium: null, ExistingTariff.MinimumPremium: > 0 and var least })
        {
            warnings.Add(new("minimum-dropped", Invariant($"Today's rates have a minimum premium of {least}, and the new manual has none. ")
                + $"State one to keep it, or {Money.Format(spec.MoneyUnit).Show(spec.MoneyUnit)} if none is wanted."));
        }

        // 2. Solve the base rates.
        var premiums = indication.Premiums;
        var today = indication.Today;
        var target = spec.OverallLevel.Target(cells.RowWeights, premiums, today, basis.ExpectedClaims ?? indication.ExpectedClaims());
        var fee = spec.Fee ?? Math.Round(indication.Fee, Math.Max(2, Money.Decimals(spec.MoneyUnit)));
        var counted = cells.Sum(row => target.Weights[row] > 0 ? 1 : 0);
        var solved = new BaseRates(spec, fee, cells, perils.ConvertAll(peril => peril.Published), counted, target.Income);
        return new(spec, cells, perils, solved, fee)
        {
            IndicatedTotal = IncomeTarget.IncomeOf(premiums, cells.RowWeights),
            IndicatedChange = target.IndicatedChange,
            Change = today is null ? null : Change(today, solved),
            Warnings = warnings,
        };
    }

    private List<JudgedPeril> Judge(List<PerilPart> parts, IReadOnlyList<PerilFit> indicated, CurrentRates? today)
    {
        var rules = new FactorRules(spec, cells.Tables, today is not null);
        var selections = new Selections(spec.Selected, cells.Tables, parts.ConvertAll(part => part.Name));
        var entries = new BaseEntries(spec, cells, basis, today, warnings);
        var usual = entries.Choose(selections, indicated);
        JudgedPeril Judged(PerilPart part, PerilFit rates)
        {
            var bases = entries.For(rates, usual);
            var current = today?.Of(part.Name, bases);
            var own = cells.Tables.Select((table, index) =>
                rules.For(table, bases[index]) with { Current = current?[index], Selected = selections.Of(table, part.Name) });
            return new(part, rates.Rebased(cells.Tables, bases, _ => true), [.. own], spec.Decimals, cells, workers);
        }

        List<JudgedPeril> perils = [.. parts.Zip(indicated, Judged)];
        WarnOfToday(perils, today);
        if (spec.AsIndicated.Count > 0 && !perils.Exists(peril => peril.Rules.Any(rule => rule.HasJudgement)))
            warnings.Add(new("no-refit", $"Keeping {Names.List(spec.AsIndicated)} as indicated does nothing: no judgement needs a refit."));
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
        {
            warnings.Add(new("not-limited",
                $"Today's rates give no relativity for {Names.List(levels)}, so no blend or limit applies there."));
        }
    }

    private double Change(double[] today, BaseRates solved) =>
        solved.Premiums.Total(cells.Sum(row => double.IsNaN(today[row]) ? 0 : 1))
        / cells.Sum(row => double.IsNaN(today[row]) ? 0 : today[row]).Total() - 1;
}
