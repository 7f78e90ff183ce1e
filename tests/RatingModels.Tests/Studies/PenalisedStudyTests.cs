using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Penalised terms in a study and in a stream, on policies of which some have no age.</summary>
internal sealed class PenalisedStudyTests : StudyFolder
{
    private const string Frequency = "claims ~ smooth(age) + smooth(worth) + smooth(zone, order = 0) + smooth(age, zone)";

    [SetUp]
    public void WritePolicies()
    {
        var random = new Random(5);
        var lines =
            Enumerable.Range(0, 600).Select(row => (Age: row % 20 == 0 ? default(int?) : random.Next(20, 40), Claims: random.Next(3)))
            .Select((policy, row) => FormattableString.Invariant(
                $"{policy.Age},{random.Next(100, 900)},{"ABC"[row % 3]},2020,1,{policy.Claims},{policy.Claims * random.Next(500, 900)}"));
        Write("policies.csv", string.Join('\n', lines.Prepend("age,worth,zone,year,years,claims,cost")));
    }

    [Test]
    public void A_stream_learns_the_same_bands_and_strengths()
    {
        var spec = new ModelSpec(Frequency, Family.Poisson) { Exposure = "years" };
        var whole = spec.Fit(Extract.Read(PathOf("policies.csv")));
        var streamed = spec.FitFile(PathOf("policies.csv"));
        Assert.That(streamed.Coefficients.Select(level => level.Level), Is.EqualTo(whole.Coefficients.Select(level => level.Level)));
        Assert.That(streamed.Solution.Coefficients, Is.EqualTo(whole.Solution.Coefficients).Within(1e-6));
        Assert.That(streamed.Aic, Is.EqualTo(whole.Aic).Within(1e-5));
    }

    [Test]
    public void A_study_gives_points_to_blanks()
    {
        var run = Run("{formula: \"cost ~ fuse(age, strength = 1)\", family: gamma, exposure: claims}");
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(TariffFile.Load(PathOf("results/tariff.json")).Factors[1].Levels, Is.EqualTo(["<30", ">=30", "(missing)"]));
    }

    [Test]
    public void One_way_costs_refuse_a_penalty() => Assert.That(
        Run("{one_way: [\"smooth(zone, order = 0)\"], amount: cost, claim_count: claims}").Error.ReplaceLineEndings(" "),
        Does.Contain("is a term of a model"));

    private Rating Run(string cost) => Rating.Run("run", Write("study.yaml", $$"""
        version: 1
        policies: {file: policies.csv, exposure: years, year: year}
        frequency: {formula: "{{Frequency}}", family: poisson}
        claim_types:
          all:
            cost: {{cost}}
        points:
          factors: [zone, "band(age, 30, missing = level)"]
        """), "--out", PathOf("results"));
}
