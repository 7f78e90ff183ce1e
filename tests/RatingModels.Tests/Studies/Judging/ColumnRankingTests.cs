using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class ColumnRankingTests : StudyFolder
{
    private static readonly List<Policy> Book = Draw();

    [Test]
    public void A_factor_gains_Pearsons_chi_square_less_two_for_each_parameter()
    {
        var mean = Book.Sum(policy => policy.Claims) / Book.Sum(policy => policy.Years);
        var chiSquare = Book.GroupBy(policy => policy.Area).Sum(area =>
            Math.Pow(area.Sum(policy => policy.Claims - (mean * policy.Years)), 2) / area.Sum(policy => mean * policy.Years));
        var spread = Book.Sum(policy => Math.Pow(policy.Claims - (mean * policy.Years), 2)) / Book.Sum(policy => policy.Claims)
            * Book.Count / (Book.Count - 1);
        Assert.That(Rank("1").Single(column => column.Name == "area").Gain, Is.EqualTo(chiSquare - (4 * Math.Max(1, spread))).Within(1e-6));
    }

    [Test]
    public void A_column_in_the_model_is_worth_all_its_terms()
    {
        var whole = Open("area * fuel + band(age, 30)").Models[0].Fit;
        var without = Open("fuel + band(age, 30)").Models[0].Fit;
        var spread = Book.Zip(whole.RowRates).Sum(row => Math.Pow(row.First.Claims - (row.Second * row.First.Years), 2))
            / whole.FittedTotal * Book.Count / (Book.Count - 7);
        Assert.That(
            Rank("area * fuel + band(age, 30)").Single(column => column.Name == "area").Gain,
            Is.EqualTo(without.Deviance - whole.Deviance - (8 * Math.Max(1, spread))).Within(1e-4));
    }

    [TestCase("irls")]
    [TestCase("wls")]
    public void Real_factors_lead_and_what_must_not_be_rated_comes_last(string method)
    {
        var columns = Rank("area", method);
        Assert.That(columns.Take(4).Select(column => column.Name), Is.EquivalentTo(["area", "age", "fuel", "postcode"]));
        Assert.That(columns.Where(column => column.Name is "noise" or "agent").Select(column => column.Gain), Has.All.LessThan(5));
        Assert.That(columns.TakeLast(8).Select(column => $"{column.Name}: {column.Objection}"), Is.EquivalentTo(
        [
            "serial: an identifier", "years: the exposure", "claims: the response", "paid: an outcome of the claims",
            "sex: the law may forbid it", "long: a coordinate of postcode", "lat: a coordinate of postcode", "same: the same in every row",
        ]));
    }

    [TestCase("fuel", "^fuel$")]
    [TestCase("age", @"^band\(age(, \d\d){6,7}\)$")]
    [TestCase("noise", @"^band\(noise(, \d+[05]0){7}, missing = level\)$")]
    [TestCase("agent", @"^smooth\(agent, order = 0\)$")]
    [TestCase("postcode", @"^spatial\(postcode, long, lat\)$")]
    public void The_term_for_a_column_suits_it_and_can_be_fitted(string column, string pattern)
    {
        var term = CandidateColumn.TermFor(Open("area").Models[0], column);
        Assert.That(term, Does.Match(pattern));
        Assert.That(Open($"area + {term}").Models[0].Fit.Converged);
    }

    [Test]
    public void The_best_pair_is_the_true_one_and_gains_about_what_a_refit_does()
    {
        var study = Open("area + fuel + band(age, 30)");
        var best = ColumnRanking.Pairs(study.Scenario, study.Models[0], "fuel", Workers.Default)[0];
        var paired = Open("area * fuel + band(age, 30)");
        Assert.That(best.Name, Is.EqualTo("area"));
        Assert.That(best.Gain, Is.EqualTo(study.Models[0].Fit.Aic - paired.Models[0].Fit.Aic).Within(10).Percent);
        Assert.That(
            ColumnRanking.Pairs(paired.Scenario, paired.Models[0], "fuel", Workers.Default).Select(column => column.Name),
            Is.EquivalentTo(["age", "noise"]));
    }

    private static List<Policy> Draw()
    {
        var random = new Random(3);
        Policy Next(int _)
        {
            var policy = new Policy(random.Next(3), random.Next(2), random.Next(18, 70), random.Next(100), 0.5 + (random.Next(2) / 2.0));
            var mean = 0.15 * policy.Years * (1 + policy.Area) * (policy.Age < 30 ? 2 : 1) * (0.3 + (policy.Place / 70.0))
                * (policy is { Fuel: 1, Area: 2 } ? 2 : 1);
            return policy with { Claims = Enumerable.Range(0, 100).Count(_ => random.NextDouble() < mean / 100) };
        }

        return [.. Enumerable.Range(0, 5000).Select(Next)];
    }

    private List<RankedColumn> Rank(string terms, string method = "irls")
    {
        var study = Open(terms, method);
        return ColumnRanking.Of(study.Scenario, study.Models[0], Workers.Default);
    }

    private FittedStudy Open(string terms, string method = "irls")
    {
        var random = new Random(4);
        string Line(Policy policy, int row) =>
            Invariant($"{row},{policy.Years},{policy.Claims},{policy.Claims * random.Next(100, 900)},A{policy.Area},F{policy.Fuel},")
            + Invariant($"{policy.Age},{(row % 50 == 0 ? null : (int?)random.Next(1000, 9000))},G{random.Next(500)},{"MF"[row % 2]},")
            + Invariant($"{1000 + policy.Place},{4 + (policy.Place % 10 / 8.0)},{50 + (policy.Place / 10 / 8.0)},x\n");
        Write("policies.csv",
            "serial,years,claims,paid,area,fuel,age,noise,agent,sex,postcode,long,lat,same\n" + string.Concat(Book.Select(Line)));
        var path = Write("study.yaml", $$$"""
            version: 2
            policies: {file: policies.csv, exposure: years}
            frequency: {formula: "claims ~ {{{terms}}}", family: poisson, method: {{{method}}} }
            claim_types: {all: {cost: {value: 100}} }
            points: {factors: [area]}
            """);
        return new LiveStudy().Fit(StudyDocument.Open(path), Workers.Default);
    }

    private sealed record Policy(int Area, int Fuel, int Age, int Place, double Years, int Claims = 0);
}
