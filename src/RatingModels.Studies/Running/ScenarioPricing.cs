namespace RatingModels.Studies;

/// <summary>What a frequency is multiplied by once it is fitted.</summary>
/// <param name="Rescaling">What brings it to its stated level; null if it has none.</param>
/// <param name="Trend">Its trend.</param>
internal sealed record FrequencyScale(double? Rescaling, Projected Trend)
{
    public double Factor => (Rescaling ?? 1) * Trend.Factor;
}

/// <summary>Works out a scenario's office premiums.</summary>
internal sealed class ScenarioPricing
{
    private readonly Scenario scenario;
    private readonly RatedScenario rated;
    private readonly Dictionary<RatedFrequency, FrequencyScale> scales = [];

    /// <summary>Prices the standing business, which also sets the level of any frequency that is rescaled.</summary>
    public ScenarioPricing(Scenario scenario, RatedScenario rated, Business business, List<Warning> warnings)
    {
        this.scenario = scenario;
        this.rated = rated;
        var frequencies = Frequencies(business.Table, Purpose.Business, warnings);
        foreach (var (frequency, rates) in frequencies)
            scales[frequency] = Scale(frequency, rates.Total(business.Weights) / business.Weights.Total());
        frequencies = Scaled(frequencies);
        Premiums = Price(business, frequencies, Purpose.Business, warnings);
        Handled = [.. HandledClaims.Of(scenario, rated).Select(frequency => (frequency, frequencies[frequency]))];
        if (scenario.Expenses.AreIllustrative)
        {
            warnings.Add(new("illustrative-expenses",
                "The expenses are illustrative, not the insurer's own. Replace them before these premiums are used."));
        }
        RefuseNil(business, warnings);
    }

    /// <summary>The office premiums of the standing business.</summary>
    public OfficePremiums Premiums { get; }

    /// <summary>The frequencies that bear the expense of a claim, with their rates for the standing business.</summary>
    public IReadOnlyList<(RatedFrequency Frequency, double[] Rates)> Handled { get; }

    public IReadOnlyDictionary<RatedFrequency, FrequencyScale> Scales => scales;

    /// <summary>The rescalings and trends that the frequencies were given.</summary>
    public IEnumerable<Projected> Trends()
    {
        foreach (var frequency in rated.Frequencies)
        {
            if (scales[frequency].Rescaling is { } factor)
                yield return new(Invariant($"{frequency.Name}, rescaled to {frequency.Frequency.Level}"), null, null, factor);
            if (frequency.Frequency.Trend != Projection.None)
                yield return scales[frequency].Trend;
        }
    }

    /// <summary>The office premiums of other risks, on the same basis.</summary>
    public double[] Try(Dataset risks, List<Warning> warnings)
    {
        var trial = new Business(risks, RowArrays.Filled(risks.RowCount, 1));
        return Price(trial, Scaled(Frequencies(risks, Purpose.Trial, warnings)), Purpose.Trial, warnings).Values;
    }

    private Dictionary<RatedFrequency, double[]> Frequencies(Dataset rows, Purpose purpose, List<Warning> warnings) =>
        rated.Frequencies.ToDictionary(frequency => frequency, frequency => Rater.Rates(frequency.Sources, rows, purpose, warnings));

    private Dictionary<RatedFrequency, double[]> Scaled(Dictionary<RatedFrequency, double[]> frequencies) => frequencies.ToDictionary(
        pair => pair.Key,
        pair => scales[pair.Key].Factor is not 1 and var factor ? Array.ConvertAll(pair.Value, rate => rate * factor) : pair.Value);

    private FrequencyScale Scale(RatedFrequency frequency, double mean)
    {
        var trend = frequency.Frequency.Trend;
        return trend.SettlementMonths == 0
            ? new(frequency.Frequency.Level / mean, trend.Apply(frequency.Name, scenario.Period))
            : throw new RefusalException(
                $"The trend of the {frequency.Name} runs to the accident, so it has no settlement delay. Leave that out.");
    }

    private OfficePremiums Price(Business risks, Dictionary<RatedFrequency, double[]> frequencies, Purpose purpose, List<Warning> warnings)
    {
        PremiumPart Part(RatedType type) => new(
            type.Frequency is null ? null : frequencies[type.Frequency],
            Rater.Rates(type.Cost, risks.Table, purpose, warnings),
            type.Type.Projection.Apply(type.Type.Name, scenario.Period, scenario.InvestmentReturn));
        var counted = HandledClaims.Of(scenario, rated).ConvertAll(frequency => frequencies[frequency]);
        var handled = counted is [var only] ? only : new double[risks.Weights.Length];
        if (counted.Count > 1)
            counted.ForEach(rates => Dense.AddMultiple(handled, rates, 1));
        return new OfficePremiums(risks.Table, risks.Weights, [.. rated.Types.Select(Part)], handled, scenario.Expenses);
    }

    private void RefuseNil(Business business, List<Warning> warnings)
    {
        var weights = business.Weights;
        var nil = 1e-6 * Premiums.Income / weights.Total();
        var row = RowLoops.First(weights.Length, row => weights[row] > 0 && !(Premiums.Values[row] > nil));
        if (row < 0)
            return;
        var causes = warnings.Where(warning => warning.Code is "no-claims" or "separation").Select(warning => warning.Message).Take(2);
        throw business.Table.RowRefusal(row, $"the office premium is nil, and no tariff can charge that. {string.Join(" ", causes)}");
    }
}
