namespace RatingModels.Studies;

/// <summary>Refuses a scenario whose claim types cannot be priced as they stand, before anything is fitted.</summary>
internal static class ClaimTypeChecks
{
    public static void Require(Scenario scenario, Portfolio portfolio)
    {
        var types = scenario.ClaimTypes;
        if (types.Count == 0 || types.DistinctBy(type => Names.Key(type.Name)).Count() < types.Count)
            throw new RefusalException("A scenario needs one or more claim types, each with a name of its own.");
        foreach (var type in types)
        {
            if (type.IsPurePremium ? type.Frequency is not null : (type.Frequency ?? scenario.Frequency) is null)
                throw new RefusalException($"The claim type '{type.Name}' needs either a frequency and a cost, or a pure premium alone.");
            PriceDates.RequireIndexToMeetInflation(type);
        }
        var takersOfAmounts = types.Count(type => type.Cost.Any(TakesAmounts));
        var takersOfCounts = types.Count(type => type.Frequency?.Sources.Any(source => Models(source, Claims.CountColumn)) ?? false);
        if (scenario.Policies.Claims is { Type: null } && Math.Max(takersOfAmounts, takersOfCounts) > 1)
            throw new RefusalException("Several claim types would each take the whole of the claims file. Name its column of types.");
        IdleSettings.RequireSharedFrequencyUsed(scenario);
        portfolio.RequireTypes([.. types.Select(type => type.Name)]);
    }

    private static bool TakesAmounts(RateSource source) =>
        Models(source, Claims.CostColumn) || (source is OneWaySource oneWay && Names.Match(oneWay.Cost, Claims.CostColumn));

    private static bool Models(RateSource source, string column) =>
        source is ModelSource { Data: null } model && Names.Match(model.Spec.Formula.Response.Column, column);
}
