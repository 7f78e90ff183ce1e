using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests.Studies;

public class StarterStudyTests : StudyFolder
{
    private static readonly string[] Areas = ["no", "a: b #c", "=1+1", "O'Neil \"x\""];

    [Test]
    public void Twins_leaks_and_identifiers_are_left_out_and_the_study_gives_back_the_cost()
    {
        var rows = Enumerable.Range(0, 4000).Select(row => (Row: row, Claims: RiskierClaimsOf(row), Years: (row % 9 + 1) / 10.0)).ToList();
        var path = Write("p #1.csv", "PolicyNo;Earned Exposure;offset;hit;NumClaims;Incurred;each;Area: main;copy;Driver Age;country\n"
            + string.Concat(rows.Select(at => Invariant($"{at.Row};{at.Years};{Math.Log(at.Years)};{Math.Min(at.Claims, 1)};{at.Claims};")
                + Invariant($"{at.Claims * CostOf(at.Row)};{(at.Claims > 0 ? CostOf(at.Row) : null)};{AreaOf(at.Row)};z{AreaOf(at.Row)};")
                + Invariant($"{18 + at.Row % 61};UK\n")))
            + "4000;-1;0;0;0;0;;no;zno;40;UK\n");
        var starter = new StarterSpec(path).Draft();
        starter.Save(PathOf("out/s.yaml"));

        Assert.That(starter.Plan.Terms.Select(term => term.Column), Is.EqualTo(["Area: main", "Driver Age"]));
        Assert.That(starter.Plan.Terms[0].Rule.Groups, Does.ContainKey("rare"));
        Assert.That(starter.ToYaml(), Does.Match("bad_rows: exclude  # guess: .* line 4002").And.Contain("illustrative: true"));
        var income = StudyFile.Run(PathOf("out/s.yaml")).Scenarios[0].Premiums.Income;
        Assert.That(income * 0.75, Is.EqualTo(rows.Sum(at => at.Claims * CostOf(at.Row))).Within(0.1).Percent);
    }

    [Test]
    public void A_claims_file_is_joined_and_its_large_claims_are_capped()
    {
        var rows = Enumerable.Range(0, 4000).ToList();
        var policies = Write("p.csv", "ref;expo;area\n" + string.Concat(rows.Select(row => Invariant($"P{row};1;{AreaOf(row)}\n"))));
        var amounts = rows.Where(row => ClaimsOf(row) > 0).ToDictionary(row => row, row => row == 7 ? 900_000 : CostOf(row));
        var claims =
            Write("c.csv", "REF,year,paid\n" + string.Concat(amounts.Select(claim => Invariant($"P{claim.Key},2024,{claim.Value}\n"))));
        new StarterSpec(policies) { ClaimsPath = claims }.Draft().Save(PathOf("s.yaml"));

        var study = StudyFile.Load(PathOf("s.yaml"));
        Assert.That(study.Scenarios[0].ClaimTypes[0].Adjustments.Cap, Is.InRange(900, 1500));
        Assert.That(study.Run().Scenarios[0].Premiums.Income * 0.75, Is.EqualTo(amounts.Values.Sum()).Within(0.1).Percent);
    }

    [Test]
    public void The_command_replaces_a_file_only_when_asked_and_never_its_input()
    {
        var (study, data) = (Write("s.yaml", "mine"), Write("p.csv", "zone,holders,claims\n1,500,50\n2,500,90\n"));
        Assert.That(Rating.Run("init", data, "--out", study).Error, Does.Contain("--force"));
        Assert.That(File.ReadAllText(study), Is.EqualTo("mine"));
        Assert.That(Rating.Run("init", data, "--out", data, "--force").Status, Is.EqualTo(2));
        Assert.That(Rating.Run("init", data, "--out", study, "--force").Error, Does.Contain("every claim costs 1,000"));
        Assert.That(StudyFile.Run(study).Scenarios[0].Premiums.Premiums, Is.EqualTo([100 / 0.75, 180 / 0.75]).Within(1e-6));
    }

    [Test]
    public void What_cannot_be_guessed_is_asked_for()
    {
        string[] init = ["init", Write("p.csv", "a,b,c\nx,500,50\ny,500,90\n"), "--out", PathOf("s.yaml")];
        Assert.That(Rating.Run(init).Error, Does.Contain("--exposure"));
        Assert.That(Rating.Run([.. init, "--exposure", "b"]).Error, Does.Contain("--claim-count"));
        Assert.That(Rating.Run([.. init, "--exposure", "b", "--claim-count", "c"]).Status, Is.Zero);
    }

    [Test]
    public void Without_a_claims_file_a_policy_average_is_capped_and_rows_can_stand_for_years()
    {
        static int Cost(int row) => row == 7 ? 900_000 : ClaimsOf(row) * CostOf(row);
        var rows = Enumerable.Range(0, 4000).ToList();
        var data = Write("p.csv", "zone,claims,cost,y8\n"
            + string.Concat(rows.Select(row => Invariant($"{row % 2},{ClaimsOf(row)},{Cost(row)},0.5\n"))));
        Assert.That(Rating.Run("init", data).Error, Does.Contain("y8 could be").And.Contain("--exposure 1").And.Contain("rating prepare"));
        new StarterSpec(data) { Exposure = "1" }.Draft().Save(PathOf("s.yaml"));

        var study = StudyFile.Load(PathOf("s.yaml"));
        Assert.That(study.Scenarios[0].ClaimTypes[0].Adjustments.Cap, Is.InRange(900, 1500));
        Assert.That(study.Run().Proposed.Premiums.Average.RiskPremium, Is.EqualTo(rows.Average(Cost)).Within(0.1).Percent);
    }

    [Test]
    public void A_slip_in_a_label_is_told_once_however_many_models_meet_it()
    {
        var data = Write("p.csv", "zone,holders,claims,cost\na,500,50,900\nb,500,200,2000\nB,500,120,1000\n");
        new StarterSpec(data).Draft().Save(PathOf("s.yaml"));
        Assert.That(StudyFile.Run(PathOf("s.yaml")).Warnings.Count(warning => warning.Code == "alike-levels"), Is.EqualTo(1));
    }

    [TestCase(23, 27, 25)]
    [TestCase(50, 51, 51)]
    [TestCase(0.27, 0.31, 0.3)]
    [TestCase(-3, 2, 0)]
    [TestCase(38_000, 61_000, 50_000)]
    public void An_edge_is_the_roundest_number_in_reach(double above, double atMost, double edge) =>
        Assert.That(LearntBands.Roundest(above, atMost), Is.EqualTo(edge));

    private static int ClaimsOf(int row) => row % 7 > 0 ? 0 : row % 35 == 0 ? 2 : 1;

    // The first area and the young claim more.
    private static int RiskierClaimsOf(int row) => ClaimsOf(row) * (row % 4 == 0 ? 3 : 1) * (row % 61 < 12 ? 3 : 1);

    private static int CostOf(int row) => 500 + row * 37 % 1000;

    private static string AreaOf(int row) => row % 700 == 1 ? "rare" : Areas[row % 4];
}
