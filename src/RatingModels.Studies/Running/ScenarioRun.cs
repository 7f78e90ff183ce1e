namespace RatingModels.Studies;

/// <summary>Takes one scenario from its data to its tariff.</summary>
internal sealed class ScenarioRun(Scenario scenario, SharedWork work, bool isOneOfMany)
{
    private const string WeightColumn = "(standing business)", PremiumColumn = "(office premium)";
    private readonly List<Warning> warnings = [];
    private readonly List<Projected> trends = [];

    public ScenarioResult Run()
    {
        try
        {
            return Price();
        }
        catch (RefusalException refusal) when (isOneOfMany)
        {
            throw new RefusalException($"In the scenario '{scenario.Name}': {refusal.Message}", refusal) { File = refusal.File, Line = refusal.Line, Column = refusal.Column, Value = refusal.Value };
        }
    }

    private ScenarioResult Price()
    {
        var portfolio = work.Once(scenario.Policies, () => new Portfolio(scenario.Policies, work));
        CheckTypes(portfolio);
        var raters = new Raters(scenario, portfolio, work);
        var shared = scenario.Frequency is { } common ? raters.Of(common, null) : null;
        var types = scenario.ClaimTypes.Select(type => new RatedType(type, type.Frequency is { } own ? raters.Of(own, type) : type.IsPurePremium ? null : shared, raters.Of(type))).ToList();
        var all = types.SelectMany(type => (type.Frequency ?? []).Concat(type.Cost)).Concat(shared ?? []).Distinct().ToList();
        var models = all.OfType<ModelRater>().Select(rater => rater.Model).Distinct().OrderBy(work.Models.IndexOf).ToList();
        warnings.AddRange(portfolio.Reconciliation.Warnings);
        warnings.AddRange(models.SelectMany(model => model.Fit.Warnings.Except(portfolio.Table.Warnings).Select(warning => warning.About(model.Name))));

        var past = PastRows(portfolio.Table, models);
        var reconciliation = new CostReconciliation(scenario, types, past);
        var (business, weights) = Business(past);
        var premiums = Premiums(business, weights, shared, types);
        foreach (var column in (scenario.Points with { Premium = PremiumColumn, Weight = null }).Columns.Where(column => column != PremiumColumn && !business.Has(column)))
            throw business.UnknownColumn(column);
        var priced = business.With(new NumberColumn(PremiumColumn, premiums.Values)).With(new NumberColumn(WeightColumn, weights));
        var points = (scenario.Points with { Premium = PremiumColumn, Weight = WeightColumn }).Fit(priced, work.Workers);
        WarnOfUnrated(all, points.Spec);
        var impact = scenario.Existing?.ToSpec(work).Compare(points.Tariff, business, weights);
        warnings.AddRange(impact?.Warnings ?? []);
        return new ScenarioResult(scenario, portfolio.Reconciliation, models, reconciliation, premiums, points)
        {
            Business = priced,
            Impact = impact,
            Trends = trends,
            OneWayTables = [.. all.OfType<OneWayRater>().SelectMany((rater, index) => rater.ToTables(Invariant($"one-way-{index + 1}")))],
            Warnings = [.. warnings.Concat(reconciliation.Warnings).Concat(points.Warnings).Distinct()],
        };
    }

    private void CheckTypes(Portfolio portfolio)
    {
        var types = scenario.ClaimTypes;
        if (types.Count == 0 || types.DistinctBy(type => Names.Key(type.Name)).Count() < types.Count)
            throw new RefusalException("A scenario needs one or more claim types, each with a name of its own.");
        if (types.FirstOrDefault(type => type.IsPurePremium ? type.Frequency is not null : (type.Frequency ?? scenario.Frequency) is null) is { } odd)
            throw new RefusalException($"The claim type '{odd.Name}' needs either a frequency and a cost, or a pure premium alone.");
        static bool TakesAmounts(RateSource source) => source is ModelSource { Data: null } model && Names.Match(model.Spec.Formula.Response.Column, Claims.CostColumn)
            || source is OneWaySource { Cost: Claims.CostColumn };
        if (scenario.Policies.Claims is { Type: null } && types.Count(type => type.Cost.Any(TakesAmounts)) > 1)
            throw new RefusalException("Several claim types would each take the whole cost of the claims file. Name its column of types.");
        portfolio.RequireTypes([.. types.Select(type => type.Name)]);
    }

    // The policy rows that have exposure, less any that a model of their exposure was told to leave out.
    private Dataset PastRows(Dataset policies, List<StudyModel> models)
    {
        var (exposure, left) = (policies[scenario.Policies.Exposure].Numbers(), new HashSet<long>());
        foreach (var data in models.Where(model => model.Fit.Spec.Exposure is { } column && Names.Match(column, scenario.Policies.Exposure)).Select(model => model.Fit.Data))
        {
            if (data.Table.Source == policies.Source && data.Sample.Rows is { } used)
                left.UnionWith(Enumerable.Range(0, data.Table.RowCount).Except(used).Select(data.Table.Line));
        }

        var rows = Enumerable.Range(0, exposure.Length).Where(row => exposure[row] != 0 && (left.Count == 0 || !left.Contains(policies.Line(row)))).ToArray();
        foreach (var row in rows.Where(row => !(exposure[row] > 0)))
            throw policies.Refusal(row, scenario.Policies.Exposure, "is no exposure. Give a number of 0 or more.");
        return rows.Length == policies.RowCount ? policies : policies.Select(rows);
    }

    private (Dataset Business, double[] Weights) Business(Dataset past)
    {
        if (scenario.StandingBusiness is not { } standing)
        {
            warnings.Add(new("past-exposure", "Past exposure stands in for standing business, so the tariff is fitted and balanced on the mix of the past. "
                + "Give a file of the business in force if that differs."));
            return (past, past[scenario.Policies.Exposure].Numbers());
        }

        var business = work.Read(standing.Data);
        var weights = standing.Weight is null ? RowArrays.Filled(business.RowCount, 1) : business[standing.Weight].Numbers();
        if (Array.FindIndex(weights, weight => !(weight >= 0)) is >= 0 and var row)
            throw business.Refusal(row, standing.Weight!, "is no amount of business. Give a number of 0 or more.");
        return weights.Total() > 0 ? (business, weights) : throw new RefusalException($"{business.Source} holds no standing business. Check the file and its weight.") { File = business.Source };
    }

    private OfficePremiums Premiums(Dataset business, double[] weights, List<Rater>? shared, List<RatedType> types)
    {
        var common = shared is null ? null : Frequencies(scenario.Frequency!, shared, "frequency", business, weights);
        var parts = types.ConvertAll(rated => new PremiumPart(
            rated.Type.Frequency is { } own ? Frequencies(own, rated.Frequency!, $"{rated.Type.Name} frequency", business, weights) : rated.Type.IsPurePremium ? null : common,
            Rater.Rates(rated.Cost, business, arePast: false, warnings),
            rated.Type.Projection.Apply(rated.Type.Name, scenario.Period, scenario.InvestmentReturn)));

        // With a file of claims, a shared frequency already counts those of the types that have their own.
        var counted = common is not null && scenario.Policies.Claims is not null ? [common] : parts.Select(part => part.Frequency).Append(common).OfType<double[]>().Distinct().ToList();
        if (counted.Count == 0 && scenario.Expenses.PerClaim > 0)
            throw new RefusalException("An expense for each claim needs a frequency, and a pure premium has none. Give a frequency too, or leave that expense out.");
        if (scenario.Expenses.AreIllustrative)
            warnings.Add(new("illustrative-expenses", "The expenses are illustrative, not the insurer's own. Replace them before these premiums are used."));
        var frequencies = counted.Aggregate(new double[weights.Length], (sum, next) => RowArrays.Make(sum.Length, row => sum[row] + next[row]));
        var premiums = new OfficePremiums(business, weights, parts, frequencies, scenario.Expenses);
        var nil = 1e-6 * premiums.Income / weights.Total();
        foreach (var row in Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0 && !(premiums.Values[row] > nil)))
        {
            var causes = string.Join(" ", warnings.Where(warning => warning.Code is "no-claims" or "separation").Select(warning => warning.Message).Take(2));
            throw new RefusalException($"{business.Source}, {business.Place(row)}: the office premium is nil, and no tariff can charge that. {causes}") { File = business.Source, Line = business.Line(row) };
        }

        return premiums;
    }

    private double[] Frequencies(Frequency frequency, List<Rater> raters, string name, Dataset business, double[] weights)
    {
        if (frequency.Trend.SettlementMonths > 0)
            throw new RefusalException($"The trend of the {name} runs to the accident, so it has no settlement delay. Leave that out.");
        var (rates, trend) = (Rater.Rates(raters, business, arePast: false, warnings), frequency.Trend.Apply(name, scenario.Period));
        var rescaling = frequency.Level * weights.Total() / rates.Total(weights);
        if (rescaling is { } factor)
            trends.Add(new Projected(Invariant($"{name}, rescaled to {frequency.Level}"), null, null, factor));
        if (frequency.Trend != Projection.None)
            trends.Add(trend);
        Dense.Scale(rates, (rescaling ?? 1) * trend.Factor);
        return rates;
    }

    private void WarnOfUnrated(List<Rater> raters, PointsSpec points)
    {
        var modelled = raters.SelectMany(rater => rater is ModelRater model ? model.RatedColumns : rater is OneWayRater ? rater.Columns : []).DistinctBy(Names.Key);
        if (modelled.Where(column => !points.Columns.Any(rated => Names.Match(rated, column))).ToList() is [_, ..] unrated)
            warnings.Add(new("not-rated", $"The models use {Names.List(unrated)}, which get no points, so the tariff averages over them. Give them points, or hold them at a value."));
    }
}

/// <summary>A claim type with its sources made ready. A pure premium has no frequency.</summary>
internal sealed record RatedType(ClaimType Type, List<Rater>? Frequency, List<Rater> Cost);
