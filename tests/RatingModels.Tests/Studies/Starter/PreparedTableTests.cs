using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests.Studies;

/// <summary>A draft prices all the cost that a table holds, and rates on nothing but the risk.</summary>
public class PreparedTableTests : StudyFolder
{
    private const int PolicyCount = 600;
    private static readonly int[] Claimants = [.. Enumerable.Range(1, PolicyCount).Where(policy => policy % 5 < 2)];
    private static readonly double TotalCost = Claimants.Sum(CostOf);

    [TestCase("--cap 50000")]
    [TestCase("--cap 500")]
    [TestCase("--cap 50000 --type kind")]
    [TestCase("--type kind --split-years")]
    [TestCase("--cap 50000 --type kind --split-years --year jahr --exposure dauer")]
    public void The_draft_of_a_prepared_table_prices_all_the_cost_by_the_risk_alone(string options)
    {
        var starter = new StarterSpec(Prepare(options)).Draft();
        Assert.That(Tried(starter), Is.EqualTo(["area"]));
        Assert.That(OfCost(starter), Is.Empty);
        Assert.That(RiskPremium(starter), Is.EqualTo(TotalCost / PolicyCount).Within(1e-4).Percent);
    }

    [Test]
    public void The_cap_and_its_excess_are_kept_where_the_capped_cost_is_named()
    {
        var starter = new StarterSpec(Prepare("--cap 40000")) { Cost = "claim_cost" }.Draft();
        Assert.That(starter.ToYaml(), Does.Contain("cap: 40000 "));
        Assert.That(RiskPremium(starter), Is.EqualTo(TotalCost / PolicyCount).Within(1e-4).Percent);
    }

    [Test]
    public void An_excess_that_cannot_be_shared_among_types_is_warned_of() => Assert.That(
        OfCost(new StarterSpec(Prepare("--cap 40000 --type kind")) { Cost = "claim_cost_glass" }.Draft()).Single().Message,
        Does.Contain("claim_excess"));

    [Test]
    public void A_reserve_is_added_to_what_is_paid_and_no_outcome_is_rated_on()
    {
        static string Row(int policy) => policy % 5 > 1 ? Invariant($"1,{policy % 2},0,0,,0,no,0\n")
            : Invariant($"1,{policy % 2},1,100,{(policy % 35 == 0 ? 900 : null)},{policy % 3},{(policy % 35 == 1 ? "yes" : "no")},0\n");
        var rows = string.Concat(Enumerable.Range(0, 2100).Select(Row));
        var starter = new StarterSpec(Write("p.csv", "exposure,area,claims,paid,case reserve,salvage,hurt,none\n" + rows)).Draft();
        Assert.That(Tried(starter), Is.EqualTo(["area"]));
        Assert.That(OfCost(starter).Single().Message, Does.Contain("nothing from the cost for salvage"));
        Assert.That(RiskPremium(starter), Is.EqualTo((840 * 100 + 60 * 900) / 2100.0).Within(1e-4).Percent);
    }

    [TestCase("policy,paid,reserve\n1,100,900\n2,300,\n")]
    [TestCase("policy,paid,reserve,incurred\n1,100,900,1000\n2,300,0,300\n")]
    public void A_claims_file_has_its_reserves_priced_once(string claims)
    {
        var spec = new StarterSpec(Write("p.csv", "policy,exposure\n1,1\n2,1\n3,1\n4,1\n")) { ClaimsPath = Write("c.csv", claims) };
        Assert.That(RiskPremium(spec.Draft()), Is.EqualTo(1300 / 4.0).Within(1e-6));
    }

    [Test]
    public void Claims_that_a_split_shares_among_years_are_priced_once()
    {
        static string Row(int policy) =>
            Invariant($"{policy},2022-07-0{policy % 7 + 1},2023-07-0{policy % 7 + 1},{policy % 2},{(policy <= 24 ? "1,1000" : "0,0")}\n");
        var data = Write("p.csv", "policy,start,end,area,claims,cost\n" + string.Concat(Enumerable.Range(1, 40).Select(Row)));
        Rating.Run("prepare", data, "--start", "start", "--end", "end", "--end-not-covered", "--split-years", "--out", PathOf("t.csv"));
        var starter = new StarterSpec(PathOf("t.csv")).Draft();
        Assert.That(Tried(starter), Is.EqualTo(["area"]));
        Assert.That(RiskPremium(starter), Is.EqualTo(24_000 / 40.0).Within(1e-6));
    }

    [TestCase("policy,ClaimNo,paid\n1,7,100\n1,7,900\n2,8,300\n", 2)]
    [TestCase("policy,claim,paid\n1,C7,100\n1,C7,900\n2,C8,300\n", 2)]
    [TestCase("policy,claim,paid\n1,C6,100\n1,C7,900\n2,C8,300\n", 3)]
    [TestCase("policy,ClaimNo,paid\n1,1,100\n1,2,900\n2,1,300\n", 3)]
    [TestCase("policy,ClaimNo,paid\n1,7,100\n1,,900\n2,8,300\n", 3)]
    [TestCase("policy,cause,paid\n1,7,100\n1,7,900\n2,8,300\n", 3)]
    public void Payments_are_summed_only_by_a_column_that_plainly_names_claims(string payments, int claims)
    {
        var spec = new StarterSpec(Write("p.csv", "policy,exposure\n1,1\n2,1\n3,1\n4,1\n")) { ClaimsPath = Write("c.csv", payments) };
        spec.Draft().Save(PathOf("s.yaml"));
        var average = StudyFile.Run(PathOf("s.yaml")).Proposed.Premiums.Average;
        Assert.That(average.ClaimTypes[0].Frequency, Is.EqualTo(claims / 4.0).Within(1e-6));
        Assert.That(average.RiskPremium, Is.EqualTo(1300 / 4.0).Within(1e-6));
    }

    [TestCase("", true)]
    [TestCase("45", false)]
    public void A_draft_gives_blanks_a_level_if_there_are_any(string unknownAge, bool hasLevel)
    {
        var rows = Enumerable.Range(0, 4000).Select(row =>
        {
            var age = 20 + (row % 53);
            var claims = row % (age < 35 ? 3 : 13) == 0 ? 1 : 0;
            return Invariant($"{(row % 10 == 0 ? unknownAge : age)},1,{claims},{claims * 500}\n");
        });
        var yaml = new StarterSpec(Write("p.csv", "age,exposure,claims,cost\n" + string.Concat(rows))).Draft().ToYaml();
        Assert.That(yaml.Contains("missing = level", StringComparison.Ordinal), Is.EqualTo(hasLevel), yaml);
    }

    [Test]
    public void A_figure_after_dates_of_cover_is_not_the_exposure_unless_it_measures_them()
    {
        var data = Write("p.csv", "cover_from,cover_to,age,exposure,claims,cost\n2023-01-01,2023-12-31,40,1,1,600\n");
        Assert.That(RiskPremium(new StarterSpec(data).Draft()), Is.EqualTo(600).Within(1e-6));
    }

    [Test]
    public void Costs_that_have_no_total_are_warned_of()
    {
        var data = Write("p.csv", "zone,holders,claims,damage cost,injury cost\na,500,50,9000,100\nb,500,90,2000,3000\n");
        var starter = new StarterSpec(data).Draft();
        Assert.That(OfCost(starter).Single().Message, Does.Contain("does not price injury cost"));
    }

    private static IEnumerable<string> Tried(StarterStudy starter) =>
        starter.Plan.Columns.Where(guess => guess.Term is not null || guess.Reason is "no more than chance" or "not worth a parameter")
            .Select(guess => guess.Column);

    private static IEnumerable<Warning> OfCost(StarterStudy starter) =>
        starter.Warnings.Where(warning => warning.Code is not ("no-inflation" or "no-factor"));

    private static int CostOf(int policy) => policy % 100 == 1 ? 80_000 + policy : 400 + policy;

    private string Prepare(string options)
    {
        static string Row(int policy) => Invariant($"{policy},2022-0{policy % 3 + 7}-01,2023-0{policy % 3 + 7}-01,{"AB"[policy % 2]}\n");
        static string Kind(int policy) => policy % 11 == 0 ? "freeze" : "glass";
        static string Claim(int policy) =>
            Invariant($"{policy},{(policy % 7 < 3 ? "2022-11" : "2023-03")}-01,{CostOf(policy)},{Kind(policy)}\n");
        var policies = Write("p.csv", "vertrag,beginn,ablauf,area\n" + string.Concat(Enumerable.Range(1, PolicyCount).Select(Row)));
        var claims = Write("c.csv", "vertrag,accident,paid,kind\n" + string.Concat(Claimants.Select(Claim)));
        var prepared = Rating.Run(
        [
            "prepare", policies, "--claims", claims, "--out", PathOf("t.csv"),
            .. $"--key vertrag --start beginn --end ablauf --end-not-covered --accident accident --amount paid {options}".Split(' '),
        ]);
        Assert.That(prepared.Status, Is.Zero, prepared.Error);
        return PathOf("t.csv");
    }

    private double RiskPremium(StarterStudy starter)
    {
        starter.Save(PathOf("s.yaml"));
        return StudyFile.Run(PathOf("s.yaml")).Proposed.Premiums.Average.RiskPremium;
    }
}
