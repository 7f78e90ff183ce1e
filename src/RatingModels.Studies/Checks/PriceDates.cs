namespace RatingModels.Studies;

/// <summary>Checks that a projection starts where the figures stand, so that no span is counted twice or left out.</summary>
internal static class PriceDates
{
    public static ClaimType RequireIndexToMeetInflation(ClaimType type)
    {
        // The last day of one year and the first of the next are the same date to an actuary.
        if (type is not { Adjustments.IndexDates.To: var to, Projection.From: { } from } || Math.Abs(to.DayNumber - from.DayNumber) <= 1)
            return type;
        var fault = to > from ? "is counted twice" : "has no inflation";
        throw new RefusalException(Invariant($"The index of '{type.Name}' runs to {to:yyyy-MM-dd}, and its inflation from ")
            + Invariant($"{from:yyyy-MM-dd}, so the time between them {fault}. Give both the same date."));
    }

    public static IEnumerable<Warning> Warnings(Scenario scenario, RatedScenario rated, Dataset past)
    {
        (double First, double Last)? years = scenario.Policies.Year is { } column && past.Has(column)
            ? past[column].Numbers().Extremes()
            : null;
        if (years is not { First: >= 1900 and <= 2200, Last: <= 2200 })
            years = null;
        bool AreOfPolicies(List<Rater> sources) => sources.Exists(source => source.Observed is { Data: null });
        var costs = rated.Types.Select(type => OfCost(type.Type, AreOfPolicies(type.Cost) && !HoldsAny(type.Cost) ? years : null));
        var trends =
            from frequency in rated.Frequencies
            where AreOfPolicies(frequency.Sources) && !HoldsAny(frequency.Sources) && frequency.Frequency.Level is null
            select Outside($"The trend of the {frequency.Name}", frequency.Frequency.Trend, years, "its claims are of");
        return costs.Concat(trends).OfType<string>().Select(message => new Warning("dates-disagree", message));
    }

    // A column that is held, such as the year, may put the figures at any date.
    private static bool HoldsAny(List<Rater> sources) => sources.Exists(source => source.Source is ModelSource { Hold.Count: > 0 });

    private static string? OfCost(ClaimType type, (double First, double Last)? years)
    {
        var subject = $"The inflation of '{type.Name}'";
        var projection = type.Projection;
        if (type.Adjustments.IndexDates is { SettlementMonths: var delay })
        {
            return projection.From is null || delay == projection.SettlementMonths ? null
                : Invariant($"{subject} allows {projection.SettlementMonths} months for settlement, and its index {delay}. ")
                + "Unless claims will take another time to settle than they did, give both the same delay.";
        }
        if (type.Adjustments.Index.Count == 0)
            return Outside(subject, projection, years, "its costs are not indexed, and are of");
        var unchanged = type.Adjustments.Index.Where(year => year.Value == 1).Select(year => (double)year.Key).ToArray();
        return unchanged.Length == 0
            ? null
            : Outside(subject, projection, unchanged.Extremes(), "its index leaves the costs at the level of");
    }

    private static string? Outside(string subject, Projection projection, (double First, double Last)? years, string ground)
    {
        if (projection is not { From: { } from, Rate: not 0 } || years is not var (first, last))
            return null;
        var start = RatingPeriod.InYears(from);
        if (start >= first - 0.01 && start <= last + 1 + projection.SettlementMonths / 12)
            return null;
        var span = first == last ? Invariant($"{first}") : Invariant($"{first} to {last}");
        var fault = start < first ? "is counted twice" : "is left out";
        return Invariant($"{subject} runs from {from:yyyy-MM-dd}, but {ground} {span}, so the time between {fault}. ")
            + "Start it from the date at which the figures stand.";
    }
}
