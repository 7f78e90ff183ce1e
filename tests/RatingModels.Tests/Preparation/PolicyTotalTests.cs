namespace RatingModels.Tests;

internal sealed class PolicyTotalTests : RecordsFolder
{
    private const string Dates = "--start start --end end";

    private const string Study = """
        version: 2
        policies: {file: p.csv, cover: {start: start, end: end, split_years: true}}
        claims: {file: c.csv, key: policy, amount: paid, accident: day}
        frequency: {formula: claims ~ 1, family: poisson}
        claim_types: {all: {cost: {formula: cost ~ 1, family: gamma, exposure: claims}}}
        points: {factors: [area]}
        """;

    // Each policy has 73 days, a fifth of its year, in 2022.
    [SetUp]
    public void WritePolicies() => Policies("policy,start,end,area,claims,cost,premium,prior_claims,vehicle_cost "
        + "1,2022-10-20,2023-10-19,a,2,1000,500,1,9000 2,2022-10-20,2023-10-19,b,0,0,100,0,7000");

    [Test]
    public void Plain_totals_are_divided_and_doubtful_ones_named()
    {
        var run = Prepare($"{Dates} --split-years");
        Assert.That(Written("claims"), Is.EqualTo([0.4, 1.6, 0, 0]).Within(1e-12));
        Assert.That(Written("cost"), Is.EqualTo([200.0, 800, 0, 0]).Within(1e-9));
        Assert.That(Written("premium"), Is.EqualTo([100.0, 400, 20, 80]).Within(1e-9));
        Assert.That(Written("prior_claims"), Is.EqualTo([1.0, 1, 0, 0]));
        Assert.That(Written("vehicle_cost"), Is.EqualTo([9000.0, 9000, 7000, 7000]));
        Assert.That(Message(run, "totals-divided"), Does.StartWith("'claims', 'cost', 'premium':"));
        Assert.That(Message(run, "totals-repeated"), Does.StartWith("'vehicle_cost':"));
    }

    [Test]
    public void Named_columns_need_no_warning_and_steps_see_whole_figures()
    {
        var run = Prepare($"{Dates} --split-years --share claims --share cost --repeat premium --repeat vehicle_cost "
            + "--keep cost>900 --derive earned_premium=premium*exposure");
        Assert.That(Codes(run), Is.Empty);
        Assert.That(Written("premium"), Is.EqualTo([500.0, 500]));
        Assert.That(Written("earned_premium"), Is.EqualTo([100.0, 400]).Within(1e-9));
    }

    [Test]
    public void A_total_from_a_look_up_is_divided_too()
    {
        Prepare($"{Dates} --split-years --look-up policy={Write("l.csv", "policy,incurred\n1,50\n2,0")}");
        Assert.That(Written("incurred"), Is.EqualTo([10.0, 40, 0, 0]).Within(1e-9));
    }

    [Test]
    public void A_valuation_keeps_the_claims_and_earns_the_premium()
    {
        Assert.That(Message(Prepare($"{Dates} --valuation 2022-12-31"), "totals-at-valuation"), Does.Contain("line 2"));
        Assert.That(Written("cost"), Is.EqualTo([1000.0, 0]));
        Assert.That(Written("premium"), Is.EqualTo([100.0, 20]).Within(1e-9));
    }

    [Test]
    public void Claims_that_run_past_the_valuation_are_refused_unless_they_are_earned()
    {
        Policies("policy,start,end,claims 1,2022-10-20,2023-10-19,5 2,2023-01-01,2023-12-31,1");
        Assert.That(Prepare($"{Dates} --valuation 2022-12-31").Error, Does.Contain("line 3, column 'claims'"));
        Prepare($"{Dates} --valuation 2022-12-31 --earn claims");
        Assert.That(Written("claims"), Is.EqualTo([1.0]).Within(1e-12));
    }

    [TestCase("--share cost", "no pieces")]
    [TestCase("--split-years --share cost --earn cost", "named twice")]
    [TestCase("--split-years --share exposure", "divided again")]
    [TestCase("--split-years --share area", "line 2, column 'area'")]
    public void A_division_that_means_nothing_is_refused(string options, string says) =>
        Assert.That(Prepare($"{Dates} {options}").Error, Does.Contain(says));

    [TestCase(true)]
    [TestCase(false)]
    public void A_study_sums_the_policies_own_claims_only_once_they_are_shared(bool hasClaimsFile)
    {
        Claims("policy,day,paid 1,2023-01-01,400 1,2023-02-01,600");
        var study = hasClaimsFile ? Study : Study.Replace("claims: {file", "# {file", StringComparison.Ordinal);
        Assert.That(() => Run(study), Throws.TypeOf<RefusalException>().With.Message.Contains("own 'cost', 'claims'"));
        var shared = Run(study.Replace("true", "true, share: [claims, cost]", StringComparison.Ordinal));
        Assert.That(shared.Premiums.Average.RiskPremium, Is.EqualTo(500).Within(1e-4));
    }
}
