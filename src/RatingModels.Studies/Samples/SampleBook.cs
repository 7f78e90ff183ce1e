using static RatingModels.Studies.SampleTruth;

namespace RatingModels.Studies;

/// <summary>Draws a sample's policies and claims, and writes each as it is drawn.</summary>
internal sealed class SampleBook
{
    private const int PostcodesInArea = 100, StartDays = 1096;
    private static readonly DateOnly FirstStart = new(2022, 1, 1);
    private readonly Draws draws;
    private readonly TrueFactor postcodes;
    private readonly (string Name, TrueModel Frequency, TrueModel Cost, double Spread)[] types;

    public SampleBook(int seed)
    {
        draws = new Draws(seed);
        string[] names = [.. Areas.SelectMany(area =>
            Enumerable.Range(0, PostcodesInArea).Select(district => Invariant($"{char.ToUpperInvariant(area[0])}{district:00}")))];
        postcodes = new(Postcode, names, [.. Areas.SelectMany(_ => PostcodeRelativities())]);
        types = [("damage", DamageFrequency(postcodes), DamageCost, 0.8), ("injury", InjuryFrequency, InjuryCost, 1.4)];
    }

    /// <summary>The totals of what has been written.</summary>
    public SampleYears Years { get; } = new();

    /// <summary>Writes both files, and returns the number of claims.</summary>
    public int Write(int count, TextWriter policies, TextWriter claims, Workers workers)
    {
        policies.WriteLine($"policy,start_date,end_date,earned_years,{Age},{CarAge},{Group},{Area},{Postcode}");
        claims.WriteLine("claim,policy,accident_date,type,paid");
        var (levels, claimCount) = (new Dictionary<string, int>(), 0);
        for (var row = 0; row < count; row++)
        {
            if (row % RowChunks.Smallest == 0)
                workers.Report("Writing the sample", row, count);
            var (policy, start) = (Invariant($"P{row + 1:0000000}"), FirstStart.AddDays(draws.Below(StartDays)));

            // The anniversary of 29 February is 1 March. One policy in five stops early.
            var term = (start is { Month: 2, Day: 29 } ? start.AddDays(1) : start).AddYears(1).DayNumber - start.DayNumber;
            var days = draws.Uniform() < 0.2 ? 1 + draws.Below(term) : term;
            var years = (double)days / term;
            policies.WriteLine(Invariant($"{policy},{start:O},{start.AddDays(days - 1):O},{years:0.######},{DrawRisk(levels)}"));
            Years.AddPolicy(start, days, term, SampleRates.Charged(levels, start));
            foreach (var (name, frequency, cost, spread) in types)
            {
                // Exponential waits between accidents make their number Poisson.
                var expected = frequency.Rate(levels) * years;
                for (var at = draws.Exponential(); at < expected; at += draws.Exponential())
                {
                    var (accident, paid) = (start.AddDays((int)(days * at / expected)), cost.Rate(levels) * draws.Lognormal(spread));
                    claims.WriteLine(Invariant($"C{++claimCount:0000000},{policy},{accident:O},{name},{paid:0.00}"));
                    Years.AddClaim(accident, paid);
                }
            }
        }

        return claimCount;
    }

    public void WriteTruth(TextWriter truth)
    {
        truth.WriteLine("model,term,level,relativity");
        foreach (var model in types.SelectMany(type => new[] { type.Frequency, type.Cost }))
        {
            truth.WriteLine(Invariant($"{model.Name},(intercept),,{model.Base}"));
            model.WriteRelativities(truth);
        }
    }

    // A district is the square of a uniform draw, so a few are large and most are thin.
    private static double ShareOf(int district) => (Math.Sqrt(district + 1) - Math.Sqrt(district)) / Math.Sqrt(PostcodesInArea);

    // They average 1 over an area's business, so that the area's own relativity is the whole of its difference.
    private IEnumerable<double> PostcodeRelativities()
    {
        var raw = RowArrays.Make(PostcodesInArea, _ => draws.Lognormal(0.2));
        var mean = raw.Select((relativity, district) => relativity * ShareOf(district)).Sum();
        return raw.Select(relativity => Math.Round(relativity / mean, 4));
    }

    // The young live more in cities and drive older, smaller cars, so one-way tables mislead as they do in a real book.
    private string DrawRisk(Dictionary<string, int> levels)
    {
        var maturity = (draws.Uniform() + draws.Uniform()) / 2;
        var age = 18 + (int)(70 * Math.Pow(maturity, 1.4));
        var carAge = (int)Math.Min((4.5 - 2.5 * maturity) * (draws.Exponential() + draws.Exponential()), 30);
        var group = (int)Math.Clamp(1.3 + 2 * maturity + 1.2 * draws.Normal(), 0, Groups.Length - 1);
        var area = draws.Uniform() < 0.5 - 0.45 * maturity ? 0 : 1 + draws.Below(Areas.Length - 1);
        var postcode = area * PostcodesInArea + (int)(PostcodesInArea * Math.Pow(draws.Uniform(), 2));
        (levels[Age], levels[CarAge]) = (AgeEdges.Count(edge => edge <= age), CarAgeEdges.Count(edge => edge <= carAge));
        (levels[Group], levels[Area], levels[Postcode]) = (group, area, postcode);
        return Invariant($"{age},{carAge},{Groups[group]},{Areas[area]},{postcodes.Levels[postcode]}");
    }
}
