using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The section of a study file about the rate manual, and the judgement in it.</summary>
internal static class RatesSection
{
    private static readonly string[] NeedToday = ["blend", "limit"];

    /// <summary>The manual, once today's premiums are known, as a change, a blend and a limit are set against those.</summary>
    public static Shape<Func<Existing?, RatesSpec>> Rates()
    {
        var section = new Section("rates");
        var factors = section.Add("factors", Naming(Terms, terms => terms.SelectMany(CurveTerm.Columns)),
            "The columns or terms that get relativities.");
        var level = new LevelKeys(section);
        var settings = section.Sets<RatesSpec>()
            .Add("by_peril", Flag, "Whether each claim type is a peril with its own relativities; true by default.",
                (spec, flag) => spec with { ByPeril = flag })
            .Add("fee", Number, "What every risk pays beside its perils; the fixed expenses by default.",
                (spec, fee) => spec with { Fee = fee })
            .Add("minimum_premium", Number, "The least that any risk pays.", (spec, least) => spec with { MinimumPremium = least })
            .Add("money_unit", Number, "What premiums are rounded to; 0.01 by default.", (spec, unit) => spec with { MoneyUnit = unit })
            .Add("decimals", Whole, "The decimals of a relativity; by default four, or more to keep four figures.",
                (spec, count) => spec with { Decimals = count })
            .Add("base", ValuesByColumn, "By factor, the level whose relativity is 1; the models' by default.",
                (spec, levels) => spec with { Base = levels })
            .Add("select", Selected(), "Relativities to publish, as {FACTOR: {LEVEL: RELATIVITY}}.",
                (spec, all) => spec with { Selected = all })
            .Add("blend", Shares(FactorRules.RequireBlend), "The weight of today's relativities, for all factors or as {FACTOR: SHARE}.",
                (spec, shares) => spec with { Blend = shares })
            .Add("limit", Shares(FactorRules.RequireLimit),
                "The largest move from today's relativity, for all factors or as {FACTOR: SHARE}.",
                (spec, shares) => spec with { Limit = shares })
            .Add("rising", ColumnName.List(), "Factors whose relativities must not fall.", (spec, names) => spec with { Rising = names })
            .Add("falling", ColumnName.List(), "Factors whose relativities must not rise.", (spec, names) => spec with { Falling = names })
            .Add("as_indicated", ColumnName.List(), "Factors that are not refitted around the judgement on others.",
                (spec, names) => spec with { AsIndicated = names });
        return section.Builds<Func<Existing?, RatesSpec>>(given =>
        {
            var spec = settings.Apply(given, new RatesSpec("", given.Get(factors)));
            var levelFor = level.Read(given);
            return existing => existing is null && Array.Find(NeedToday, key => given.Map[key] is not null) is { } key
                ? throw given.Map[key]!.Place.Refusal($"a {key} needs today's rates. Give their 'tariff' or 'premium' under 'existing'.")
                : spec with { OverallLevel = levelFor(existing) };
        });
    }

    private static Shape<IReadOnlyList<FactorShare>> Shares(Func<double, double> check)
    {
        var share = Rate.Select(check);
        return share.Select<IReadOnlyList<FactorShare>>(all => [new(all)]).Or(
            node => node is MapNode,
            share.By(ColumnName)
                .Select<IReadOnlyList<FactorShare>>(factors => [.. factors.Select(each => new FactorShare(each.Value, each.Key))]));
    }

    private static Shape<IReadOnlyList<SelectedRelativity>> Selected()
    {
        var section = new Section("selection");
        var bare = Number.Select(value => new SelectedRelativity("", "", Require.Positive(value, "A relativity")));
        var relativity = section.Add("relativity", bare, "The relativity to publish.");
        var settings = section.Sets<SelectedRelativity>()
            .Add("reason", Text, "Why it was chosen.", (choice, reason) => choice with { Reason = reason })
            .Add("peril", Text, "The peril that it is for; every peril by default.", (choice, peril) => choice with { Peril = peril });
        var one = bare.Or(node => node is MapNode, section.Builds(given => settings.Apply(given, given.Get(relativity))))
            .Select((choice, place) => choice with { Origin = new(problem => place.Refusal(problem)) });
        return one.List().By(Label).By(Text).Select<IReadOnlyList<SelectedRelativity>>(factors =>
        [
            .. from factor in factors
               from level in factor.Value
               from choice in level.Value
               select choice with { Factor = factor.Key, Level = level.Key },
        ]);
    }
}
