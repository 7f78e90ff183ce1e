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
        Assert.That(starter.Plan.Terms.Select(term => term.Column), Is.EqualTo(["area"]));
        Assert.That(starter.Warnings, Is.Empty);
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
        new StarterSpec(Prepare("--cap 40000 --type kind")) { Cost = "claim_cost_glass" }.Draft().Warnings.Single().Message,
        Does.Contain("claim_excess"));

    [Test]
    public void A_reserve_is_added_to_what_is_paid_and_no_outcome_is_rated_on()
    {
        static string Row(int policy) => policy % 5 > 1 ? Invariant($"1,{policy % 2},0,0,,0,no,0\n")
            : Invariant($"1,{policy % 2},1,100,{(policy % 35 == 0 ? 900 : null)},{policy % 3},{(policy % 35 == 1 ? "yes" : "no")},0\n");
        var rows = string.Concat(Enumerable.Range(0, 2100).Select(Row));
        var starter = new StarterSpec(Write("p.csv", "exposure,area,claims,paid,case reserve,salvage,hurt,none\n" + rows)).Draft();
        Assert.That(starter.Plan.Terms.Select(term => term.Column), Is.EqualTo(["area"]));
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
    public void Costs_that_have_no_total_are_warned_of()
    {
        var data = Write("p.csv", "zone,holders,claims,damage cost,injury cost\na,500,50,9000,100\nb,500,90,2000,3000\n");
        var starter = new StarterSpec(data).Draft();
        Assert.That(starter.Warnings.Single().Message, Does.Contain("does not price injury cost"));
    }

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
