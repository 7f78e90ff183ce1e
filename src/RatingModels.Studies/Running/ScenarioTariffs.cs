namespace RatingModels.Studies;

/// <summary>Prices a scenario's standing business, and fits its points, or its manual, to those office premiums.</summary>
internal sealed class ScenarioTariffs(
    Scenario scenario, RatedScenario rated, PastPolicies past, Business business, Workers workers, List<Warning> warnings)
{
    private const string WeightColumn = "(standing business)", PremiumColumn = "(office premium)", ClaimsColumn = "(expected claims)";

    /// <summary>Where today's premiums come from, if the scenario gives them.</summary>
    public required ImpactSpec? Today { private get; init; }

    /// <summary>Where fits are kept for other scenarios and later runs.</summary>
    public required StageCache Stages { private get; init; }

    public ScenarioPricing Pricing { get; } = new(scenario, rated, business, warnings);

    /// <summary>The standing business, with its premium and weight as columns.</summary>
    private Dataset Priced => field ??= business.Table
        .With(new NumberColumn(PremiumColumn, Pricing.Premiums.Values))
        .With(new NumberColumn(WeightColumn, business.Weights));

    /// <summary>Each form of tariff that the scenario asks for, and the one that is proposed against today's premiums.</summary>
    public ScenarioWorking Work()
    {
        var points = scenario.HasPoints ? Points() : null;
        var rates = scenario.Rates is { } manual ? Rates(manual) : null;
        var impact = Today?.Compare(rates?.Manual ?? points!.Tariff, business.Table, business.Weights);
        return new(Pricing.Premiums, Priced, points, rates, impact);
    }

    /// <summary>The tariff that is proposed, and no other.</summary>
    public Tariff Proposed() => scenario.Rates is { } manual ? Rates(manual).Manual : Points().Tariff;

    /// <summary>The income from pricing each row that has business.</summary>
    public double Charged(Tariff tariff) => tariff.Price(TodaysPremiums.InForce(Priced, business.Weights).Table, WeightColumn).Total;

    private PointsFit Points()
    {
        var spec = scenario.Points with { Premium = PremiumColumn, Weight = WeightColumn };
        var columns = spec.Columns.Except([PremiumColumn, WeightColumn]).ToList();
        if (Today is not null)
            spec = spec with { ExistingTariff = Today.Tariff, ExistingPremium = Today.Column };
        var points = Once(spec, notes => FitPoints(spec, Levels(columns, notes)));
        WarnOfUnrated(points.Tariff, "points", "tariff");
        return points;
    }

    private RatesFit Rates(RatesSpec asked)
    {
        var spec = asked with { Premium = PremiumColumn, Weight = WeightColumn };
        if (Today is not null)
            spec = spec with { ExistingTariff = Today.Tariff, ExistingPremium = Today.Column };
        var modelled = new ModelledRates(scenario, rated, Pricing, business.Weights);
        spec = spec with { Factors = [.. spec.Factors.Select(modelled.Banded)] };
        var unjudged = IndicatedRates.Unjudged(spec);
        var indicated = Once(unjudged, notes =>
        {
            var basis = modelled.Basis with { Perils = modelled.Perils(), Levels = Levels([.. spec.FactorColumns], notes).Of };
            return new IndicatedRates(unjudged, Priced, basis, workers);
        });
        var rates = new ManualMaker(spec, indicated, modelled.Basis, workers).Make();
        WarnOfUnrated(rates.Manual, "relativities", "manual");
        WarnOfAbsentLevels(rates.Manual);
        return rates;
    }

    // A fit depends on its own settings and on all that makes the premiums. Its warnings are repeated wherever it is used.
    private T Once<T>(object spec, Func<List<Warning>, T> fit)
    {
        var assumptions = scenario with { Name = "", Points = new(""), Rates = null, Existing = null };
        var stage = Stages.Once((spec, assumptions, new ValueList<Rater>(rated.Raters), past, business), () =>
        {
            List<Warning> notes = [];
            return new Stage<T>(fit(notes), notes);
        });
        warnings.AddRange(stage.Warnings);
        return stage.Fit;
    }

    private PointsFit FitPoints(PointsSpec spec, ModelledLevels levels)
    {
        if (spec.OverallLevel.LossRatio is null)
            return spec.Fit(Priced, workers, levels.Of);

        // A loss ratio takes only the total of the claims, so the average serves for every risk.
        var claims = new NumberColumn(ClaimsColumn, RowArrays.Filled(Priced.RowCount, Pricing.Premiums.Average.ExpectedClaims));
        return (spec with { ExpectedClaims = ClaimsColumn }).Fit(Priced.With(claims), workers, levels.Of);
    }

    private ModelledLevels Levels(List<string> columns, List<Warning> notes) =>
        columns.Find(column => !business.Table.Has(column)) is { } missing
            ? throw business.Table.UnknownColumn(missing)
            : new(rated, past, business, Pricing, notes) { RatedColumns = columns };

    // Empty bands have a warning of their own, and a curve or a capped number has no list of levels to miss.
    private void WarnOfAbsentLevels(Tariff manual) => warnings.AddRange(
        from factor in manual.Factors
        where factor is { Bands: null, Lowest: null, Highest: null } && past.Table.Has(factor.Name)
        let absent = past.Table[factor.Name].ToFactor(factor.Name).Levels
            .Where(level => level != Factor.Missing && factor.Find(level) == LevelMatcher.Unseen).ToList()
        where absent.Count > 0
        select new Warning("empty-levels", $"The past policies have {factor.Name} {Names.List(absent)} and the standing business has "
            + "none, so the manual cannot price such a risk. Give it a row of business if it must."));

    private void WarnOfUnrated(Tariff tariff, string scores, string form)
    {
        var modelled = rated.Raters.Where(rater => rater.Observed is not null).SelectMany(rater => rater.Columns).DistinctBy(Names.Key);
        if (modelled.Where(column => !tariff.Factors.Any(factor => Names.Match(factor.Name, column))).ToList() is [_, ..] unrated)
        {
            warnings.Add(new("not-rated", $"The models use {Names.List(unrated)}, which get no {scores}, so the {form} averages over them. "
                + $"Give them {scores}, or hold them at a value."));
        }
    }

    private sealed record Stage<T>(T Fit, List<Warning> Warnings);
}
