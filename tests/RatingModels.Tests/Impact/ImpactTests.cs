using CsCheck;
using RatingModels.IO;
using RatingModels.Studies;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class ImpactTests
{
    private const string Policies = "id,area,today,n\n01,A,50,1\n02,A,125,1\n03,B,200,2\n04,B,,5\n05,C,1,0\n";
    private static readonly string ExistingPath = Repository.File("data/coutts-1984/existing-tariff.json");
    private static readonly Dataset Coutts = Extract.Read(Repository.File("data/coutts-1984/premiums.csv"));

    private static readonly PointsSpec CouttsPoints =
        new("office_premium", "cover", "car_age", "vehicle_group", "policyholder_age") { Weight = "standing_business" };

    // A pays 100 and B pays 200.
    private static readonly Tariff Simple = new PointsSpec("p", "area") { Step = 2 }.Fit(Read("area,p\nA,100\nB,200\n")).Tariff;

    [Test]
    public void The_existing_tariff_earns_the_papers_income()
    {
        var impact = new ImpactSpec(TariffFile.Load(ExistingPath)) { Weight = "standing_business" }
            .Compare(CouttsPoints.Fit(Coutts).Tariff, Coutts);
        Assert.That(impact.Overall.Existing * impact.Overall.Weight, Is.EqualTo(6_538_000).Within(500));
        Assert.That(impact.ProposedToExisting, Is.EqualTo(8_545_172 / 6_538_000.0).Within(5e-4));
        Assert.That(impact.Cells, Has.Count.EqualTo(120));
        Assert.That(impact.Losers.Select(cell => cell.Levels[1]), Is.All.EqualTo("0-3"), "The paper finds new cars undercharged.");
    }

    [Test]
    public void Changes_are_measured_where_the_existing_premium_is_known()
    {
        var impact = Compare(Policies);
        Assert.That(impact.ProposedToExisting, Is.EqualTo(600 / 575.0).Within(1e-12));
        Assert.That(impact.UnknownWeight, Is.EqualTo(5));
        Assert.That(impact.Levels.Select(level => level.Premiums.Change), Is.EqualTo([200 / 175.0 - 1, 0]).Within(1e-12));
        Assert.That(impact.Distribution.Where(band => band.Share > 0).Select(band => (band.Label, band.Share)),
            Is.EqualTo([("down 10% to 20%", 0.25), ("no change", 0.5), ("up 90% to 100%", 0.25)]));
        Assert.That((impact.Losers[0].Levels[0], impact.Gainers[0].Levels[0]), Is.EqualTo(("A", "B")));
        Assert.That(impact.Warnings.Select(warning => warning.Code), Is.EqualTo(["existing-unknown"]));
    }

    [Test]
    public void A_cap_is_paid_for_by_other_renewals_and_not_by_new_business()
    {
        // The first policy is held to 60, so the others' 500 must become 540.
        var impact = Compare(Policies, new() { Rise = 0.2 });
        var rows = impact.ToRenewalTable().Rows;
        Assert.That(impact.Loading, Is.EqualTo(1.08).Within(1e-4));
        Assert.That(impact.ShareHeldDown, Is.EqualTo(0.25));
        Assert.That(rows.Select(row => row[^2].Number), Is.EqualTo([60, 108, 216, 200]));
        Assert.That(rows.Select(row => row[0].Text), Is.EqualTo(["01", "02", "03", "04"]));
    }

    [Test]
    public void A_cap_that_holds_nobody_changes_nothing() =>
        Assert.That(Compare(Policies, new() { Rise = 1, Fall = 0.2 }).Loading, Is.EqualTo(1));

    [Test]
    public void A_loading_takes_nobody_under_the_minimum_premium()
    {
        // The second policy is held up to 225, and the third alone can give back the 25.
        var capped = new CappedRenewals(new() { Fall = 0.1 }, [100, 250, 150], [100, 200, 200], [1, 1, 1], moneyUnit: 0.01, minimum: 100);
        Assert.That(capped.Premiums, Is.EqualTo([100, 225, 175]));
    }

    [TestCase(Policies, 0.02, null, "at most 586", "needs 600", "4.35%")]
    [TestCase("area,today,n\nA,200,1\n", null, 0.1, "at least 180", "needs 100", "50.00%")]
    public void A_cap_that_cannot_meet_the_income_is_refused(string text, double? rise, double? fall, params string[] figures)
    {
        var message = Refusal(() => Compare(text, new() { Rise = rise, Fall = fall })).Message;
        Assert.That(figures, Is.All.Matches<string>(figure => message.Contains(figure!, StringComparison.Ordinal)), message);
    }

    [TestCase("A,0,1")]
    [TestCase("A,1O0,1")]
    [TestCase("Z,100,1")]
    [TestCase("A,100,-1")]
    public void A_bad_row_is_refused_by_line(string row) =>
        Assert.That(Refusal(() => Compare($"area,today,n\nA,NA,1\n{row}\nB,90,1\n")).Line, Is.EqualTo(3));

    [Test]
    public void Numbers_are_reported_by_the_tariffs_bands()
    {
        var business = Read("age,today\n20,100\n22,300\n40,80\n");
        var age = new TariffFactor("age", new Bands([25]).Labels()) { Edges = [25] };
        var tariff = new PointsTariff([age], [new([new([age], [1, 0])], ConversionTable.Of(100, 2, 0.01, 1))]);
        Assert.That(new ImpactSpec("today").Compare(tariff, business).Levels.Select(level => level.Premiums.Change), Is.EqualTo([0, 0.25]));
    }

    [Test]
    public void Renewals_keep_within_the_cap_and_meet_the_income() =>
        Gen.Select(Gen.Int[4000, 30000].Array[2, 40], Gen.Double[0.01, 0.3]).ForAll(100, sample =>
        {
            var (today, room) = (sample.Item1.Select(pence => pence / 100.0).ToArray(), sample.Item2);
            var business = new Dataset(Column.OfText("area", today.Select((_, row) => row % 2 == 0 ? "A" : "B")),
                Column.OfNumbers("today", today));
            var income = Simple.Price(business).Total;
            var needed = income / today.Sum() - 1;
            var cap = new RenewalCap { Rise = needed < 0.7 ? Math.Max(needed, 0) + room : null, Fall = Math.Max(-needed, 0) + room };
            var impact = new ImpactSpec("today") { Cap = cap }.Compare(Simple, business);
            Assert.That(impact.RenewalPremiums.Sum(), Is.EqualTo(income).Within(0.005 * today.Length));
            Assert.That(impact.RenewalPremiums.Zip(today, (renewal, old) => renewal / old - 1),
                Is.All.InRange(-cap.Fall - 1e-9, (cap.Rise ?? 99) + 1e-9));
            Assert.That(impact.Distribution.Sum(band => band.RenewalShare), Is.EqualTo(1).Within(1e-12));
        });

    [Test]
    public void A_study_sets_its_tariff_against_the_existing_one()
    {
        var type = new ClaimType("all", new TableSource("office_premium")) { IsPurePremium = true };
        var plain = new Scenario("plain", new(Coutts, "standing_business"), [type], CouttsPoints);
        var result = new Study("Review", plain with { Name = "compared", Existing = new() { TariffPath = ExistingPath } }, plain).Run();
        var line = result.SideBySide().Rows.Single(row => row[0].Text == "Proposed to existing");
        Assert.That(line[2].Number, Is.EqualTo(8_545_172 / 6_538_000.0).Within(5e-4));
        Assert.That(line[3].Number, Is.Null);
        Assert.That(result.Files.Select(file => file.Name), Does.Contain("existing-tariff.json"));
    }

    private static Impact Compare(string text, RenewalCap? cap = null) =>
        new ImpactSpec("today") { Weight = "n", Cap = cap }.Compare(Simple, Read(text));
}
