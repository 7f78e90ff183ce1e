using static RatingModels.Studies.Scalars;

namespace RatingModels.Studies;

/// <summary>The keys that stand at the top of a study file, and that a scenario may change.</summary>
internal sealed class ScenarioKeys(Section section)
{
    private readonly Key<Policies> policies = section.Add("policies", DataSections.Policies(), "The past experience.");

    private readonly Key<IReadOnlyList<KeyValuePair<string, ClaimType>>> types =
        section.Add("claim_types", ClaimSections.ClaimType().By(Text), "The parts of the cost of claims, by name.");

    private readonly Key<Func<Existing?, PointsSpec>> points =
        section.Add("points", TariffSections.Points(), "The factors and rules of the tariff.");

    private readonly Key<Func<Existing?, RatesSpec>> rates =
        section.Add("rates", RatesSection.Rates(), "The factors of a rate manual, and the judgement in it.");

    private readonly Settings<Scenario> settings = section.Sets<Scenario>()
        .Add("claims", DataSections.Claims(), "Single claims, which give the models the columns claim_count and claim_cost.",
            (scenario, claims) => scenario with { Policies = scenario.Policies with { Claims = claims } })
        .Add("standing_business", DataSections.StandingBusiness(), "The business to balance the tariff on; past exposure by default.",
            (scenario, business) => scenario with { StandingBusiness = business })
        .Add("frequency", ClaimSections.Frequency(), "The frequency of every claim type that has none of its own.",
            (scenario, frequency) => scenario with { Frequency = frequency })
        .Add("rating_period", PremiumSections.Period(), "When the new rates apply.",
            (scenario, period) => scenario with { Period = period })
        .Add("investment_return", Rate, "The yearly return on premiums until claims are paid.",
            (scenario, rate) => scenario with { InvestmentReturn = rate })
        .Add("expenses", PremiumSections.Expenses(), "Expenses and loadings; none by default.",
            (scenario, all) => scenario with { Expenses = all });

    private readonly Key<Existing> existing =
        section.Add("existing", TariffSections.Existing(), "Today's premiums, to set the tariff against.");

    /// <summary>Reads a scenario, which takes its name from its key.</summary>
    public Scenario Read(Entries given)
    {
        var named = given.Get(types).Select(type => type.Value with { Name = type.Key }).ToList();
        if (named.Count == 0)
            throw given.PlaceOf(types).Refusal("there is no claim type. Give one, with its cost.");
        var today = given.Has(existing) ? given.Get(existing) : null;
        var past = given.Get(policies);
        if (!given.Has(points) && !given.Has(rates))
            throw given.Map.Place.Refusal("the key 'points' is missing. Add it, or 'rates' for a rate manual, with the tariff's factors.");
        var scenario = settings.Apply(given, new Scenario("", past, named, given.Has(points) ? given.Get(points)(today) : new(""))
        {
            Rates = given.Has(rates) ? given.Get(rates)(today) : null,
            Existing = today,
        });
        var places = (MapNode)given.Map[types.Name]!;
        given.Map["frequency"]?.Place.Check(() => IdleSettings.RequireSharedFrequencyUsed(scenario));
        return scenario with
        {
            Frequency = Completed(scenario.Frequency, scenario, given.Map),
            ClaimTypes = named.ConvertAll(type => Completed(type, scenario, (MapNode)places[type.Name]!)),
        };
    }

    // What only the whole scenario can show to be wrong is checked here, while the lines are known and before any data is read.
    private static ClaimType Completed(ClaimType type, Scenario scenario, MapNode node)
    {
        if (!type.IsPurePremium && (type.Frequency ?? scenario.Frequency) is null)
            throw node.Place.Refusal("a cost needs a frequency. Add 'frequency' here or at the top, or give a 'pure_premium' instead.");
        (node["inflation"] ?? node).Place.Check(() => type.Projection.Apply(type.Name, scenario.Period, scenario.InvestmentReturn));
        node["inflation"]?.Place.Check(() => PriceDates.RequireIndexToMeetInflation(type));
        if (!type.IsPurePremium && scenario.Policies.Claims is not null && type.Cost.Any(IsCostOfEachPolicy))
            throw node["cost"]!.Place.Refusal($"{Claims.CostColumn} is a policy's total. Add 'exposure: {Claims.CountColumn}'.");
        return type with
        {
            Frequency = Completed(type.Frequency, scenario, node),
            Cost = type.IsPurePremium ? node["pure_premium"]!.Place.Check(() => Exposed(type.Cost, scenario)) : type.Cost,
        };
    }

    private static Frequency? Completed(Frequency? frequency, Scenario scenario, MapNode parent)
    {
        if (frequency is null)
            return null;
        (parent["frequency"] as MapNode)?["trend"]?.Place.Check(() => frequency.Trend.Apply("the frequency", scenario.Period));
        return frequency with { Sources = parent["frequency"]!.Place.Check(() => Exposed(frequency.Sources, scenario)) };
    }

    private static bool IsCostOfEachPolicy(RateSource source) =>
        source is ModelSource { Data: null, Spec: { Exposure: null } spec } && Names.Match(spec.Formula.Response.Column, Claims.CostColumn);

    private static ValueList<RateSource> Exposed(IReadOnlyList<RateSource> sources, Scenario scenario) => new(sources.Select(source =>
    {
        if (source is not ModelSource { Spec: { Exposure: null, Weight: null } spec } model)
            return source;
        var exposure = scenario.Policies.Exposure;
        return spec.Formula.Offsets.Any(offset => Names.Match(offset.Column, exposure))
            ? throw new RefusalException($"the model takes '{exposure}' as its exposure, so an offset would count it twice. Take that out.")
            : model with { Spec = spec with { Exposure = exposure } };
    }));
}
