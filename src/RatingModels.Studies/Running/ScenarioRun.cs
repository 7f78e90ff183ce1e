namespace RatingModels.Studies;

/// <summary>Takes one scenario from its data to its tariff.</summary>
internal sealed class ScenarioRun(Scenario scenario, SharedWork work)
{
    // With more business than this, a later scenario's working outweighs the rest of its result, and is not kept.
    internal const int MostRowsKept = 20_000;

    private readonly List<Warning> warnings = [];

    /// <summary>The first step of a run: joins the claims to the policies, and fits the models.</summary>
    public (Portfolio Portfolio, RatedScenario Rated) FitModels()
    {
        SplitColumns.Check(scenario);
        var portfolio = Portfolio.Of(scenario.Policies, work);
        ClaimTypeChecks.Require(scenario, portfolio);
        return (portfolio, new Raters(scenario, portfolio, work).Prepare());
    }

    /// <summary>Runs it after some others, whose models keep their names.</summary>
    public ScenarioResult Run(IReadOnlyList<ScenarioResult> earlier)
    {
        // 1. Fit the models.
        var (portfolio, rated) = FitModels();
        var past = Past(portfolio, rated);
        var models = NameModels(rated, earlier);
        WarnOfSettings(portfolio, rated, models, past);

        // 2. Price the standing business, and fit the tariff to its premiums.
        var business = StandingBusiness(past);
        var isKept = earlier.Count == 0 || business.Table.RowCount <= MostRowsKept;
        var tariffs = Tariffs(rated, past, business, isKept ? work.Stages : new(), warnings);
        var working = tariffs.Work();
        var (_, _, points, rates, impact) = working;

        // 3. Hold the models, and then the tariff, to the claims in the data.
        var accounts = new PastAccounts(scenario, rated, portfolio, past, work);
        var costs = new CostReconciliation(accounts);
        var steps = new IncomeSteps(accounts, past, business, tariffs.Pricing);
        var charged = impact?.ProposedIncome ?? tariffs.Charged(rates?.Manual ?? points!.Tariff);
        var income = new IncomeReconciliation(rates is null ? steps.To(points!) : steps.To(rates), charged);

        var oneWay = rated.Raters.OfType<OneWayRater>();
        Recalled<ScenarioWorking> kept = isKept ? new(working) : new(working, Again(rated, past, business), work.LastRecalled);
        return new ScenarioResult(scenario, portfolio.Reconciliation, models, costs, kept, new(working), income)
        {
            Experience = earlier.Count == 0 ? new(scenario, past, accounts, tariffs.Pricing, business, work) : null,
            Trends = [.. tariffs.Pricing.Trends()],
            OneWayTables = [.. oneWay.SelectMany((rater, index) => rater.ToTables(Invariant($"one-way-{index + 1}")))],
            Warnings =
            [
                .. LevelSlips.OnceEach([.. warnings, .. impact?.Warnings ?? [], .. costs.Warnings, .. rates?.Warnings ?? [],
                    .. points?.Warnings ?? [], .. income.Warnings]),
            ],
        };
    }

    /// <summary>The proposed tariff alone, from a part of the policies that a run has checked; and the warnings on the way.</summary>
    public (Tariff Tariff, IReadOnlyList<Warning> Warnings) Refit(Portfolio part)
    {
        var rated = new Raters(scenario, part, work).Prepare();
        var past = Past(part, rated);
        warnings.AddRange(NameModels(rated, []).SelectMany(model => model.Fit.Warnings, (model, warning) => warning.About(model.Name)));
        return (Tariffs(rated, past, StandingBusiness(past), new(), warnings).Proposed(), warnings);
    }

    private PastPolicies Past(Portfolio portfolio, RatedScenario rated) => work.Stages.Once(
        (portfolio, new ValueList<FittedSource>(rated.Models)), () => PastPolicies.Of(scenario.Policies, portfolio, rated, work));

    // Scenarios with the same business have the same object, by which later stages know it.
    private Business StandingBusiness(PastPolicies past)
    {
        var business = Business.Of(scenario, past, work, warnings);
        return work.Stages.Once((scenario.StandingBusiness, business.Table, past), () => business);
    }

    private ScenarioTariffs Tariffs(RatedScenario rated, PastPolicies past, Business business, StageCache stages, List<Warning> notes) =>
        new(scenario, rated, past, business, work.Workers, notes) { Today = scenario.Existing?.ToSpec(work), Stages = stages };

    // It fits no model, and the work has today's tariff as the run read it, so this gives what it gave before.
    private Func<ScenarioWorking> Again(RatedScenario rated, PastPolicies past, Business business) => () =>
    {
        using var host = StudyHost.Enter();
        return Tariffs(rated, past, business, new(), []).Work();
    };

    // Models go in the order in which the study first needs them, and one whose name is taken has its scenario's too.
    private List<StudyModel> NameModels(RatedScenario rated, IEnumerable<ScenarioResult> earlier)
    {
        var models = earlier.SelectMany(result => result.Models).Distinct().ToList();
        foreach (var rater in rated.RatersByType.OfType<ModelRater>())
        {
            var name = models.Exists(model => model.Name == rater.Name) ? $"{rater.Name} ({scenario.Name})" : rater.Name;
            if (!models.Exists(model => model.Fit == rater.Fitted.Fit))
                models.Add(new(name, rater.Fitted.Fit, rater.Fitted.LargeClaimLoading));
        }
        return models.FindAll(model => rated.Models.Any(fitted => fitted.Fit == model.Fit));
    }

    private void WarnOfSettings(Portfolio portfolio, RatedScenario rated, List<StudyModel> models, PastPolicies past)
    {
        warnings.AddRange(portfolio.Reconciliation.Warnings);
        foreach (var fitted in rated.Models)
        {
            var name = models.First(model => model.Fit == fitted.Fit).Name;
            var own = fitted.Warnings.Concat(fitted.Fit.Warnings.Except(portfolio.Table.Warnings));
            warnings.AddRange(own.Select(warning => LevelSlips.IsSlip(warning) ? warning : warning.About(name)));
        }
        foreach (var rater in rated.Raters.OfType<OneWayRater>())
            warnings.AddRange(rater.Warnings.Select(warning => warning.About(rater.Name)));
        var matched = rated.Raters.SelectMany(rater => rater.Source.Where.Keys.Concat(rater is ModelRater ? [] : rater.Columns));
        warnings.AddRange(LevelSlips.AlikeIn(past.Table, matched.Where(column => past.Table.Has(column) && !past.Table[column].IsNumeric)));
        warnings.AddRange(IdleSettings.Warnings(scenario));
        warnings.AddRange(LevelChecks.Warnings(scenario));
        warnings.AddRange(JudgementChecks.Warnings(scenario));
        warnings.AddRange(OffsetChecks.Warnings(rated));
        warnings.AddRange(PriceDates.Warnings(scenario, rated, past.Table));
        warnings.AddRange(HandledClaims.Check(scenario, rated, portfolio));
    }
}
