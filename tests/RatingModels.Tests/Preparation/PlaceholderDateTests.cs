namespace RatingModels.Tests;

internal sealed class PlaceholderDateTests : RecordsFolder
{
    private const string Dates = "--start start --end end";
    private const string Annual = "policy,start,end 1,2024-01-01,2024-12-31 2,2024-01-01,2024-12-31";

    [TestCase("2099-12-31")]
    [TestCase("2079-06-06")]
    [TestCase("2999-01-01")]
    [TestCase("9999-12-31")]
    [TestCase("99999999")]
    [TestCase("1900-01-01")]
    public void An_end_that_is_none_needs_a_valuation(string end)
    {
        Policies($"{Annual} 3,2024-01-01,{end}");
        Assert.That(Prepare(Dates).Error, Does.Contain("line 4, column 'end'").And.Contain("--valuation"));
        var read = Prepare($"{Dates} --valuation 2024-12-31").Json.GetProperty("data")[0];
        Assert.That(read.GetProperty("exposure").GetDouble(), Is.EqualTo(3));
        Assert.That(Written("exposure"), Is.EqualTo([1.0, 1, 1]));
    }

    [TestCase("2049-12-31")]
    [TestCase("2050-01-01")]
    [TestCase("2030-12-31")]
    [TestCase("2042-12-31")]
    public void A_far_end_is_named_until_a_valuation_cuts_it(string end)
    {
        Policies($"{Annual} 3,2024-01-01,{end}");
        Assert.That(Message(Prepare(Dates), "long-cover"), Does.Contain("line 4"));
        Assert.That(Codes(Prepare($"{Dates} --valuation 2024-12-31")), Is.Empty);
    }

    [Test]
    public void A_study_is_refused_an_end_of_2099_and_prices_it_once_it_is_cut()
    {
        Policies($"{Annual} 3,2024-01-01,2099-12-31");
        Claims("policy,day,paid 1,2024-03-01,600 3,2024-05-01,300");
        static string Study(string more) => $$"""
            version: 1
            policies: {file: p.csv, cover: {start: start, end: end{{more}} }, derive: {half: "if(policy = 1, 'a', 'b')"} }
            claims: {file: c.csv, key: policy, amount: paid, accident: day}
            frequency: {formula: claim_count ~ 1, family: poisson}
            claim_types: {all: {cost: 450} }
            points: {factors: [half]}
            """;
        Assert.That(() => Run(Study("")), Throws.TypeOf<RefusalException>().With.Message.Contains("line 4"));
        Assert.That(Run(Study(", valuation: 2024-12-31")).Premiums.Average.RiskPremium, Is.EqualTo(300).Within(1e-4));
    }

    [Test]
    public void A_book_whose_every_end_is_2049_is_named()
    {
        Policies("policy,start,end 1,2024-01-01,2049-12-31 2,2023-05-01,2049-12-31");
        Assert.That(Message(Prepare(Dates), "long-cover"), Does.StartWith("2 rows"));
    }

    [TestCase($"{Annual} 3,2020-01-01,2029-12-31 4,2022-03-01,2025-02-28", 15)]
    [TestCase("policy,start,end 1,2025-01-01,2049-12-31 2,2021-04-01,2051-03-31 3,2019-02-01,2039-01-31", 75)]
    [TestCase("policy,start,end 1,1970-01-01,1970-12-31 2,1980-01-01,1980-12-31", 2)]
    public void Honest_terms_pass(string policies, double years)
    {
        Policies(policies);
        Assert.That(Codes(Prepare(Dates)), Is.Empty);
        Assert.That(Written("exposure").Sum(), Is.EqualTo(years));
    }

    [Test]
    public void A_start_or_a_cancellation_that_is_not_known_is_a_blank(
        [Values("1900-01-01", "30/12/1899", "0001-01-01", "1753-01-01", "1970-01-01", "0000-00-00", "00/01/1900", "0")] string date)
    {
        Policies($"{Annual} 3,{date},2024-12-31");
        Assert.That(Message(Prepare(Dates), "placeholder-dates"), Does.Contain("line 4"));
        Assert.That(Written("exposure"), Is.EqualTo([1.0, 1]));

        Policies($"policy,start,end,off 1,2024-01-01,2024-12-31,{date} 2,2024-01-01,2024-12-31,2024-07-01");
        Assert.That(Codes(Prepare($"{Dates} --cancelled off")), Is.EqualTo(["placeholder-dates"]));
        Assert.That(Written("exposure"), Is.EqualTo([1, 0.5]));
    }

    [Test]
    public void An_accident_on_a_placeholder_has_no_date([Values("9999-12-31", "0001-01-01", "1970-01-01")] string date)
    {
        Policies(Annual);
        Claims($"policy,day,paid 1,2024-03-01,5 2,{date},6");
        Assert.That(Message(Prepare($"{Dates} --accident day --valuation 2024-12-31"), "claims-without-date"), Does.Contain("line 3"));
    }

    [Test]
    public void No_age_comes_of_a_placeholder_and_a_filter_can_find_one()
    {
        Policies("policy,born 1,1970-01-01 2,1900-01-01 3,0001-01-01");
        Assert.That(Message(Prepare("--derive age=age(born,'2024-01-01')"), "blank-derived"), Does.Contain("line 3"));
        Assert.That(Written("age"), Is.EqualTo([54, double.NaN, double.NaN]));
        Assert.That(Message(Prepare("--derive age=2024-year(born)"), "placeholder-dates"), Does.Contain("line 3"));
        Assert.That(Codes(Prepare("--derive age=age(born,'2024-01-01') --keep born>'1900-01-01'")), Is.Empty);
    }

    [Test]
    public void A_crowd_born_on_the_first_day_of_1970_is_named()
    {
        Policies("policy,born 1,1985-03-02 2,1970-01-01 3,1970-01-01 4,1970-01-01 5,1969-05-05");
        Assert.That(Message(Prepare("--derive age=age(born,'2024-01-01')"), "placeholder-dates"), Does.StartWith("3 rows"));
    }
}
