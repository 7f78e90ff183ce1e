namespace RatingModels.Studies;

/// <summary>Finds the settings that reach no price. One whose loss changes the price is refused, and the rest are warned of.</summary>
internal static class IdleSettings
{
    public static IReadOnlyList<RateSource> RequireEachReached(IReadOnlyList<RateSource> sources)
    {
        if (Enumerable.Range(0, sources.Count).FirstOrDefault(at => SourceScope.Of(sources, at).IsHidden, -1) is >= 0 and var index)
        {
            throw new RefusalException(Invariant($"Source {index + 1} of the list prices nothing, as an earlier one takes all its risks. ")
                + "Put the source with the narrower 'where' first.");
        }
        return sources;
    }

    public static Scenario RequireSharedFrequencyUsed(Scenario scenario)
    {
        if (scenario.Frequency is not { } shared || IsSharedFrequencyUsed(scenario))
            return scenario;
        List<string> settings =
        [
            .. If(shared.Development.Count > 0, "development"),
            .. If(shared.Level is not null, "level"),
            .. If(shared.Trend != Projection.None, "trend"),
        ];
        return settings.Count == 0 ? scenario : throw new RefusalException(
            $"No claim type takes the shared frequency, so its {Names.List(settings)} would reach no price. "
            + "Give each type's own frequency those settings, or a pure premium its own development and inflation, and remove this one.");
    }

    public static IEnumerable<Warning> Warnings(Scenario scenario) =>
        OfSharedFrequency(scenario).Concat(OfProjections(scenario)).Concat(OfExpenses(scenario.Expenses))
            .Select(message => new Warning("idle-setting", message));

    private static string[] If(bool condition, string text) => condition ? [text] : [];

    // A pure premium's claims bear their expenses through the shared frequency.
    private static bool IsSharedFrequencyUsed(Scenario scenario) =>
        scenario.ClaimTypes.Any(type => type.TakesSharedFrequency || (type.IsPurePremium && scenario.Expenses.PerClaim > 0));

    private static IEnumerable<string> OfSharedFrequency(Scenario scenario)
    {
        if (scenario.Frequency is not { } shared)
            yield break;
        if (!IsSharedFrequencyUsed(scenario))
            yield return "No claim type takes the shared frequency, so it is fitted and not used. Remove it.";
        var isForExpensesAlone = !scenario.ClaimTypes.Any(type => type.TakesSharedFrequency);
        foreach (var type in scenario.ClaimTypes.Where(type => !type.TakesSharedFrequency))
        {
            var hasTrend = (type.Frequency?.Trend ?? type.Projection) != Projection.None;
            var hasDevelopment = (type.Frequency?.Development ?? type.Adjustments.Development).Count > 0;
            List<string> missed =
            [
                .. If(shared.Development.Count > 0 && !hasDevelopment, "development"),
                .. If(shared.Level is not null && isForExpensesAlone && type.Frequency?.Level is null, "level"),
                .. If(shared.Trend != Projection.None && (!hasTrend || (isForExpensesAlone && type.IsPurePremium)), "trend"),
            ];
            if (missed.Count > 0)
            {
                yield return $"The cost of '{type.Name}' does not take the shared frequency, and so goes without its {Names.List(missed)}. "
                    + "Give the type its own.";
            }
        }
    }

    private static IEnumerable<string> OfProjections(Scenario scenario)
    {
        var frequencies = scenario.ClaimTypes.Select(type => type.Frequency).Append(scenario.Frequency).OfType<Frequency>();
        var projections = scenario.ClaimTypes.Select(type => type.Projection).Concat(frequencies.Select(frequency => frequency.Trend));
        if (scenario.Period is { } period && projections.All(projection => projection.From is null))
        {
            yield return Invariant($"Nothing is projected to the rating period from {period.Start:yyyy-MM-dd}, as no inflation or trend ")
                + "has a date to run from. Give one with 'from', or leave the period out.";
        }
        if (scenario.InvestmentReturn != 0
            && scenario.ClaimTypes.Where(type => type.Projection.Factor is not null).ToList() is [_, ..] whole)
        {
            yield return $"The investment return does not reach {Names.List(whole.Select(type => type.Name))}, whose factor is given "
                + "outright. Allow for it in the factor, or give a rate and dates.";
        }
    }

    private static IEnumerable<string> OfExpenses(Expenses expenses) =>
    [
        .. If(expenses.Inflation != 0 && expenses.Amounts(1) == 0,
            "The inflation of expenses does nothing, as none is an amount. Give the amounts, or leave it out."),
        .. If(expenses.YearsToLapse != 1 && expenses.NewBusiness + expenses.Lapse == 0,
            "The years to lapse do nothing without an expense of new business or of a lapse. Give one, or leave them out."),
    ];
}
