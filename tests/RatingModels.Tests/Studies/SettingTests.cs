namespace RatingModels.Tests;

internal sealed class SettingTests : ReviewFixture
{
    private const string Period = "rating_period: {start: 2025-01-01}";
    private const string Index = "index: {rates: {2021: 5%, 2022: 5%, 2023: 5%}, accident_years: [2021, 2022], to: 2023-12-31}";
    private const string Pure = "pure_premium: {formula: cost ~ area, family: tweedie, power: 1.5}";

    [TestCase("2022-01-01", "counted twice")]
    [TestCase("2024-07-01", "no inflation")]
    public void An_index_must_stop_where_the_inflation_starts(string from, string fault) => Assert.That(
        () => Run(Cells, Frequency, Period, $"claim_types: {{all: {{{Cost}, {Index}, inflation: {{rate: 5%, from: {from}}}}}}}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains(from).And.Message.Contains(fault).And.Message.Contains("line 6"));

    [TestCase(Index + ", inflation: {rate: 5%, from: 2024-01-01}", false)]
    [TestCase(Index + ", inflation: {rate: 5%, from: 2024-01-01, settlement_months: 18}", true)]
    [TestCase("index: {2021: 1.05, 2022: 1}, inflation: {rate: 5%, from: 2022-07-01}", false)]
    [TestCase("index: {2021: 1.05, 2022: 1}, inflation: {rate: 5%, from: 2021-07-01}", true)]
    [TestCase("inflation: {rate: 5%, from: 2022-01-01}", false)]
    [TestCase("inflation: {rate: 5%, from: 2025-01-01}", true)]
    public void Inflation_that_starts_where_the_costs_do_not_stand_is_warned_of(string keys, bool isWarnedOf) => Assert.That(
        Codes(Run(Cells, Frequency, Period, $"claim_types: {{all: {{{Cost}, {keys}}}}}")).Contains("dates-disagree"),
            Is.EqualTo(isWarnedOf));

    [TestCase("level: 0.2")]
    [TestCase("trend: {factor: 1.1}")]
    [TestCase("development: {2022: 1.1}")]
    public void A_shared_setting_that_reaches_no_type_is_refused(string key) => Assert.That(
        () => Run(Cells, $"frequency: {{formula: claims ~ area, family: poisson, {key}}}", $"claim_types: {{all: {{{Pure}}}}}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains(key.Split(':')[0]).And.Message.Contains("line 4"));

    [TestCase(Period, Cost, "Nothing is projected")]
    [TestCase("investment_return: 3%", Cost + ", inflation: {factor: 1.1}", "does not reach all")]
    [TestCase("expenses: {share_of_premium: 20%, inflation: 5%}", Cost, "inflation of expenses")]
    [TestCase("expenses: {years_to_lapse: 4}", Cost, "years to lapse")]
    [TestCase("title: pure", Pure, "fitted and not used")]
    public void A_setting_that_does_nothing_is_warned_of(string line, string type, string words) =>
        Assert.That(Said(Run(Cells, Frequency, line, $"claim_types: {{all: {{{type}}}}}"), "idle-setting"), Does.Contain(words));

    [Test]
    public void A_source_behind_one_that_takes_every_risk_is_refused() => Assert.That(
        () => Run(Cells, Frequency, "claim_types: {all: {cost: [1000, {where: {area: B}, value: 2000}]}}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains("Source 2").And.Message.Contains("line 5"));

    [Test]
    public void Interest_runs_from_the_receipt_of_premium()
    {
        var projection = new Projection { Rate = 0.1, From = new(2020, 1, 1), SettlementMonths = 18 };
        var factor = projection.Apply("injury", new RatingPeriod(new(2025, 1, 1)), 0.04).Factor;
        Assert.That(factor, Is.EqualTo(Math.Pow(1.1, 7.5) / (1.04 * 1.04)).Within(1e-12));
    }

    [Test]
    public void A_fall_back_learns_only_from_the_risks_that_it_prices()
    {
        var result = Run(Cells, "frequency: [{where: {area: A}, value: 0.01}, {formula: claims ~ area, family: poisson}]",
            "claim_types: {all: {cost: [{where: {area: A, year: 2021}, value: 1}, {formula: cost ~ 1, family: gamma, exposure: claims}]}}");
        Assert.That(result.Premiums.BuildUp(("area", "B")).RiskPremium, Is.EqualTo(0.15 * 79_000 / 80).Within(1e-6));
    }

    [Test]
    public void A_fall_back_with_no_experience_of_its_own_says_so()
    {
        Write("business.csv", "area\nA\nB\nC\n");
        var result = Run(Cells, "standing_business: {file: business.csv}", "claim_types: {all: {cost: 1000}}",
            "frequency: [{where: {area: A}, value: 0.1}, {where: {area: B}, value: 0.2}, {formula: claims ~ 1, family: poisson}]");
        Assert.That(Codes(result), Does.Contain("no-own-experience"));
    }

    [Test]
    public void An_expense_for_each_claim_does_not_pass_over_a_pure_premium_in_silence()
    {
        var result = Run(Cells, "expenses: {per_claim: 50}", $"claim_types: {{fire: {{pure_premium: 5}}, rest: {{{Cost}, {Frequency}}}}}");
        Assert.That(Said(result, "expense-not-charged"), Does.Contain("fire"));
    }

    [Test]
    public void Claims_that_two_frequencies_count_bear_their_expense_once()
    {
        var result = Run(Cells, Frequency, "expenses: {per_claim: 50}",
            $"claim_types: {{one: {{cost: 10, {Frequency}}}, two: {{cost: 20, {Frequency}}}}}");
        Assert.That(result.Premiums.Average.ExpenseAmounts, Is.EqualTo(5).Within(1e-6));
    }
}
