namespace RatingModels.Studies;

/// <summary>What some past policies would pay for a unit of exposure.</summary>
/// <param name="Rates">Each one's premium; NaN where it is not known.</param>
/// <param name="Notes">What a reader must know of them, such as the rows with a level that the tariff lacks.</param>
internal sealed record PastPremiums(double[] Rates, IReadOnlyList<string> Notes)
{
    /// <summary>By a tariff. The past may have levels that are no longer written, which take the base level's price.</summary>
    public static PastPremiums By(Tariff tariff, Dataset policies, string which)
    {
        using var host = Host.Without(Setting.UnseenAtDearest);
        if (tariff.Factors.FirstOrDefault(factor => !policies.Has(factor.Name)) is { } missing)
            throw new RefusalException($"{which} rates on '{missing.Name}', which the past policies do not have.");
        try
        {
            var notes = new List<string>();
            var pricing = tariff.Price(WithinCurves(tariff, policies, notes), unseen: UnseenLevels.Base);
            notes.AddRange(pricing.Warnings.Except(policies.Warnings).Select(warning => warning.Message));
            return new([.. pricing.Premiums], notes.ConvertAll(note => $"{which}: {note}"));
        }
        catch (RefusalException refusal)
        {
            throw refusal.Reworded($"{which} cannot price the past policies. {refusal.Message}");
        }
    }

    public static PastPremiums Today(Scenario scenario, Dataset policies, SharedWork work)
    {
        var spec = scenario.Existing?.ToSpec(work)
            ?? throw new RefusalException("The study does not give today's rates, under 'existing'.");
        if (spec.Tariff is { } tariff)
            return By(tariff, policies, "Today's tariff");

        // A like-named column in another file may be what was charged in the past, or for part of a year.
        if (!policies.Has(spec.Column!) || (scenario.StandingBusiness is { } business && !IsPolicies(business, scenario.Policies)))
        {
            throw new RefusalException(
                "Today's premiums are known for the standing business alone. Today's tariff would price the past too.");
        }

        var rates = Array.ConvertAll(policies[spec.Column!].Numbers(), rate => rate > 0 ? rate : double.NaN);
        var unknown = rates.Count(double.IsNaN);
        var note =
            Invariant($"{unknown:N0} of the {rates.Length:N0} past rows have no premium today, and are left out of today's figures.");
        return new(rates, unknown > 0 ? [note] : []);
    }

    /// <summary>A manual's curves; none for points.</summary>
    public static IEnumerable<RateCurve> Curves(Tariff tariff) => (tariff as RateManual)?.Perils.SelectMany(peril => peril.Curves) ?? [];

    // A curve ends with the business that it was fitted to, and one past policy beyond that should not cost the whole exhibit.
    private static Dataset WithinCurves(Tariff tariff, Dataset policies, List<string> notes)
    {
        foreach (var curves in Curves(tariff).Where(curve => !curve.IsPerUnit).GroupBy(curve => curve.Factor))
        {
            var factor = curves.Key;
            var lowest = curves.Max(curve => curve.Lowest);
            var highest = Math.Max(lowest, curves.Min(curve => curve.Highest));
            var numbers = factor.Source.Evaluate(policies);
            var beyond = policies.CountOf(policies.RowsWhere(row => numbers[row] < lowest || numbers[row] > highest));
            if (beyond == 0)
                continue;
            var within = Array.ConvertAll(numbers, number => Math.Clamp(number, lowest, highest));
            policies = policies.With(new NumberColumn(factor.Name, within));
            notes.Add(Invariant($"'{factor.Name}' is beyond its curve, from {lowest} to {highest}, in {beyond:N0} of the rows. ")
                + "They are priced at the nearer end.");
        }
        return policies;
    }

    private static bool IsPolicies(StandingBusinessData business, Policies policies) =>
        business.Data.Path == policies.Data.Path && business.Data.Table == policies.Data.Table
        && business.Data.Address == policies.Data.Address
        && (business.Weight is null || Names.Match(business.Weight, policies.Exposure));
}
