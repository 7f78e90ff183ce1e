using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class AccountTests : ReviewFixture
{
    private const string Policies = "policy,area,year,years,trust\n1,A,2021,1,2\n2,A,2021,1,2\n3,B,2021,1,2\n4,B,2021,1,2\n";
    private const string Joined = "claims: {file: claims.csv, key: policy, amount: paid}";

    [SetUp]
    public void WriteClaims() => Write("claims.csv", "policy,kind,paid\n1,damage,100\n2,damage,200\n3,damage,300\n3,injury,1400\n");

    [Test]
    public void A_right_weighted_model_reconciles()
    {
        var result =
            Run(Policies, Joined, "claim_types: {all: {pure_premium: {formula: claim_cost ~ area, family: quasi-poisson, weight: trust}}}");
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(500).Within(1e-6));
        Assert.That(result.Costs.Lines.Single().Actual, Is.EqualTo(2000));
        Assert.That(result.Costs.Lines.Single().Difference, Is.Zero.Within(1e-6));
    }

    [TestCase("years", 1000)]
    [TestCase("trust", null)]
    public void A_weight_on_the_joined_total_is_put_right_or_refused(string weight, double? premium)
    {
        ScenarioResult Weighted() => Run(Policies.Replace("2021,1,", "2021,0.5,", StringComparison.Ordinal), Joined,
            $"claim_types: {{all: {{pure_premium: {{formula: claim_cost ~ area, family: quasi-poisson, weight: {weight}}}}}}}");
        if (premium is null)
            Assert.That(Weighted, Throws.TypeOf<RefusalException>().With.Message.Contains("exposure, and no weight"));
        else
            Assert.That(Weighted().Premiums.Average.RiskPremium, Is.EqualTo(premium).Within(1e-6));
    }

    [Test]
    public void A_weight_on_a_count_of_claims_is_taken_as_its_exposure()
    {
        var result = Run(Cells, "frequency: {formula: claims ~ area, family: poisson, weight: years}", $"claim_types: {{all: {{{Cost}}}}}");
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(100).Within(1e-6));
        Assert.That(Codes(result), Does.Contain("weight-on-total"));
    }

    [TestCase("cost", true, "weight", "weight-on-total")]
    [TestCase("cost", false, "weight", null)]
    [TestCase("average_cost", false, "weight", null)]
    [TestCase("average_cost", false, "exposure", "exposure-on-average")]
    [TestCase("cost", false, "exposure", "exposure-on-average")]
    [TestCase("cost", true, "exposure", null)]
    public void The_data_says_whether_a_cost_is_a_total(string column, bool isTotal, string volume, string? code)
    {
        var rows = Enumerable.Range(1, 20).Select(claims =>
            Invariant($"{"AB"[claims % 2]},2021,{10 * claims + 3},{claims},{(900 + 37 * (claims % 7)) * (isTotal ? claims : 1)}\n"));
        var result = Run($"area,year,years,claims,{column}\n{string.Concat(rows)}", Frequency,
            $"claim_types: {{all: {{cost: {{formula: {column} ~ 1, family: gamma, {volume}: claims}}}}}}");
        Assert.That(Codes(result).Intersect(["weight-on-total", "exposure-on-average"]), Is.EqualTo(code is null ? [] : new[] { code }));
    }

    [Test]
    public void A_given_cost_is_held_to_its_type_s_claims()
    {
        var result = Run(Policies, Joined.Replace("}", ", type: kind}", StringComparison.Ordinal),
            "frequency: {formula: claim_count ~ 1, family: poisson}", "claim_types: {damage: {cost: 150}, injury: {cost: 1400}}");
        Assert.That(result.Costs.Lines.Select(line => line.Actual), Is.EqualTo(new[] { 600, 1400 }));
        Assert.That(result.Costs.Lines.Select(line => line.Modelled), Is.EqualTo(new[] { 600, 5600 }).Within(1e-6));
        Assert.That(Said(result, "cost-not-reconciled"), Does.Contain("all 4 claims and not the 1 of 'injury'").And.Not.Contain("damage"));
    }

    [Test]
    public void Given_figures_are_held_together_to_claims_that_have_no_type()
    {
        var result = Run(Policies, Joined, "frequency: 0.5", "claim_types: {damage: {cost: 150}, injury: {cost: 350}}");
        Assert.That(result.Costs.Lines[^1], Is.EqualTo(new CostLine("cost of all claim types", 1000, 2000)));
        Assert.That(result.Costs.Claims.Single(), Is.EqualTo(new CostLine("frequency", 2, 4)));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-6));
    }

    [Test]
    public void Rows_that_a_model_excludes_stay_in_the_actual_cost()
    {
        var result = Run(Cells + "B,2022,0,10,25000\n", "frequency: {formula: claims ~ area, family: poisson, bad_rows: exclude}",
            $"claim_types: {{all: {{{Cost}}}}}");
        Assert.That(result.Costs.Lines.Single().Actual, Is.EqualTo(125_000));
        Assert.That(result.Costs.Claims.Single().Actual, Is.EqualTo(110));
        Assert.That(Said(result, "cost-not-reconciled"), Does.Contain("cost 25,000 are left out"));
    }

    [Test]
    public void Each_step_to_the_income_has_the_amount_that_arithmetic_gives()
    {
        Write("business.csv", "area,policies\nA,1000\nB,1000\n");
        var result = Run(Cells + "C,2022,100,5,7000\n",
            "policies: {file: cells.csv, exposure: years, year: year, keep: area != 'C'}",
            "standing_business: {file: business.csv, weight: policies}",
            "frequency: {formula: claims ~ area, family: poisson, trend: {factor: 0.9}}",
            $"claim_types: {{all: {{{Cost}, index: {{2021: 1.2, 2022: 1}}, inflation: {{rate: 21%, years: 1}}}}}}",
            "investment_return: 10%",
            "expenses: {share_of_premium: 20%, renewal: 5}");
        // A claim costs 1,098; the frequencies are 1/15 and 0.15.
        var business = 1098 * (1000 / 15.0 + 150);
        var projected = business * 0.9 * 1.1;
        double[] amounts =
        [
            107_000, -7000, 9800, 109_800, business - 219_600, -0.1 * business, 0.9 * business * 0.21, -0.9 * business * 0.11, 10_000,
            (projected + 10_000) / 4,
        ];
        Assert.That(result.Income.Lines.Take(amounts.Length).Select(line => line.Amount), Is.EqualTo(amounts).Within(0.01));
        var quoted = "AB".Sum(area => 1000 * result.Points.Tariff.Quote(("area", area.ToString())).Premium);
        Assert.That(result.Income.Lines[^1].Total, Is.EqualTo(quoted).Within(0.01));
    }

    [Test]
    public void Two_types_that_model_one_column_are_warned_of() =>
        Assert.That(Codes(Run(Cells, Frequency, $"claim_types: {{one: {{{Cost}}}, two: {{{Cost}}}}}")), Does.Contain("cost-counted-twice"));

    [Test]
    public void An_excess_that_prepare_cut_off_is_not_lost_in_silence()
    {
        var result = Run("area,year,years,claims,claim_cost,claim_excess\nA,2021,10,1,500,0\nB,2021,10,1,1000,4000\n", Frequency,
            "claim_types: {all: {cost: {formula: claim_cost ~ 1, family: gamma, exposure: claims}}}");
        Assert.That(Said(result, "excess-not-priced"), Does.Contain("4,000"));
    }

    [Test]
    public void Empty_rows_of_a_model_s_own_table_remove_no_policy()
    {
        static Dataset Table(int rows, Func<int, double> years) => new(
            Column.OfText("area", Enumerable.Range(0, rows).Select(row => row % 2 == 0 ? "A" : "B")),
            Column.OfNumbers("years", Enumerable.Range(0, rows).Select(years)),
            Column.OfNumbers("claims", Enumerable.Range(0, rows).Select(years)));
        var source = new ModelSource(
            new ModelSpec("claims ~ area", Family.Poisson) { Exposure = "years" })
        { Data = Table(60, row => row < 40 ? 0 : 1) };
        var scenario = new Scenario("base", new(Table(100, _ => 1), "years"), [new("all", new ConstantSource(10))], new("premium", "area"))
        {
            Frequency = new(source),
        };
        Assert.That(new Study("", scenario).Run().Proposed.Premiums.Income, Is.EqualTo(100 * 10).Within(1e-6));
    }
}
