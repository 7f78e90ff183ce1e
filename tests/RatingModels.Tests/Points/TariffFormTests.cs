using RatingModels.IO;
using static RatingModels.Tests.CouttsPointsTests;

namespace RatingModels.Tests;

/// <summary>Separate and two-way tables, bands, caps, groups and the minimum premium.</summary>
public class TariffFormTests
{
    // Each premium is 100 × 2 ^ points: 2, 1 or 0 for age, the power up to 6 less 4, and 1 in the north.
    private static readonly Dataset Policies = Make(
    [
        .. from age in new[] { 18, 20.9, 21, 25, 26, 80 }
           from power in new[] { 4, 5, 6, 9 }
           from region in new[] { "R1", "R2", "R3" }
           select (age, power, region),
    ]);

    private static readonly PointsSpec Banded =
        new("p", "band(age, 21, 26)", "factor(cap(power, 6))", "merge(region, north = [R1, R2])") { Step = 2 };

    // The overall levels are R's, by lm with product weights; the paper's 118 and 105 do not follow from its premiums.
    [Test]
    public void Table_27_separate_tables()
    {
        var fit = (Spec with { SeparateBy = "cover", Method = Method.Owls, Rounding = Rounding.Nearest }).Fit(Premiums);
        Assert.That(fit.Sections.SelectMany(section => section.Levels).Select(level => level.Points),
            Is.EqualTo(new[] { 23, 13, 0, 0, 5, 11, 28, 28, 23, 10, 2, 0, 11, 9, 0, 0, 4, 7, 21, 36, 25, 11, 0, 3 }).Within(1));
        Assert.That(fit.Sections.Select(section => section.Overall), Is.EqualTo(new[] { 119.40347, 106.37397 }).Within(1e-4));
        Assert.That(fit.Sections.Select(section => section.TariffTotal / section.TargetTotal), Is.All.EqualTo(1).Within(1e-4));
    }

    // R: lm(log(office_premium, 1.0325) ~ cover * car_age + vehicle_group + policyholder_age, weights = standing_business)
    [TestCase("cover:car_age")]
    [TestCase("cover*car_age")]
    public void A_two_way_table_is_fitted_as_in_R(string term)
    {
        var fit = (Spec with { Factors = [term, "vehicle_group", "policyholder_age"] }).Fit(Premiums);
        Assert.That(fit.Levels.Where(level => level.Factor == "cover:car_age").Select(level => level.Exact),
            Is.EqualTo(new[] { 36.047971736, 26.236975449, 12.440202648, 10.009522074, 8.251652273, 0 }).Within(1e-7));
        Assert.That(fit.ExactRmsLogError, Is.EqualTo(0.04394217283).Within(1e-10));
    }

    [TestCase(null, null, "cover", "car_age", "vehicle_group")]
    [TestCase("cover", 30, "car_age:vehicle_group", "policyholder_age")]
    [TestCase("cover", null, "cover:car_age", "vehicle_group")]
    [TestCase(null, 60, "cover:car_age", "cover:vehicle_group", "policyholder_age")]
    public void The_figures_of_every_form_are_those_of_its_saved_tariff(string? separator, double? minimum, params string[] factors)
    {
        var fit = (Spec with { Factors = factors, SeparateBy = separator, MinimumPremium = minimum, Falling = ["car_age"] }).Fit(Premiums);
        var (pricing, weights) = (Reopen(fit.Tariff).Price(Premiums, Spec.Weight), Premiums[Spec.Weight!].Numbers());
        double[] errors = [.. pricing.Premiums.Zip(Premiums[Spec.Premium].Numbers(), (charged, target) => Math.Log(charged / target))];
        var mean = errors.Total(weights) / weights.Sum();
        Assert.That(fit.RmsLogError,
            Is.EqualTo(Math.Sqrt(errors.Zip(weights, (error, weight) => weight * Math.Pow(error - mean, 2)).Sum() / weights.Sum()))
                .Within(1e-4));
        Assert.That(pricing.Total, Is.EqualTo(fit.TariffTotal).Within(1e-6).And.EqualTo(8_545_172).Within(0.01).Percent);
        Assert.That(pricing.Premiums, Is.All.AtLeast(minimum ?? 0));
        Assert.That(fit.LiftedWeight, Is.EqualTo(weights.Where((_, row) => pricing.Premiums[row] == minimum).Sum()));
        Assert.That(fit.Levels.Select(level => (level.Factor, level.Level)), Is.Unique);
        Assert.That(fit.ToTables().Select(table => table.Name), Is.Unique.And.Contains("points").And.Contains("conversion"));
    }

    [TestCase("20.99", "4", "R3", 400)]
    [TestCase("21", "15", "R1", 1600)]
    [TestCase(">=26", "5.0", "north", 400)]
    public void A_risk_gives_its_number_or_its_level(string age, string power, string region, double premium) => Assert.That(
        Reopen(Banded.Fit(Policies).Tariff).Quote(("age", age), ("power", power), ("region", region)).Premium, Is.EqualTo(premium));

    [Test]
    public void Rows_give_numbers_or_levels()
    {
        var tariff = Banded.Fit(Policies).Tariff;
        var mixed = Policies.With(Column.OfText("age", Enumerable.Range(0, 72).Select(row => row < 9 ? "<21" : Policies["age"].Text(row))));
        Assert.That(new[] { tariff.Price(Policies).Premiums, tariff.Price(mixed).Premiums }, Is.All.EqualTo(Policies["p"].Numbers()));
    }

    [Test]
    public void Version_1_holds_bands_groups_a_default_and_a_minimum()
    {
        var tariff = Reopen(TariffFile.Load(Repository.File("tests/RatingModels.Tests/IO/Samples/tariff-1-banded.json")));
        double Premium(string age, string postcode) => tariff.Quote(("age", age), ("postcode", postcode)).Premium;
        Assert.That(new[] { Premium("20", "01234"), Premium("20", "1234"), Premium("21", "99999") }, Is.EqualTo(new[] { 400, 200, 150 }));
        Assert.That(() => Premium("2,5", "01234"), Throws.TypeOf<RefusalException>().With.Message.Contains("decimal point"));
    }

    // Half the business is to pay 100 and half 400. With the first at 160, the second pays 340.
    [Test]
    public void The_base_gives_back_what_the_minimum_brings_in()
    {
        var data = new Dataset(Column.OfText("a", ["x", "y"]), Column.OfNumbers("p", [100, 400]));
        var fit = new PointsSpec("p", "a") { Step = 4, MinimumPremium = 160 }.Fit(data);
        Assert.That(fit.Conversion.Premiums, Is.EqualTo(new[] { 160, 340 }));
        Assert.That((fit.LiftedWeight, fit.ConstraintCosts[0].Without), Is.EqualTo((1, 0)).Within(1e-9));
        Assert.That(fit.ConstraintCosts[0].With, Is.EqualTo(Math.Log(1.6 / 0.85) / 2).Within(1e-9));
        Assert.That(() => (fit.Spec with { MinimumPremium = 250 }).Fit(data),
            Throws.TypeOf<RefusalException>().With.Message.Contains("250.00"));
    }

    [Test]
    public void A_band_without_business_is_warned_of_and_not_priced()
    {
        var fit = new PointsSpec("p", "band(age, 21, 90)").Fit(Policies);
        Assert.That(fit.Warnings.Single().Message, Does.Contain("age >=90"));
        Assert.That(() => fit.Tariff.Quote(("age", "95")), Throws.TypeOf<RefusalException>().With.Message.Contains(">=90 had no business"));
    }

    [TestCase("poly(age, 2)", "no levels")]
    [TestCase("band(region, 2)", "row 1, column 'region': 'R1' is not a number")]
    [TestCase("age:power:region", "one factor or two")]
    [TestCase("merge(band(age, 21), all = [young])", "no band 'young'")]
    public void A_term_that_makes_no_table_is_refused(string term, string reason) =>
        Assert.That(() => new PointsSpec("p", term).Fit(Policies), Throws.TypeOf<RefusalException>().With.Message.Contains(reason));

    [Test]
    public void An_entry_without_business_is_refused() => Assert.That(
        () => new PointsSpec("p", "power") { SeparateBy = "region" }.Fit(Make([(20, 4, "R1"), (20, 5, "R1"), (20, 4, "R2")])),
        Throws.TypeOf<RefusalException>().With.Message.Contains("region R2 with power 5"));

    private static Tariff Reopen(Tariff tariff)
    {
        var path = Path.GetTempFileName();
        TariffFile.Save(tariff, path);
        tariff = TariffFile.Load(path);
        File.Delete(path);
        return tariff;
    }

    private static Dataset Make((double Age, int Power, string Region)[] rows) => new(
        Column.OfNumbers("age", rows.Select(row => row.Age)),
        Column.OfNumbers("power", rows.Select(row => (double)row.Power)),
        Column.OfText("region", rows.Select(row => row.Region)),
        Column.OfNumbers("p", rows.Select(row =>
            100 * Math.Pow(2, (row.Age < 21 ? 2 : row.Age < 26 ? 1 : 0) + Math.Min(row.Power, 6) - 4 + (row.Region == "R3" ? 0 : 1)))));
}
