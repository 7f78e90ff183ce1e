namespace RatingModels.Studies;

/// <summary>What a source learns, and what is done to its table first.</summary>
internal sealed record Learning(string? ClaimType, RateUnit Unit, Adjustments Adjustments, IReadOnlyDictionary<int, double> Development)
{
    public bool IsOfCost => Unit.Kind != RateKind.Frequency;
}

/// <summary>Fits a scenario's sources to the experience of the risks that each prices, unless that is done already.</summary>
internal sealed class SourceFitter(Scenario scenario, Portfolio portfolio, SharedWork work)
{
    private readonly Policies policies = scenario.Policies;

    // A frequency's Yes and No are also the count of claims that a cost is spread over.
    private IEnumerable<string> YesNoColumns => scenario.ClaimTypes
        .SelectMany(type => (type.Frequency ?? scenario.Frequency)?.Sources ?? []).OfType<ModelSource>()
        .Where(model => model is { Data: null, Spec.Family.Range: ResponseRange.Proportion })
        .Select(model => model.Spec.Formula.Response.Column)
        .Where(column => portfolio.Table.Has(column) && !portfolio.Table[column].IsNumeric);

    public ModelRater Fit(ModelSource source, SourceScope scope, string name, Learning learning)
    {
        if (source.Spec.Formula.Response is not ColumnValue response)
        {
            throw new RefusalException($"The {name} models {source.Spec.Formula.Response.Text}, which is not the amount to be paid for. "
                + "Model the column itself; a study has its own cap on large claims.");
        }
        if (source.Neighbours is { } pairs)
            source = source with { Spec = source.Spec with { Neighbours = Neighbours.Of(work.Read(pairs)) } };
        if (source.OffsetPath is { } manual)
            source = source with { Spec = source.Spec with { Offset = new ManualOffset(work.ReadTariff(manual), source.OffsetPeril) } };
        else if (source.OffsetPeril is { } peril)
            throw new RefusalException($"The {name} names the peril '{peril}', and no manual as its offset. Give the manual's file.");
        var isKnownTotal = source.Data is null && IsKnownTotal(response.Name);
        var table = source.Data is null ? null : work.Read(source.Data);
        var yesNoColumns = new ValueList<string>(table is null ? YesNoColumns : []);
        var isOverExposure = Names.Match(source.Spec.Exposure ?? "", policies.Exposure);
        T Once<T>(ModelSpec spec, Func<T> make) => work.Stages.Once(
            (spec, scope, learning, source.Data, table ?? (object)portfolio, policies.Year, isKnownTotal),
            () => new Stage<T>(make(), yesNoColumns, isOverExposure),
            earlier => earlier.YesNoColumns.Equals(yesNoColumns) && earlier.IsOverExposure == isOverExposure).Result;

        // The experience does not depend on the terms, so a change of those keeps it, and whatever was learnt of its table.
        var termless = new ModelSpec(source.Spec.Formula.With([Term.Intercept]), source.Spec.Family)
        {
            Exposure = source.Spec.Exposure,
            Weight = source.Spec.Weight,
        };
        var experience = Once(termless, () => Prepare(termless, table, scope, name, learning, isKnownTotal));
        var fitted = Once(source.Spec, () => FitModel(source, experience, learning.Adjustments));
        return work.Stages.Once(
            (source, scope, name, fitted, portfolio),
            () => new ModelRater(source, scope, name, fitted, policies.Exposure) { Policies = portfolio.Table });
    }

    public OneWayRater Fit(OneWaySource source, SourceScope scope, string name, Learning learning) => work.Stages.Once(
        (source, scope, name, learning, portfolio, new ValueList<string>(YesNoColumns)), () => FitOneWay(source, scope, name, learning));

    private OneWayRater FitOneWay(OneWaySource source, SourceScope scope, string name, Learning learning)
    {
        var counts = source.ClaimCount ?? learning.Unit.Column
            ?? throw new RefusalException($"The {name} needs the column of claims to spread its cost over. Name it.");
        var experience = Adjusted(OfPolicies(learning), source.Cost, learning, policies.Exposure);
        var warnings = new List<Warning>();
        var own = experience.Select(RowsToLearnFrom(experience.Table, scope, warnings));
        return new(source, scope, name, own, counts, policies.Year, learning.Adjustments) { Warnings = warnings };
    }

    private static int[] RowsToLearnFrom(Dataset table, SourceScope scope, List<Warning> warnings)
    {
        var rows = scope.Rows(table, refuseUnknown: true);
        if (rows.Length > 0 || scope.OwnRows(table, refuseUnknown: true) is not [_, ..] others)
            return rows;
        warnings.Add(new("no-own-experience", $"Earlier sources price every risk in {table.Source}, so this one learns from their "
            + "claims. Check that these suit the risks that it prices, or give it a figure or a table of its own."));
        return others;
    }

    // The cost of the rows fitted, before capping against after. The fit's own total will not do, as it carries any weights.
    private static double LargeClaimLoading(PastClaims experience, ModelFit fit)
    {
        double Total(Column cost) => (fit.Data.Sample.Rows is { } rows ? cost.Select(rows, cost.Name) : cost).Numbers().Total();
        return Total(experience.WholeCost!) / Total(experience.Table[experience.CostColumn!]);
    }

    private ModelExperience Prepare(ModelSpec model, Dataset? table, SourceScope scope, string name, Learning learning, bool isKnownTotal)
    {
        var response = model.Formula.Response.Column;
        var experience = table is null ? OfPolicies(learning) : new PastClaims(table);
        if (model.Family.Range == ResponseRange.Proportion)
            experience = experience with { Table = YesNo.AsNumbers(experience.Table, response) };
        var isJoined = table is null && IsJoined(response);
        var unit = isJoined && learning.Unit.Column is null ? learning.Unit with { Column = Claims.CountColumn } : learning.Unit;
        var reading = ResponseReading.Of(model, experience.Table, unit, isKnownTotal, name);
        var spec = reading.Spec;
        List<Warning> warnings = reading.Warning is null ? [] : [reading.Warning];
        if (learning.IsOfCost)
            experience = Adjusted(experience, response, learning, spec.Weight is null ? spec.Exposure : policies.Exposure);
        if (learning.Development.Count > 0)
        {
            var exposure = spec.Exposure ?? throw new RefusalException($"The {name} needs an exposure to be developed. Give one.");
            experience = experience.Developed(learning.Development, policies.Year, exposure);
        }
        var rows = RowsToLearnFrom(experience.Table, scope, warnings);
        return new(experience.Select(rows), rows, reading, isJoined, warnings);
    }

    private FittedSource FitModel(ModelSource source, ModelExperience experience, Adjustments adjustments)
    {
        var (claims, rows, reading, isJoined, warnings) = experience;
        var response = source.Spec.Formula.Response.Column;
        var spec = source.Spec with { Exposure = reading.Spec.Exposure, Weight = reading.Spec.Weight };
        var fit = spec.Fit(claims.Table, work.Workers.Within(response));
        var found = adjustments.Cap is null ? 1 : LargeClaimLoading(claims, fit);
        var observed = new Observed(source.Data, claims.Table[response].Name, reading.Per) { IsJoined = isJoined };
        return new(fit, adjustments.LoadingFor(found), observed, rows, warnings) { FoundLoading = found };
    }

    private bool IsJoined(string column) =>
        policies.Claims is not null && (Names.Match(column, Claims.CountColumn) || Names.Match(column, Claims.CostColumn));

    // The joined claims are totals, and so is whatever the study uses as a count of claims.
    private bool IsKnownTotal(string column) => IsJoined(column) || scenario.ClaimTypes
        .SelectMany(type => type.Cost).OfType<ModelSource>().Where(model => model.Data is null).Select(model => model.Spec.Exposure)
        .Append(policies.ClaimCount).Append(policies.Claims is null ? null : Claims.AllColumn)
        .Any(count => count is not null && Names.Match(count, column));

    private PastClaims OfPolicies(Learning learning)
    {
        var experience = portfolio.WithClaims(learning.ClaimType, learning.Adjustments);
        return experience with { Table = YesNoColumns.Aggregate(experience.Table, YesNo.AsNumbers) };
    }

    private PastClaims Adjusted(PastClaims experience, string costColumn, Learning learning, string? countColumn)
    {
        if (experience.CostColumn is { } joined && Names.Match(joined, costColumn))
            return experience with { IsJoined = true };
        // Years of exposure say nothing of how many claims make up an amount.
        var isByClaim = countColumn is null || !Names.Match(countColumn, policies.Exposure);
        if (learning.Adjustments.Cap is not null && !isByClaim)
        {
            throw new RefusalException(
                $"{experience.Table.Source}: '{costColumn}' is not a total over a count of claims, so large ones cannot be capped. "
                + $"Give the claim count as the model's exposure, or join a claims file and model {Claims.CostColumn}.")
            { File = experience.Table.Source, Column = costColumn };
        }
        return PastClaims.OfColumn(experience.Table, costColumn, learning.Adjustments, policies.Year, isByClaim ? countColumn : null);
    }

    // The rest of a scenario has a say in how a model's columns are read. Within a run, the first to need the model settles that.
    private sealed record Stage<T>(T Result, ValueList<string> YesNoColumns, bool IsOverExposure);

    // What a model learns from, with the places of those rows in the whole table.
    private sealed record ModelExperience(PastClaims Claims, int[] Rows, ResponseReading Reading, bool IsJoined, List<Warning> Warnings);
}
