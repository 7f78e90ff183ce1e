namespace RatingModels.Studies;

/// <summary>Splits the past policies, and takes a scenario from its models to its tariff on the learning part alone.</summary>
internal static class LearningRun
{
    /// <summary>Whether each of the prepared policies is held out.</summary>
    /// <param name="past">The policies.</param>
    /// <param name="asked">The study's own split; null for the usual one, which is not made of rating cells.</param>
    public static bool[] Divide(PastExperience past, HoldOut? asked)
    {
        if (asked is { IsOff: true })
            throw new RefusalException("The study turns the test off, with 'hold_out'.");
        var policies = past.Scenario.Policies;
        List<string> reasons = [];
        if (asked is null && policies is { KeyColumn: null, Cover: null } && RatingCells.AreTooFewToHoldOut(past.Table, past.Exposure))
            reasons.Add(RatingCells.WhyNotHeldOut);
        if (past.Rated.Raters.Where(IsFromElsewhere).Select(rater => rater.Name).ToList() is [_, ..] elsewhere)
        {
            reasons.Add("Some figures come from other files or columns, which may rest on the claims that would be held out: "
                + $"{string.Join("; ", elsewhere)}.");
        }
        if (reasons.Count > 0)
            throw new RefusalException(string.Join(' ', reasons));
        var split = asked ?? new();
        return past.Portfolio.Condensed?.Drawn == split
            ? Array.ConvertAll(past.Portfolio.Table[CellPlan.HeldOutColumn].Numbers(), drawn => drawn == 1)
            : Array.ConvertAll(split.ToSplit(policies).Assign(past.Portfolio.Table), fold => fold == 0);
    }

    /// <summary>The tariff that the scenario gives if the held-out rows, and their claims, are not there.</summary>
    public static (Tariff Tariff, List<Warning> Doubts) Fit(PastExperience past, bool[] isHeldOut, IReadOnlyList<int> heldYears)
    {
        var learning = past.Portfolio.Part(RowLoops.Where(isHeldOut.Length, row => !isHeldOut[row]));
        try
        {
            var (tariff, warnings) = new ScenarioRun(ForLearning(past.Scenario, heldYears), past.Work.Apart("Hold-out")).Refit(learning);
            return (tariff, [.. warnings.Where(warning => warning.Code is "not-converged" or "unseen-levels")]);
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"The study cannot be fitted to the learning part alone. {refusal.Message}");
        }
    }

    private static bool IsFromElsewhere(Rater rater) => rater.Source is TableSource or ModelSource { Data: not null };

    // The learning part may lack a thin level that the business has, or a year that has a development factor.
    private static Scenario ForLearning(Scenario scenario, IReadOnlyList<int> heldYears)
    {
        ValueMap<int, double> Learnt(IReadOnlyDictionary<int, double> factors) => new(factors.Where(year => !heldYears.Contains(year.Key)));
        static RateSource[] Lenient(IEnumerable<RateSource> sources) =>
            [.. sources.Select(source => source is ModelSource model ? model with { Unseen = UnseenLevels.Base } : source)];
        Frequency? Changed(Frequency? frequency) =>
            frequency is null ? null : frequency with { Sources = Lenient(frequency.Sources), Development = Learnt(frequency.Development) };
        return scenario with
        {
            Frequency = Changed(scenario.Frequency),
            ClaimTypes =
            [
                .. scenario.ClaimTypes.Select(type => type with
                {
                    Frequency = Changed(type.Frequency),
                    Cost = Lenient(type.Cost),
                    Adjustments = type.Adjustments with { Development = Learnt(type.Adjustments.Development) },
                }),
            ],
        };
    }
}
