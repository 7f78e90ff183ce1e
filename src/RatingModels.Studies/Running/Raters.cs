namespace RatingModels.Studies;

/// <summary>Makes a scenario's sources ready to price.</summary>
internal sealed class Raters(Scenario scenario, Portfolio portfolio, SharedWork work)
{
    private readonly SourceFitter fitter = new(scenario, portfolio, work);

    public RatedScenario Prepare()
    {
        OffsetChecks.RequireOnce(scenario);
        var shared = scenario.Frequency is { } common ? PrepareFrequency(common, null) : null;
        RatedFrequency? FrequencyOf(ClaimType type) =>
            type.Frequency is { } own ? PrepareFrequency(own, type) : type.IsPurePremium ? null : shared;
        return new(shared, [.. scenario.ClaimTypes.Select(type => new RatedType(type, FrequencyOf(type), PrepareCost(type)))]);
    }

    private static List<Rater> Each(IReadOnlyList<RateSource> sources, string subject, Func<RateSource, SourceScope, string, Rater> make)
    {
        if (sources.Count == 0)
            throw new RefusalException($"The {subject} has no source. Give a model, a column or a value.");
        string Name(RateSource source) => subject + string.Concat(source.Where.Select(condition => $", {condition.Key} {condition.Value}"));
        return [.. IdleSettings.RequireEachReached(sources)
            .Select((source, at) => make(source, SourceScope.Of(sources, at), Name(source)))];
    }

    private RatedFrequency PrepareFrequency(Frequency frequency, ClaimType? owner)
    {
        var subject = owner is null ? "frequency" : $"{owner.Name} frequency";
        var unit = new RateUnit(RateKind.Frequency, scenario.Policies.Exposure);
        var learning = new Learning(owner?.Name, unit, new Adjustments(), frequency.Development);
        return new(subject, frequency, owner, Each(frequency.Sources, subject, (source, scope, name) => source switch
        {
            ModelSource model => fitter.Fit(model, scope, name, learning),
            OneWaySource => throw new RefusalException($"The {name} cannot be by one-way costs. Give a model, a column or a value."),
            _ when frequency.Development.Count > 0 =>
                throw new RefusalException($"The {name} is given, not fitted, so it cannot be developed. Leave the development out."),
            _ => Given(source, scope, name),
        }));
    }

    private List<Rater> PrepareCost(ClaimType type)
    {
        if (type.Adjustments != new Adjustments() && !type.Cost.Any(source => source is ModelSource or OneWaySource))
        {
            throw new RefusalException($"The {type.Name} cost is given, not fitted, so it cannot be developed, indexed or capped. "
                + "Leave those out.");
        }
        var subject = type.IsPurePremium ? $"{type.Name} pure premium" : $"{type.Name} cost";
        RateUnit unit = type.IsPurePremium
            ? new(RateKind.PurePremium, scenario.Policies.Exposure)
            : new(RateKind.CostOfClaim, CountColumn(type));
        var learning = new Learning(type.Name, unit, type.Adjustments, ValueMap<int, double>.Empty);
        return Each(type.Cost, subject, (source, scope, name) => source switch
        {
            ModelSource model => fitter.Fit(model, scope, name, learning),
            OneWaySource oneWay => fitter.Fit(oneWay, scope, name, learning),
            _ => Given(source, scope, name),
        });
    }

    // The policies' column of the claims that a type's frequency counts. A shared frequency's claim_count is that of all types.
    private string? CountColumn(ClaimType type)
    {
        if ((type.Frequency ?? scenario.Frequency)?.Sources is not [ModelSource { Data: null, Spec: { Exposure: not null } spec }, ..])
            return null;
        var column = spec.Formula.Response.Column;
        var isOfAllTypes = type.Frequency is null && Names.Match(column, Claims.CountColumn) && scenario.Policies.Claims is not null;
        return isOfAllTypes ? Claims.AllColumn : column;
    }

    private Rater Given(RateSource source, SourceScope scope, string name)
    {
        var rates = source is TableSource { Data: { } data } ? work.Read(data) : null;
        return work.Stages.Once<Rater>((source, scope, name, rates), () => source is TableSource table
            ? new TableRater(table, scope, name, rates?.Select(scope.OwnRows(rates, refuseUnknown: true)))
            : new ConstantRater((ConstantSource)source, scope, name));
    }
}
