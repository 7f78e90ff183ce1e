using CsCheck;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class RepeatedClaimTests : RecordsFolder
{
    private const string Payments = "claim,policy,kind,paid,reserve,recovered "
        + "A,1,damage,300,, B,2,damage,50,25, A,1,injury,100,900, A,1,damage,,,100";

    [SetUp]
    public void WritePolicies() => Policies("policy,area,years 1,a,1 2,b,1 3,a,1 4,b,1 5,a,1 6,b,1");

    [Test]
    public void A_claim_is_summed_counted_once_and_capped_as_a_whole()
    {
        Claims(Payments);
        Assert.That(Codes(Prepare("--claim-id claim --plus reserve --less recovered --type kind --cap 600")), Is.Empty);

        // Claim A is 200 of damage and 1,000 of injury, and the cap halves it.
        string[] columns = ["claim_count", "claim_cost", "claim_excess", "claim_count_damage", "claim_cost_damage", "claim_cost_injury"];
        Assert.That(columns.Select(column => Written(column)[0]), Is.EqualTo(new double[] { 1, 600, 600, 1, 100, 500 }).Within(1e-9));
        Assert.That(Written("claim_cost")[1], Is.EqualTo(75));
    }

    [TestCase("")]
    [TestCase("--claim-id claim_no")]
    public void Identifiers_that_differ_only_in_case_are_named(string options)
    {
        Claims("claim_no,policy,paid A1,1,300 B2,2,50 a1,1,100");
        Assert.That(Codes(Prepare(options)), Is.EqualTo(["repeated-claims"]));
        Assert.That(Written("claim_count")[0], Is.EqualTo(2));
    }

    [Test]
    public void A_study_counts_a_claim_once_in_all_and_once_in_each_of_its_types()
    {
        Claims(Payments);
        var result = Run("""
            version: 2
            policies: {file: p.csv, exposure: years}
            claims: {file: c.csv, key: policy, id: claim, type: kind, amount: paid, plus: reserve, less: recovered}
            frequency: {formula: claim_count ~ 1, family: poisson}
            claim_types:
              damage: {cost: {formula: claim_cost ~ 1, family: gamma, exposure: all_claims}}
              injury: {frequency: {formula: claim_count ~ 1, family: poisson}, cost: 1000}
            points: {factors: [area]}
            """);
        Assert.That(result.Premiums.Average.RiskPremium, Is.EqualTo(1275 / 6.0).Within(1e-4));
        Assert.That(result.Data.Lines, Does.Contain(new DataLine("Claim rows joined to a policy", 2, null, 2, 1275)));
    }

    [Test]
    public void Payments_in_any_order_give_the_table_of_their_claims_and_the_account_adds_up() => Gen.Int.ForAll(30, seed =>
    {
        var random = new Random(seed);
        var claims = Enumerable.Range(0, 30).Select(id => (Id: id, Policy: random.Next(1, 8), Cost: random.Next(2000))).ToList();
        var rows = claims.SelectMany(claim => (random.Next(900), random.Next(900)) is var (early, back)
            ? new[] { $"{claim.Id},{claim.Policy},{early},0,ok", $"{claim.Id},{claim.Policy},{claim.Cost - early + back},{back},ok" }
            : []).Append("0,1,77,7,void");
        var table = Extract.Read(Claims("id,policy,paid,back,state " + string.Join(' ', rows.OrderBy(_ => random.Next()))));
        var steps = new RowSteps { Keep = ["state = 'ok'"] };
        var records = new ClaimRecords(table, "paid") { Id = ["id"], Less = ["back"], Cap = 1000, Steps = steps };
        var prepared = new PreparationSpec { Key = "policy" }.Prepare(Extract.Read(PathOf("p.csv")), records);

        var byPolicy = Enumerable.Range(1, 6).Select(policy => claims.FindAll(claim => claim.Policy == policy)).ToList();
        Assert.That(prepared.Table["claim_count"].Numbers(), Is.EqualTo(byPolicy.Select(own => own.Count)));
        Assert.That(prepared.Table["claim_cost"].Numbers(),
            Is.EqualTo(byPolicy.Select(own => own.Sum(claim => Math.Min(claim.Cost, 1000)))));
        var lines = prepared.Lines.SkipWhile(line => line.Description != "Claim rows read").ToList();
        Assert.That(lines[0].Cost, Is.EqualTo(claims.Sum(claim => claim.Cost) + 70).And.EqualTo(lines.Skip(1).Sum(line => line.Cost)));
        Assert.That(lines[0].Rows, Is.EqualTo(lines.Skip(1).Sum(line => line.Rows)));
    });

    [Test]
    public void A_claim_that_is_wholly_recovered_costs_exactly_nothing()
    {
        Claims("claim,policy,paid A,1,0.1 A,1,0.2 A,1,-0.3");
        Prepare("--claim-id claim");
        Assert.That(Written("claim_cost")[0], Is.Zero);
    }

    [TestCase("claim,policy,paid A,1,5 A,2,6", "--claim-id claim", "line 3, column 'policy': '2' differs from '1' at line 2")]
    [TestCase("claim,policy,paid A,1,5 ,2,6", "--claim-id claim", "line 3, column 'claim'")]
    [TestCase("policy,paid,back 1,5,-2", "--less back", "--plus")]
    [TestCase("policy,paid,fee 1,5,1 2,,", "--plus fee", "line 3, column 'paid'")]
    [TestCase("policy,paid,fee 1,5,1 2,5,x", "--plus fee", "line 3, column 'fee'")]
    [TestCase("policy,paid 1,5", "--plus PAID", "named twice")]
    public void Rows_that_cannot_be_summed_are_refused(string claims, string options, string says)
    {
        Claims(claims);
        Assert.That(Prepare(options).Error, Does.Contain(says));
    }

    [Test]
    public void A_claim_has_one_accident_date_however_it_is_spelt()
    {
        Policies("policy,start,end 1,2024-01-01,2024-12-31");
        Claims("claim,policy,day,paid A,1,2024-03-01,5 A,1,01MAR2024,6 A,1,2024-04-01,7");
        Assert.That(Prepare("--start start --end end --accident day --claim-id claim").Error, Does.Contain("line 4, column 'day'"));
    }

    [Test]
    public void Claims_may_be_numbered_within_each_policy()
    {
        Claims("no,policy,paid 1,1,5 1,2,6 2,1,7 1,1,8");
        Prepare("--claim-id no --claim-id policy");
        Assert.That(Written("claim_count")[..2], Is.EqualTo(new double[] { 2, 1 }));
    }

    [TestCase("claim,policy,paid A,1,5 B,2,6 A,1,5", "--claim-id claim", "repeated-claims", 4)]
    [TestCase("ClaimNo,policy,paid A,1,5 B,2,6 A,1,9", "", "repeated-claims", 4)]
    [TestCase("policy,when,paid 1,2024-03-01,5 2,2024-03-01,6 1,2024-03-01,5", "", "repeated-claims", 4)]
    [TestCase("policy,paid 1,5 1,5 2,6 3,7 1,5 1,5 2,6 3,7", "", "repeated-claims", 6)]
    [TestCase("policy,paid 1,5 1,5 2,6 2,6 3,7 3,7", "", "repeated-claims", 3)]
    [TestCase("row,policy,paid 1,1,5 2,2,6 3,3,7 4,1,5 5,2,6 6,3,7", "", "repeated-claims", 5)]
    [TestCase("policy,paid 6,1 1,5 2,6 3,7 4,8 5,9 1,5 2,6 3,7 4,8 5,9 6,2", "", "repeated-claims", 8)]
    [TestCase("policy,paid 1,5 1,-2", "", "negative-claims", 3)]
    [TestCase("claim,policy,paid,reserve A,1,5,90 A,1,6,84", "--claim-id claim --plus reserve", "summed-balances", 3)]
    public void What_seems_to_count_twice_is_named_by_line(string claims, string options, string code, int line)
    {
        Claims(claims);
        Assert.That(Message(Prepare(options), code), Does.EndWith($"c.csv, line {line}."));
    }

    [TestCase("policy,paid 1,1204 1,1204 2,1204 3,950 3,950 4,1204", "")]
    [TestCase("policy,claim_no,paid 1,1,5 1,2,5 2,1,5 3,1,7 4,1,7", "")]
    [TestCase("policy,claim,paid 1,1,5 1,1,6 2,1,7 3,1,8", "")]
    [TestCase("claim_id,policy,paid A,1,5 B,1,5 C,2,6 D,2,6 E,3,7 F,3,7", "")]
    [TestCase("claim,policy,on,paid A,1,2024-03-01,5 A,1,2024-04-01,5", "--claim-id claim")]
    [TestCase("claim,policy,paid,reserve A,1,0,90 A,1,0,10 A,1,6,-6", "--claim-id claim --plus reserve")]
    public void Plausible_likeness_passes_without_a_word(string claims, string options)
    {
        Claims(claims);
        Assert.That(Codes(Prepare(options)), Is.Empty);
    }

    [Test]
    public void Repeats_can_be_dropped()
    {
        Claims("claim,policy,paid A,1,5 B,2,6 A,1,5 B,2,6 A,1,2 C,1,99");
        Assert.That(Codes(Prepare("--claim-id claim --drop-repeats --keep-claims paid<50")), Is.Empty);
        Assert.That(Written("claim_cost")[..2], Is.EqualTo(new double[] { 7, 6 }));
    }

    [TestCase("policy,paid 1,5 2,6 3,7 1,5 2,6 3,7", true)]
    [TestCase("policy,paid 1,5 1,5 2,6 3,7 1,5 1,5 2,6 3,7", false)]
    [TestCase("row,policy,paid 1,1,5 2,2,6 3,3,7 4,1,5 5,2,6 6,3,7", false)]
    public void Dropping_is_advised_only_where_it_takes_just_the_copies(string claims, bool isAdvised)
    {
        Claims(claims);
        Assert.That(Message(Prepare(""), "repeated-claims").Contains("--drop-repeats", StringComparison.Ordinal), Is.EqualTo(isAdvised));
    }

    [Test]
    public void A_key_spelt_otherwise_is_matched_if_only_one_fits()
    {
        Policies("policy 007 ab1 Cd cD");
        Claims("policy,paid 7,1 AB1,2 CD,4 Cd,8");
        Assert.That(Codes(Prepare("")), Is.EquivalentTo(["alike-levels", "keys-respelt", "claims-without-policy"]));
        Assert.That(Written("claim_cost"), Is.EqualTo(new double[] { 1, 2, 8, 0 }));
    }

    [Test]
    public void A_postcode_that_lost_its_zero_is_not_given_the_default()
    {
        Policies("policy,zip 1,1234 2,75001");
        var zones = Write("z.csv", "zip,zone\n01234,3\n75001,4");
        Assert.That(Codes(Prepare($"--look-up zip={zones} --otherwise 9")), Is.EqualTo(["keys-respelt"]));
        Assert.That(Written("zone"), Is.EqualTo(new double[] { 3, 4 }));
    }

    [TestCase("--start start --end end --accident day")]
    [TestCase("--first-of-duplicates")]
    public void A_row_that_is_filtered_out_does_not_take_the_claims_of_one_that_is_kept(string options)
    {
        Policies("policy,start,end,live 1,2024-01-01,2024-12-31,0 1,2024-01-01,2024-12-31,1 1,2024-01-01,2024-12-31,0");
        Claims("policy,day,paid 1,2024-03-01,5");
        Prepare($"--keep live=1 {options}");
        Assert.That(Written("claim_cost"), Is.EqualTo(new double[] { 5 }));
    }

    [Test]
    public void Version_2_of_the_study_file_loads_as_it_always_did()
    {
        Claims("");
        var policies = StudyFile.Load(Repository.File("tests/RatingModels.Tests/Studies/Files/study-2.yaml"), Folder).Scenarios[0].Policies;
        Assert.That(policies.Cover, Is.EqualTo(
            new Cover("start", "end") { SplitYears = true, Shared = ["n", "cost"], Earned = ["premium"], Repeated = ["value"] }));
        Assert.That(policies.Claims, Is.EqualTo(new Claims(PathOf("c.csv"), "policy", "paid")
        {
            Date = "accident",
            Id = ["claim"],
            Plus = ["reserve", "fees"],
            Less = ["recovered"],
            DropRepeats = true,
        }));
    }
}
