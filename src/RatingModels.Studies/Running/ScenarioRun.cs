namespace RatingModels.Studies;

/// <summary>Takes one scenario from its data to its tariff.</summary>
internal sealed class ScenarioRun(Scenario scenario, SharedWork work, bool isOneOfMany)
{
    private const string WeightColumn = "(standing business)", PremiumColumn = "(office premium)";

    private readonly List<Warning> warnings = [];

    public ScenarioResult Run()
    {
        try
        {
            return Review();
        }
        catch (RefusalException refusal) when (isOneOfMany)
        {
            var message = $"In the scenario '{scenario.Name}': {refusal.Message}";
            throw new RefusalException(message, refusal)
            {
                File = refusal.File,
                Line = refusal.Line,
                Column = refusal.Column,
                Value = refusal.Value,
            };
        }
    }

    private ScenarioResult Review()
    {
        // 1. Join the claims to the policies, and fit the models.
        SplitColumns.Check(scenario);
        var portfolio = work.Once(scenario.Policies, () => new Portfolio(scenario.Policies, work));
        ClaimTypeChecks.Require(scenario, portfolio);
        var rated = new Raters(scenario, portfolio, work).Prepare();
        var past = PastPolicies.Of(scenario.Policies, portfolio, rated, work);
        WarnOfSettings(portfolio, rated, past);

        // 2. Price the standing business, and fit the tariff to its premiums.
        var business = Business.Of(scenario, past, work, warnings);
        var pricing = new ScenarioPricing(scenario, rated, business, warnings);
        var priced = WithPremiums(business, pricing.Premiums);
        var levels = new ModelledLevels(scenario, rated, past, business, pricing, warnings);
        var points = (scenario.Points with { Premium = PremiumColumn, Weight = WeightColumn }).Fit(priced, work.Workers, levels.Of);
        WarnOfUnrated(rated, points.Spec);
        var impact = scenario.Existing?.ToSpec(work).Compare(points.Tariff, business.Table, business.Weights);

        // 3. Hold the models, and then the tariff, to the claims in the data.
        var accounts = new PastAccounts(scenario, rated, portfolio, past, work);
        var costs = new CostReconciliation(accounts);
        var charged = points.Tariff.Price(priced, WeightColumn, UnseenLevels.Base).Total;
        var income = new IncomeReconciliation(new IncomeSteps(accounts, past, business, pricing).To(points), charged);

        var models = rated.Models.Select(fitted => fitted.Model).OrderBy(work.Models.IndexOf).ToList();
        var oneWay = rated.Raters.OfType<OneWayRater>();
        return new ScenarioResult(scenario, portfolio.Reconciliation, models, costs, pricing.Premiums, points, income)
        {
            Business = priced,
            Impact = impact,
            Trends = [.. pricing.Trends()],
            OneWayTables = [.. oneWay.SelectMany((rater, index) => rater.ToTables(Invariant($"one-way-{index + 1}")))],
            Warnings =
            [
                .. LevelSlips.OnceEach([.. warnings, .. impact?.Warnings ?? [], .. costs.Warnings, .. points.Warnings, .. income.Warnings]),
            ],
        };
    }

    private Dataset WithPremiums(Business business, OfficePremiums premiums)
    {
        var needed = (scenario.Points with { Premium = PremiumColumn, Weight = null }).Columns;
        if (needed.FirstOrDefault(column => column != PremiumColumn && !business.Table.Has(column)) is { } missing)
            throw business.Table.UnknownColumn(missing);
        return business.Table.With(new NumberColumn(PremiumColumn, premiums.Values)).With(new NumberColumn(WeightColumn, business.Weights));
    }

    private void WarnOfSettings(Portfolio portfolio, RatedScenario rated, PastPolicies past)
    {
        warnings.AddRange(portfolio.Reconciliation.Warnings);
        foreach (var fitted in rated.Models)
        {
            var own = fitted.Warnings.Concat(fitted.Model.Fit.Warnings.Except(portfolio.Table.Warnings));
            warnings.AddRange(own.Select(warning => LevelSlips.IsSlip(warning) ? warning : warning.About(fitted.Model.Name)));
        }
        foreach (var rater in rated.Raters.OfType<OneWayRater>())
            warnings.AddRange(rater.Warnings.Select(warning => warning.About(rater.Name)));
        var matched = rated.Raters.SelectMany(rater => rater.Source.Where.Keys.Concat(rater is ModelRater ? [] : rater.Columns));
        warnings.AddRange(LevelSlips.AlikeIn(past.Table, matched.Where(column => past.Table.Has(column) && !past.Table[column].IsNumeric)));
        warnings.AddRange(IdleSettings.Warnings(scenario));
        warnings.AddRange(PriceDates.Warnings(scenario, rated, past.Table));
        warnings.AddRange(HandledClaims.Check(scenario, rated, portfolio));
    }

    private void WarnOfUnrated(RatedScenario rated, PointsSpec points)
    {
        var modelled = rated.Raters.Where(rater => rater.Observed is not null).SelectMany(rater => rater.Columns).DistinctBy(Names.Key);
        if (modelled.Where(column => !points.Columns.Any(given => Names.Match(given, column))).ToList() is [_, ..] unrated)
        {
            warnings.Add(new("not-rated", $"The models use {Names.List(unrated)}, which get no points, so the tariff averages over them. "
                + "Give them points, or hold them at a value."));
        }
    }
}
