namespace RatingModels.Studies;

/// <summary>Fits a scenario's points, or its manual, to the office premiums of its standing business.</summary>
internal sealed class ScenarioTariffs(
    Scenario scenario, RatedScenario rated, PastPolicies past, Business business, ScenarioPricing pricing, Workers workers,
    List<Warning> warnings)
{
    private const string WeightColumn = "(standing business)", PremiumColumn = "(office premium)", ClaimsColumn = "(expected claims)";

    /// <summary>Where today's premiums come from, if the scenario gives them.</summary>
    public required ImpactSpec? Today { private get; init; }

    /// <summary>The standing business, with its premium and weight as columns.</summary>
    public Dataset Priced { get; } =
        business.Table.With(new NumberColumn(PremiumColumn, pricing.Premiums.Values))
            .With(new NumberColumn(WeightColumn, business.Weights));

    public PointsFit Points()
    {
        var spec = scenario.Points with { Premium = PremiumColumn, Weight = WeightColumn };
        var levels = Levels([.. spec.Columns.Except([PremiumColumn, WeightColumn])]);
        if (Today is not null)
            spec = spec with { ExistingTariff = Today.Tariff, ExistingPremium = Today.Column };

        // A loss ratio takes only the total of the claims, so the average serves for every risk.
        var claims = new NumberColumn(ClaimsColumn, RowArrays.Filled(Priced.RowCount, pricing.Premiums.Average.ExpectedClaims));
        var points = spec.Level.LossRatio is null
            ? spec.Fit(Priced, workers, levels.Of)
            : (spec with { ExpectedClaims = ClaimsColumn }).Fit(Priced.With(claims), workers, levels.Of);
        WarnOfUnrated(points.Tariff, "points", "tariff");
        return points;
    }

    public RatesFit Rates(RatesSpec asked)
    {
        var spec = asked with { Premium = PremiumColumn, Weight = WeightColumn };
        if (Today is not null)
            spec = spec with { ExistingTariff = Today.Tariff, ExistingPremium = Today.Column };
        var modelled = new ModelledRates(scenario, rated, pricing, business.Weights);
        spec = spec with { Factors = [.. spec.Factors.Select(modelled.Banded)] };
        var rates = spec.Fit(Priced, workers, modelled.Basis(Levels([.. spec.FactorColumns])));
        WarnOfUnrated(rates.Manual, "relativities", "manual");
        WarnOfAbsentLevels(rates.Manual);
        return rates;
    }

    /// <summary>The income from pricing each row that has business.</summary>
    public double Charged(Tariff tariff) => tariff.Price(TodaysPremiums.InForce(Priced, business.Weights).Table, WeightColumn).Total;

    private ModelledLevels Levels(List<string> columns) => columns.Find(column => !business.Table.Has(column)) is { } missing
        ? throw business.Table.UnknownColumn(missing)
        : new(rated, past, business, pricing, warnings) { RatedColumns = columns };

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
}
