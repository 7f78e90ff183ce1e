namespace RatingModels.Studies;

/// <summary>Finds the frequencies that between them count each claim once, for the expense of handling it.</summary>
internal static class HandledClaims
{
    public static List<RatedFrequency> Of(Scenario scenario, RatedScenario rated)
    {
        // A pure premium counts no claims, so the shared frequency stands for its claims too.
        var isSharedNeeded = rated.Types.Any(type => type.Type.Frequency is null);
        var frequencies = rated.Frequencies.Where(frequency => frequency.Owner is not null || isSharedNeeded).ToList();
        if (scenario.Policies.Claims is not null && frequencies.Find(CountsAll) is { } whole)
            return [whole];
        return [.. frequencies.DistinctBy(frequency => Counted(frequency) is { IsJoined: false } column ? column : (object)frequency)];
    }

    /// <summary>Refuses, or warns of, an expense for each claim that would pass over the claims of a pure premium.</summary>
    public static IEnumerable<Warning> Check(Scenario scenario, RatedScenario rated, Portfolio portfolio)
    {
        var pure = scenario.ClaimTypes.Where(type => type.IsPurePremium).Select(type => type.Name).ToList();
        if (scenario.Expenses.PerClaim == 0 || pure.Count == 0)
            return [];
        var handled = Of(scenario, rated);
        var hasClaimsFile = scenario.Policies.Claims is not null;
        var isSharedForThem = rated.Shared is not null && !scenario.ClaimTypes.Any(type => type.TakesSharedFrequency);
        if (isSharedForThem || (hasClaimsFile && handled.Exists(CountsAll)))
            return [];
        var problem = $"The expense for each claim, per_claim, needs a frequency, and the pure premium of {Names.List(pure)} has none.";
        bool HasClaims(string type) => portfolio.WithClaims(type, new Adjustments()).Table[Claims.CountColumn].Numbers().Total() > 0;
        if (handled.Count == 0 || (scenario.Policies.Claims?.Type is not null && pure.Exists(HasClaims)))
            throw new RefusalException($"{problem} Give a shared frequency of all claims too, or leave that expense out.");
        return [new("expense-not-charged",
            $"{problem} Unless another frequency counts those claims, allow for their handling in its cost.")];
    }

    private static Observed? Counted(RatedFrequency frequency) => frequency.Sources[0].Observed;

    private static bool CountsAll(RatedFrequency frequency) =>
        frequency.Owner is null || (Counted(frequency) is { Data: null } column && Names.Match(column.Column, Claims.AllColumn));
}
