using RatingModels.IO;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class ManualFromStudyTests : RatesFixture
{
    private const string Plain = "rates: {factors: [area, cover]}";

    [Test]
    public void The_manual_is_the_office_premium()
    {
        Write("costs.csv", "cover,cost\nComp,1000\nTP,600\n");
        var result = Run(Plain, "claim_types: {damage: &costs {cost: {file: costs.csv, column: cost, keys: cover}}, injury: *costs}",
            "expenses: {share_of_premium: 20%, renewal: 40, per_claim: 100, contingency: 5%}");
        Assert.That(result.Rates!.Perils.Select(peril => peril.Peril), Is.EqualTo(["damage", "injury", "claims handling"]));
        Assert.That(result.Rates.Fee, Is.EqualTo(50));
        Assert.That(Premium(result.Tariff, "C", "TP"), Is.EqualTo((0.15 * (1200 * 1.05 + 100) + 40) / 0.8).Within(0.005));
        Assert.That(result.Rates.RmsLogError, Is.Zero.Within(1e-6));
    }

    [Test]
    public void Where_tables_cannot_follow_the_premiums_each_level_balances()
    {
        var data = Table("a,b,weight,premium\nx,p,3,100\nx,q,1,300\ny,p,2,150\ny,q,5,200\ny,q,1,260\n");
        var fit = new RatesSpec("premium", "a", "b") { Weight = "weight", Fee = 20, Decimals = 8, MoneyUnit = 1e-6 }.Fit(data);
        var charged = fit.Manual.Price(data).Premiums;
        Assert.That(3 * charged[0] + charged[1], Is.EqualTo(600).Within(0.01));
        Assert.That(3 * charged[0] + 2 * charged[2], Is.EqualTo(600).Within(0.01));
        Assert.That(fit.TariffTotal, Is.EqualTo(2160).Within(0.01));
        Assert.That(fit.LargestError, Is.EqualTo(charged[1] / 300 - 1).Within(1e-4));
    }

    [TestCase("change: 8%", 810_000)]
    [TestCase("change: -5%, fee: 20, minimum_premium: 70", 712_500)]
    [TestCase("loss_ratio: 70%, decimals: 1, minimum_premium: 150", 1_500_000)]
    public void Base_rates_are_solved_last(string keys, double income)
    {
        var result = Run($"rates: {{factors: [area, cover], {keys}}}", Existing);
        Assert.That(result.Tariff.Price(Table(Book), "years").Total, Is.EqualTo(income).Within(0.005).Percent);
        Assert.That(result.Rates!.IndicatedChange, Is.EqualTo(0.4).Within(1e-6));
        Assert.That(result.Impact!.ProposedToExisting - 1, Is.EqualTo(result.Rates.Change).Within(1e-9));
        Assert.That(result.Income.Lines.Single(line => line.Description.StartsWith("Overall level", StringComparison.Ordinal)).Amount,
            Is.EqualTo(income - 1_050_000).Within(1));
    }

    [Test]
    public void A_change_is_measured_on_the_business_whose_premium_is_known()
    {
        Write("now.csv", "area,cover,today\nA,Comp,80\nB,Comp,100\nA,TP,60\nB,TP,\n");
        var result =
            Run("rates: {factors: [area, cover], change: 10%}", "existing: {premium: today}", "standing_business: {file: now.csv}");

        // The three known risks are indicated at 350 and are to bring 264.
        Assert.That(Premium(result.Tariff, "B", "TP"), Is.EqualTo(100 * 264 / 350.0).Within(0.011));
        Assert.That(Row(result.Rates!, "B").Current, Is.EqualTo(1.25));
    }

    [Test]
    public void A_peril_may_be_absent_from_the_base_level()
    {
        var data =
            Table("cover,area,years,damage,injury,premium\nTP,A,9,0,50,50\nTP,B,9,0,75,75\nComp,A,1,100,50,150\nComp,B,2,200,75,275\n");
        var fit = new RatesSpec("premium", "cover", "area") { Weight = "years", Perils = ["damage", "injury"] }.Fit(data);
        Assert.That(fit.Manual.Price(data).Premiums, Is.EqualTo(new[] { 50.0, 75, 150, 275 }).Within(0.011));
        Assert.That(Row(fit, "TP", "damage").Selected, Is.Zero);
    }

    [Test]
    public void A_column_that_the_models_use_as_a_curve_is_rated_as_one()
    {
        // Frequency is 0.001 × the root of the value, which is capped at 40,000.
        var values = Enumerable.Range(0, 500).Select(row => 400 + 97 * row);
        Write("cells.csv", "value,years,claims\n"
            + string.Concat(values.Select(value => Invariant($"{value},{1000 / Math.Sqrt(Math.Min(value, 40_000))},1\n"))));
        var fit = Run("frequency: {formula: 'claims ~ log(cap(value, 40000))', family: poisson}", "rates: {factors: [value]}").Rates!;
        Assert.That(fit.Relativities, Has.Count.InRange(10, 100));
        foreach (var value in new[] { 1500, 2345, 20_000, 39_999, 1e6 })
            Assert.That(fit.Manual.Quote(("value", Invariant($"{value}"))).Premium,
                Is.EqualTo(Math.Sqrt(Math.Min(value, 40_000))).Within(0.05).Percent);
    }

    [Test]
    public void A_curve_takes_the_points_that_are_stated()
    {
        var data = Table("value,premium\n10,100\n15,150\n20,200\n30,220\n40,240\n");
        var fit = new RatesSpec("premium", "curve(value, 10, 20, 40)").Fit(data);
        Assert.That(fit.Relativities.Select(row => (row.Level, row.Selected)),
            Is.EqualTo(new[] { ("at 10", 0.5), ("at 20", 1), ("at 40", 1.2) }));
        Assert.That(() => new RatesSpec("premium", "curve(value, 10, 30)").Fit(data),
            Throws.TypeOf<RefusalException>().With.Message.Contains("line 6").And.Message.Contains("beyond its curve"));
    }

    [Test]
    public void Bands_groups_and_shared_factors_are_published_as_they_were_fitted()
    {
        var cells =
            from age in Enumerable.Range(2, 3)
            from region in Enumerable.Range(1, 3)
            from power in Enumerable.Range(4, 3)
            select Invariant($"{age * 10},R{region},{power},{(age + Math.Min(region, 2)) * (2 * age + Math.Min(power, 5))}\n");
        var data = Table("age,region,power,premium\n" + string.Concat(cells));
        var fit = new RatesSpec("premium", "band(age, 25, 35):merge(region, south = [R2, R3])", "band(age, 25, 35):factor(cap(power, 5))")
            .Fit(data);
        TariffFile.Save(fit.Manual, PathOf("rates.csv"));
        Assert.That(TariffFile.Load(PathOf("rates.csv")).Price(data).Premiums,
            Is.EqualTo(Enumerable.Range(0, data.RowCount).Select(data["premium"].Number)).Within(0.03).Percent);
    }

    [Test]
    public void Points_are_not_held_near_a_manual() => Assert.That(() => Run("points: {factors: [area], within: 2}", Existing),
        Throws.TypeOf<RefusalException>().With.Message.Contains("line 5 (points.within)").And.Message.Contains("rating convert"));

    [Test]
    public void A_curve_of_the_offset_is_rated_as_one()
    {
        Write("cells.csv", "value,years,claims\n10,100,10\n20,100,20\n40,100,40\n");
        Write("today.csv", "factor,level,value\n(base),,80\nvalue,per 10,1\n");
        var result = Run("frequency: {formula: claims ~ 1, family: poisson, offset: today.csv}", "rates: {factors: [value]}");
        Assert.That(result.Tariff.Quote(("value", "33")).Premium, Is.EqualTo(330).Within(0.011));
    }

    [Test]
    public void Scenarios_may_have_either_form_or_both()
    {
        var study = StudyOf(Plain, Existing, "scenarios:", "  alone:", "  both: {points: {factors: [area]}, rates: {change: 8%}}",
            "  old: {points: {factors: [area, cover]}, rates: null}");
        var scenarios = Rating.Run("run", study, "--out", PathOf("out"), "--json").Json.GetProperty("scenarios");
        Assert.That(scenarios.EnumerateArray().Select(each => (each.TryGetProperty("rates", out _), each.TryGetProperty("tariff", out _))),
            Is.EqualTo(new[] { (true, false), (true, true), (false, true) }));
        Assert.That(scenarios[1].GetProperty("income").GetProperty("tariff_income").GetDouble(), Is.EqualTo(810_000).Within(0.005).Percent);
        Assert.That(Premium(TariffFile.Load(PathOf("out/rates.csv")), "B", "TP"), Is.EqualTo(100));
        Assert.That(Directory.GetFiles(PathOf("out/scenarios")).Select(Path.GetFileName),
            Is.EquivalentTo(["both.csv", "both.json", "old.json"]));
        Assert.That(PathOf("out/tariff.json"), Does.Not.Exist);
        Assert.That(() => StudyFile.Run(study).Proposed.Points, Throws.InvalidOperationException);
    }
}
