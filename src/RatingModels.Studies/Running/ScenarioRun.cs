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
            return Price();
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

    private ScenarioResult Price()
    {
        var portfolio = work.Once(scenario.Policies, () => new Portfolio(scenario.Policies, work));
        CheckTypes(portfolio);
        var raters = new Raters(scenario, portfolio, work);
        var shared = scenario.Frequency is { } common ? raters.Of(common, null) : null;
        List<Rater>? FrequencyOf(ClaimType type) => type.Frequency is { } own ? raters.Of(own, type) : type.IsPurePremium ? null : shared;
        var types = scenario.ClaimTypes.Select(type => new RatedType(type, FrequencyOf(type), raters.Of(type))).ToList();
        var all = types.SelectMany(type => (type.Frequency ?? []).Concat(type.Cost)).Concat(shared ?? []).Distinct().ToList();
        var models = all.OfType<ModelRater>().Select(rater => rater.Model).Distinct().OrderBy(work.Models.IndexOf).ToList();
        warnings.AddRange(portfolio.Reconciliation.Warnings);
        warnings.AddRange(models.SelectMany(model => model.Fit.Warnings.Except(portfolio.Table.Warnings)
            .Select(warning => LevelSlips.IsSlip(warning) ? warning : warning.About(model.Name))));

        var past = PastRows(portfolio.Table, models);
        var reconciliation = new CostReconciliation(scenario, types, past);
        var (business, weights) = Business(past);
        var pricing = new ScenarioPricing(scenario, business, weights, warnings);
        var premiums = pricing.Premiums(shared, types);
        var needed = (scenario.Points with { Premium = PremiumColumn, Weight = null }).Columns;
        if (needed.FirstOrDefault(column => column != PremiumColumn && !business.Has(column)) is { } missing)
            throw business.UnknownColumn(missing);
        var priced = business.With(new NumberColumn(PremiumColumn, premiums.Values)).With(new NumberColumn(WeightColumn, weights));
        var points = (scenario.Points with { Premium = PremiumColumn, Weight = WeightColumn }).Fit(priced, work.Workers);
        WarnOfUnrated(all, points.Spec);
        var impact = scenario.Existing?.ToSpec(work).Compare(points.Tariff, business, weights);
        warnings.AddRange(impact?.Warnings ?? []);
        return new ScenarioResult(scenario, portfolio.Reconciliation, models, reconciliation, premiums, points)
        {
            Business = priced,
            Impact = impact,
            Trends = pricing.Trends,
            OneWayTables = [.. all.OfType<OneWayRater>().SelectMany((rater, index) => rater.ToTables(Invariant($"one-way-{index + 1}")))],
            Warnings = [.. LevelSlips.OnceEach([.. warnings, .. reconciliation.Warnings, .. points.Warnings])],
        };
    }

    private Dataset Prepared(StandingBusinessData standing)
    {
        if (standing.Steps == new DataSteps())
            return work.Read(standing.Data);
        var prepared = work.Once(standing, () =>
            new PreparationSpec { Dates = standing.Dates, Steps = standing.Steps.Read(work) }.Prepare(work.Read(standing.Data)));
        var (read, used) = (prepared.Lines[0].Rows, prepared.Table.RowCount);
        warnings.AddRange(prepared.Warnings.Except(prepared.Table.Warnings).Select(warning => warning.About("Standing business")));
        if (used < read)
            warnings.Add(new("business-filtered", Invariant($"Filters leave {used:N0} of the {read:N0} rows of standing business.")));
        return prepared.Table;
    }

    private void CheckTypes(Portfolio portfolio)
    {
        var types = scenario.ClaimTypes;
        if (types.Count == 0 || types.DistinctBy(type => Names.Key(type.Name)).Count() < types.Count)
            throw new RefusalException("A scenario needs one or more claim types, each with a name of its own.");
        bool IsIllFormed(ClaimType type) =>
            type.IsPurePremium ? type.Frequency is not null : (type.Frequency ?? scenario.Frequency) is null;
        if (types.FirstOrDefault(IsIllFormed) is { } odd)
            throw new RefusalException($"The claim type '{odd.Name}' needs either a frequency and a cost, or a pure premium alone.");
        static bool TakesAmounts(RateSource source) => source switch
        {
            ModelSource { Data: null } model => Names.Match(model.Spec.Formula.Response.Column, Claims.CostColumn),
            _ => source is OneWaySource { Cost: Claims.CostColumn },
        };
        static bool TakesCounts(RateSource source) =>
            source is ModelSource { Data: null } model && Names.Match(model.Spec.Formula.Response.Column, Claims.CountColumn);
        var takers = Math.Max(
            types.Count(type => type.Cost.Any(TakesAmounts)), types.Count(type => type.Frequency?.Sources.Any(TakesCounts) ?? false));
        if (scenario.Policies.Claims is { Type: null } && takers > 1)
            throw new RefusalException("Several claim types would each take the whole of the claims file. Name its column of types.");
        portfolio.RequireTypes([.. types.Select(type => type.Name)]);
    }

    // The policy rows that have exposure, less any that a model of their exposure was told to leave out.
    private Dataset PastRows(Dataset policies, List<StudyModel> models)
    {
        var (exposure, left) = (policies[scenario.Policies.Exposure].Numbers(), new HashSet<(long, double)>());

        // A line that is split has a row for each year.
        var year = scenario.Policies.Cover is { SplitYears: true } ? scenario.Policies.Year : null;
        (long, double) Origin(Dataset table, int row) =>
            (table.Line(row), year is not null && table.Has(year) ? table[year].Number(row) : 0);
        bool IsOfExposure(StudyModel model) => model.Fit.Spec.Exposure is { } column && Names.Match(column, scenario.Policies.Exposure);
        foreach (var data in models.Where(IsOfExposure).Select(model => model.Fit.Data))
        {
            if (data.Table.Source == policies.Source && data.Sample.Rows is { } used)
                left.UnionWith(Enumerable.Range(0, data.Table.RowCount).Except(used).Select(row => Origin(data.Table, row)));
        }

        bool IsKept(int row) => exposure[row] != 0 && (left.Count == 0 || !left.Contains(Origin(policies, row)));
        var rows = Enumerable.Range(0, exposure.Length).Where(IsKept).ToArray();
        if (rows.FirstOrDefault(row => !(exposure[row] > 0), -1) is >= 0 and var bad)
            throw policies.Refusal(bad, scenario.Policies.Exposure, "is no exposure. Give a number of 0 or more.");
        return rows.Length == policies.RowCount ? policies : policies.Select(rows);
    }

    private (Dataset Business, double[] Weights) Business(Dataset past)
    {
        if (scenario.StandingBusiness is not { } standing)
        {
            warnings.Add(new("past-exposure",
                "Past exposure stands in for standing business, so the tariff is fitted and balanced on the mix of the past. "
                + "Give a file of the business in force if that differs."));
            return (past, past[scenario.Policies.Exposure].Numbers());
        }

        var business = Prepared(standing);
        var weights = standing.Weight is null ? RowArrays.Filled(business.RowCount, 1) : business[standing.Weight].Numbers();
        if (Array.FindIndex(weights, weight => !(weight >= 0)) is >= 0 and var row)
            throw business.Refusal(row, standing.Weight!, "is no amount of business. Give a number of 0 or more.");
        return weights.Total() > 0
            ? (business, weights)
            : throw new RefusalException($"{business.Source} holds no standing business. Check the file and its weight.")
            { File = business.Source };
    }

    private void WarnOfUnrated(List<Rater> raters, PointsSpec points)
    {
        var modelled = raters
            .SelectMany(rater => rater switch { ModelRater model => model.RatedColumns, OneWayRater => rater.Columns, _ => [] })
            .DistinctBy(Names.Key);
        if (modelled.Where(column => !points.Columns.Any(rated => Names.Match(rated, column))).ToList() is [_, ..] unrated)
        {
            warnings.Add(new("not-rated", $"The models use {Names.List(unrated)}, which get no points, so the tariff averages over them. "
                + "Give them points, or hold them at a value."));
        }
    }
}

/// <summary>A claim type with its sources made ready. A pure premium has no frequency.</summary>
internal sealed record RatedType(ClaimType Type, List<Rater>? Frequency, List<Rater> Cost);
