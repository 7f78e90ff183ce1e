namespace RatingModels.Studies;

/// <summary>A manual's relativities are those of frequency and cost together, so they must reach the premium once only.</summary>
internal static class OffsetChecks
{
    public static void RequireOnce(Scenario scenario)
    {
        static IEnumerable<RateSource> WithOffset(IEnumerable<RateSource>? sources) =>
            sources?.Where(source => source is ModelSource { HasManualOffset: true }) ?? [];
        foreach (var type in scenario.ClaimTypes.Where(type => !type.IsPurePremium))
        {
            var frequencies = WithOffset((type.Frequency ?? scenario.Frequency)?.Sources);
            if (WithOffset(type.Cost).Any(cost => frequencies.Any(frequency => MayMeet(cost, frequency))))
            {
                throw new RefusalException($"The frequency and the cost of '{type.Name}' both take a manual as their offset, so its "
                    + "relativities would count twice. Keep it on one of them, usually the frequency.");
            }
        }
    }

    public static IEnumerable<Warning> Warnings(RatedScenario rated) =>
        from type in rated.Types
        from frequency in type.Frequency?.Sources ?? []
        from cost in type.Cost
        where MayMeet(frequency.Source, cost.Source)
        from warning in Overlap(frequency, cost).Concat(Overlap(cost, frequency))
        select warning;

    private static bool MayMeet(RateSource one, RateSource other) => !one.Where.Any(condition => other.Where.Any(rival =>
        Names.Match(condition.Key, rival.Key) && LevelMatcher.Key(condition.Value) != LevelMatcher.Key(rival.Value)));

    // A term without a penalty is free to take out of the offset whatever the other source puts in.
    private static IEnumerable<Warning> Overlap(Rater source, Rater other)
    {
        if (source is not ModelRater { Fitted.Fit.Spec: { Offset: { } offset } spec })
            yield break;
        var free = spec.Formula.Terms.Where(term => !term.IsPenalised).SelectMany(term => term.Variables, (_, variable) => variable.Column);
        if (offset.Columns.IntersectBy(other.Columns.Select(Names.Key), Names.Key).ExceptBy(free.Select(Names.Key), Names.Key).ToList()
            is [_, ..] both)
        {
            yield return new("offset-counted-twice", $"The {other.Name} varies by {Names.List(both)}, and so does the manual that is the "
                + $"offset of the {source.Name}. A manual allows for both frequency and cost, so that effect may count twice. "
                + $"Take it out of the {other.Name}, or put the offset on a pure premium.");
        }
    }
}
