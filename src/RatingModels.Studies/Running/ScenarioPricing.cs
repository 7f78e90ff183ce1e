namespace RatingModels.Studies;

/// <summary>Works out a scenario's office premium for each row of its standing business.</summary>
internal sealed class ScenarioPricing(Scenario scenario, Dataset business, double[] weights, List<Warning> warnings)
{
    private readonly List<Projected> trends = [];

    /// <summary>The rescalings and trends that the frequencies were given.</summary>
    public IReadOnlyList<Projected> Trends => trends;

    public OfficePremiums Premiums(List<Rater>? shared, List<RatedType> types)
    {
        var common = shared is null ? null : Frequencies(scenario.Frequency!, shared, "frequency");
        double[]? FrequencyOf(RatedType rated) => rated.Type switch
        {
            { Frequency: { } own } => Frequencies(own, rated.Frequency!, $"{rated.Type.Name} frequency"),
            { IsPurePremium: true } => null,
            _ => common,
        };
        var parts = types.ConvertAll(rated => new PremiumPart(
            FrequencyOf(rated),
            Rater.Rates(rated.Cost, business, arePast: false, warnings),
            rated.Type.Projection.Apply(rated.Type.Name, scenario.Period, scenario.InvestmentReturn)));

        var premiums = new OfficePremiums(business, weights, parts, AllClaims(common, parts), scenario.Expenses);
        if (scenario.Expenses.AreIllustrative)
        {
            warnings.Add(new("illustrative-expenses",
                "The expenses are illustrative, not the insurer's own. Replace them before these premiums are used."));
        }

        RefuseNil(premiums);
        return premiums;
    }

    // The frequency that bears the expense of a claim.
    private double[] AllClaims(double[]? common, List<PremiumPart> parts)
    {
        // With a file of claims, a shared frequency already counts those of the types that have their own.
        if (common is not null && scenario.Policies.Claims is not null)
            return common;
        var counted = parts.Select(part => part.Frequency).Append(common).OfType<double[]>().Distinct().ToList();
        if (counted.Count == 0 && scenario.Expenses.PerClaim > 0)
        {
            throw new RefusalException("An expense for each claim needs a frequency, and a pure premium has none. "
                + "Give a frequency too, or leave that expense out.");
        }

        return counted.Aggregate(new double[weights.Length], (sum, next) => RowArrays.Make(sum.Length, row => sum[row] + next[row]));
    }

    private void RefuseNil(OfficePremiums premiums)
    {
        var nil = 1e-6 * premiums.Income / weights.Total();
        var row = Enumerable.Range(0, weights.Length).FirstOrDefault(row => weights[row] > 0 && !(premiums.Values[row] > nil), -1);
        if (row < 0)
            return;
        var causes = warnings.Where(warning => warning.Code is "no-claims" or "separation").Select(warning => warning.Message).Take(2);
        throw business.RowRefusal(row, $"the office premium is nil, and no tariff can charge that. {string.Join(" ", causes)}");
    }

    private double[] Frequencies(Frequency frequency, List<Rater> raters, string name)
    {
        if (frequency.Trend.SettlementMonths > 0)
            throw new RefusalException($"The trend of the {name} runs to the accident, so it has no settlement delay. Leave that out.");
        var (rates, trend) = (Rater.Rates(raters, business, arePast: false, warnings), frequency.Trend.Apply(name, scenario.Period));
        var rescaling = frequency.Level * weights.Total() / rates.Total(weights);
        if (rescaling is { } factor)
            trends.Add(new Projected(Invariant($"{name}, rescaled to {frequency.Level}"), null, null, factor));
        if (frequency.Trend != Projection.None)
            trends.Add(trend);
        Dense.Scale(rates, (rescaling ?? 1) * trend.Factor);
        return rates;
    }
}
