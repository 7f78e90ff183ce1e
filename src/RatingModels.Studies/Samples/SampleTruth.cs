namespace RatingModels.Studies;

/// <summary>A factor's true relativities in one model of the sample.</summary>
internal sealed record TrueFactor(string Name, string[] Levels, double[] Relativities);

/// <summary>A model of the sample: its rate at the base levels, and what multiplies that.</summary>
internal sealed record TrueModel(string Name, double Base, params TrueFactor[] Factors)
{
    public double Rate(Dictionary<string, int> levels)
    {
        var rate = Base;
        foreach (var factor in Factors)
            rate *= factor.Relativities[levels[factor.Name]];
        return rate;
    }

    public void WriteRelativities(TextWriter file)
    {
        foreach (var factor in Factors)
        {
            foreach (var (level, relativity) in factor.Levels.Zip(factor.Relativities))
                file.WriteLine(Invariant($"{Name},{factor.Name},{level},{relativity}"));
        }
    }
}

/// <summary>The models that a sample's claims are drawn from, and the study that fits the same ones.</summary>
internal static class SampleTruth
{
    public const string Age = "driver_age", CarAge = "vehicle_age", Group = "vehicle_group", Area = "area", Postcode = "postcode";

    public const string Study = """
        # A study of made-up data. Its models are the true ones: compare them with true-relativities.csv.
        version: 2
        title: Rate review of a made-up motor portfolio

        policies:
          file: policies.csv
          key: policy
          cover: {start: start_date, end: end_date}
        claims: {file: claims.csv, key: policy, amount: paid, type: type, accident: accident_date}

        claim_types:
          damage:
            frequency:
              formula: >-
                claim_count ~ band(driver_age, 25, 35, 50, 70) + band(vehicle_age, 3, 8)
                + vehicle_group + area + credible(postcode)
              family: poisson
              base: first
            cost:
              formula: claim_cost ~ band(vehicle_age, 3, 8) + vehicle_group
              family: gamma
              exposure: claim_count
              base: first
            inflation: {rate: 5%, years: 2}
          injury:
            frequency:
              formula: claim_count ~ band(driver_age, 25, 35, 50, 70) + area
              family: poisson
              base: first
            cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}
            cap: 100000
            inflation: {rate: 7%, years: 4}

        expenses: {share_of_premium: 25%, illustrative: true}

        existing: {tariff: current-rates.csv}

        rates:
          factors: &factors
            - band(driver_age, 25, 35, 50, 70)
            - band(vehicle_age, 3, 8)
            - vehicle_group
            - area
            - credible(postcode, 5)
          base: {driver_age: 35 to <50, vehicle_age: 3 to <8, vehicle_group: C, area: town}
          change: 8%  # chosen, instead of the full indication
          select:
            vehicle_group:
              E: {peril: damage, relativity: 1.65, reason: Phased in over three years}

        points:
          factors: *factors
          change: 8%
        """;

    public static readonly int[] AgeEdges = [25, 35, 50, 70], CarAgeEdges = [3, 8];
    public static readonly string[] Groups = ["A", "B", "C", "D", "E"], Areas = ["city", "rural", "suburb", "town"];
    private static readonly string[] Ages = ["<25", "25 to <35", "35 to <50", "50 to <70", ">=70"], CarAges = ["<3", "3 to <8", ">=8"];

    public static TrueModel DamageCost { get; } = new("damage cost", 1800,
        new(CarAge, CarAges, [1, 0.85, 0.7]), new(Group, Groups, [1, 1.1, 1.25, 1.45, 1.8]));

    public static TrueModel InjuryFrequency { get; } = new("injury frequency", 0.05,
        new(Age, Ages, [1, 0.55, 0.35, 0.3, 0.4]), new(Area, Areas, [1, 0.6, 0.8, 0.7]));

    public static TrueModel InjuryCost { get; } = new("injury cost", 12_000);

    public static TrueModel DamageFrequency(TrueFactor postcodes) => new("damage frequency", 0.25,
        new(Age, Ages, [1, 0.7, 0.55, 0.45, 0.6]), new(CarAge, CarAges, [1, 0.9, 0.75]), new(Group, Groups, [1, 1.05, 1.15, 1.3, 1.5]),
        new(Area, Areas, [1, 0.6, 0.85, 0.75]), postcodes);
}
