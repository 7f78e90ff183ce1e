using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ProvisionTests : ReviewFixture
{
    private const string Policies = "policy,area,year,years\n1,A,2021,1\n2,A,2021,1\n3,B,2021,1\n4,B,2021,1\n";
    private const string Claims = "claims: {file: claims.csv, key: policy, amount: paid}";
    private const string Counts = "frequency: {formula: claim_count ~ 1, family: poisson}";

    // Capped at 400 the four claims cost 1,000 of their 2,000, so the data's loading is 2.
    [SetUp]
    public void WriteClaims() => Write("claims.csv", "policy,paid\n1,100\n2,200\n3,300\n4,1400\n");

    [Test]
    public void Profit_reinsurance_and_catastrophes_are_lines_of_the_premium_and_of_the_income()
    {
        var result = Run(Cells, Frequency, $"claim_types: {{all: {{{Cost}}}}}", "expenses:", "  share_of_premium: 20%", "  profit: 5%",
            "  catastrophes: 4%", "  reinsurance: {share_of_premium: 3%, share_of_risk_premium: 1%, per_policy: 3}");

        // (100 + 4 + 1 + 3) / (1 − 0.2 − 0.05 − 0.03) = 150
        var average = result.Premiums.Average;
        Assert.That(new[] { average.OfficePremium, average.Profit, average.Catastrophes, average.Reinsurance },
            Is.EqualTo([150, 7.5, 4, 8.5]).Within(1e-6));
        Assert.That($"{average}", Does.Match(@"Catastrophes, 4\.0% of risk premium +4\.00").And.Match(@"Profit, 5\.0% of premium +7\.50"));
        Assert.That(Amounts(result, "Catastrophes", "Reinsurance", "Profit"), Is.EqualTo([4000, 8500, 7500]).Within(1e-3));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-6));
    }

    [TestCase("cost: {formula: claim_cost ~ 1, family: gamma, exposure: claim_count}")]
    [TestCase("cost: {one_way: [area]}")]
    [TestCase("pure_premium: {formula: claim_cost ~ area, family: quasi-poisson}")]
    public void A_chosen_large_claim_loading_is_charged_and_explained(string source)
    {
        var result = Run(Policies, Claims, Counts, $"claim_types: {{all: {{{source}, cap: 400, large_claim_loading: 1.3}}}}");
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(250 * 1.3).Within(1e-6));
        Assert.That(result.Costs.Lines.Single().Difference, Is.Zero.Within(1e-6));
        Assert.That($"{result.Costs}", Does.Contain("2.0000").And.Contain("1.3 that was chosen"));
        Assert.That(Amounts(result, "loading of 1.3 chosen, for the 2.0000 found"), Is.EqualTo([-700]).Within(1e-4));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-6));
        Assert.That(Codes(result), Has.None.Contains("reconciled"));
    }

    [TestCase("claim_types: {all: {cost: {one_way: [area]}, large_claim_loading: 1.3}}", "Add 'cap'")]
    [TestCase("claim_types: {all: {cost: {one_way: [area]}, cap: 400, large_claim_loading: 0.3}}", "such as 1.12")]
    [TestCase("claim_types: {all: {cost: 500}}\nexpenses: {share_of_premium: 60%, profit: 40%}", "leaves nothing for claims")]
    [TestCase("claim_types: {all: {cost: 500}}\nexpenses: {profit: 5}", "cannot be 5")]
    public void A_loading_that_cannot_be_meant_is_refused_at_its_line(string lines, string words) => Assert.That(
        () => Run(Policies, Claims, Counts, lines),
        Throws.TypeOf<RefusalException>().With.Message.Contains(words).And.Message.Contains("study.yaml, line"));

    private static IEnumerable<double> Amounts(ScenarioResult result, params string[] endings) => endings.Select(ending =>
        result.Income.Lines.Single(line => line.Description.EndsWith(ending, StringComparison.Ordinal)).Amount);
}
