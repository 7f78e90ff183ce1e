using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

public class TariffConversionTests : TypedManuals
{
    private static readonly double[] Units = [0.01, 0.05, 1, 5];

    private static readonly string[][] Layouts =
    [
        ["band(age, 10, 25, 40)", "area", "cover"],
        ["factor(cap(age, 22))", "merge(area, urban = [city, town])", "cover"],
        ["band(age, 30, 50):area", "cover"],
        ["credible(age, 3)", "area", "cover"],
    ];

    [Test]
    public void Points_as_a_saved_manual_charge_the_same_and_show_no_change() =>
        Gen.Select(AnyRates, Gen.Int[0, Layouts.Length - 1].Select(at => Layouts[at]), Gen.Bool, Gen.Int[0, 3].Select(at => Units[at]),
            Gen.Bool).ForAll(24, sample =>
        {
            var (rates, layout, isSeparate, unit, hasMinimum) = sample;
            var premiums = Array.ConvertAll(Grid, rates.Premium);
            var points = new PointsSpec("premium", layout)
            {
                SeparateBy = isSeparate ? "cover" : null,
                MoneyUnit = unit,
                MinimumPremium = hasMinimum ? 5 * Math.Ceiling(premiums.Min() / 5) : null,
                Rounding = Rounding.Nearest,
            }.Fit(GridRisks.With(Column.OfNumbers("premium", premiums))).Tariff;
            var conversion = new TariffConversionSpec().ToManual(points);
            var manual = Reopened(conversion.Tariff, "rates.csv");
            var risks = GridRisks.With(Column.OfNumbers("age", Grid.Select(risk => risk.Age == 70 ? 99.5 : risk.Age)));
            Assert.That(conversion.IsExact);
            Assert.That(manual.Price(risks).Premiums, Is.EqualTo(points.Price(risks).Premiums));
            Assert.That(TariffChanges.Between(points, manual) is { HasChanges: true } changes ? changes.ToString() : "", Is.Empty);
            if (layout == Layouts[0])
                Assert.Throws<RefusalException>(() => manual.Quote(("age", "9"), ("area", "city"), ("cover", "TPO")));
            if (!isSeparate)
            {
                var again = Reopened(new TariffConversionSpec().ToPoints(manual).Tariff, "tariff.json");
                Assert.That(again.Price(risks).Premiums, Is.EqualTo(points.Price(risks).Premiums));
            }
        });

    // 100 × 1.05² is 110.25, half way between 110 and 110.50, and 100 × 1.05 is half way between 100 and 110.
    [TestCase(0.5, "100, 105, 110")]
    [TestCase(0.5, "100, 105, 110.5")]
    [TestCase(10, "100, 100, 110")]
    public void A_listed_premium_on_the_edge_of_its_rounding_is_kept(double unit, string premiums)
    {
        var points = TariffFile.Load(Write("tariff.json", FormattableString.Invariant($$$"""
            {"format": "rating-tariff", "version": 1, "factors": [{"name": "area", "levels": ["city", "town", "rural"]}],
             "sections": [{"tables": [{"factors": ["area"], "points": {"city": 0, "town": 1, "rural": 2}}],
                           "conversion": {"base_premium": 100, "step": 1.05, "money_unit": {{{unit}}}, "premiums": [{{{premiums}}}]}}]}
            """)));
        var conversion = new TariffConversionSpec().ToManual(points);
        Assert.That(conversion.IsExact);
        Assert.That(Reopened(conversion.Tariff, "rates.csv").Price(GridRisks).Premiums, Is.EqualTo(points.Price(GridRisks).Premiums));
    }

    [Test]
    public void Halves_that_were_rounded_both_ways_are_named()
    {
        var area = new TariffFactor("area", ["a", "b"]);
        var points = new PointsTariff([area], [new([new([area], [0, 1])], new(100.5, 3, 1, [101, 301]))]);
        var conversion = new TariffConversionSpec().ToManual(points);
        Assert.That(conversion.IsExact, Is.False);
        Assert.That(conversion.Warnings.Single().Message, Does.Contain("0, 1 points").And.Contain("differ by 1."));
    }

    [Test]
    public void The_errors_of_rounded_points_are_those_of_the_worst_risks() => AnyRates.ForAll(20, rates =>
    {
        var conversion = new TariffConversionSpec { Step = 1.05 }.ToPoints(Manual(rates.Lines + "|(rounding),0.000001"));
        var charged = Reopened(conversion.Tariff, "tariff.json").Price(GridRisks).Premiums;
        var errors = Grid.Zip(charged, (risk, premium) => (premium / rates.Premium(risk)) - 1).ToList();
        Assert.That(conversion.LowestError, Is.EqualTo(errors.Min()).Within(1e-6));
        Assert.That(conversion.HighestError, Is.EqualTo(errors.Max()).Within(1e-6));
        Assert.That((1 + errors.Max()) / (1 + errors.Min()), Is.LessThan(1.05 * 1.05));
    });

    [Test]
    public void Fitted_points_earn_the_same_and_price_levels_that_have_no_business()
    {
        var manual = Manual("fire,(base),,100|theft,(base),,50|age,17-24,2|age,25-59,1|age,60+,1.5|area,city,1.3|area,(all other),1");
        var young = GridRisks.Where(row => Grid[row].Age < 60);
        var conversion = new TariffConversionSpec { Step = 1.01 }.ToPoints(manual, young);
        var points = Reopened(conversion.Tariff, "tariff.json");
        Assert.That(conversion.Warnings.Single(warning => warning.Code == "levels-without-risks").Message, Does.Contain("age 60+"));
        Assert.That(points.Price(young).Total, Is.EqualTo(150 * ((8 * 2) + 35) * 3.3 * 2).Within(0.01).Percent);
        Assert.That(points.Quote(("age", "65"), ("area", "moor")).Premium, Is.EqualTo(150 * 1.5).Within(1).Percent);
        Assert.Throws<RefusalException>(() => points.Quote(("age", "16"), ("area", "city")));
    }

    [Test]
    public void The_command_says_how_to_band_a_curve_and_then_shows_the_error()
    {
        var manual = Typed("(base),100|(fee),10|age,at 17,2|age,at 70,1|area,city,1.5|area,(all other),1");
        var (risks, target) = (PathOf("risks.csv"), PathOf("tariff.json"));
        CsvOutput.Write(GridRisks, risks);
        Assert.That(Rating.Run("convert", manual, "--out", target).Error, Does.Contain("adds a fee").And.Contain("file of risks"));
        Assert.That(Rating.Run("convert", manual, risks, "--out", target).Error, Does.Contain("--factors \"area, band(age, 30, 44, 57)\""));
        Assert.That(Rating.Run("convert", manual, "--out", PathOf("rates.txt")).Error, Does.Contain(".json for points"));
        Assert.That(File.Exists(target), Is.False);

        var json = Rating.Run("convert", manual, risks, "--out", target, "--factors", "area, band(age, 30, 44, 57)", "--json").Json;
        var errors = Grid.Zip(TariffFile.Load(target).Price(GridRisks).Premiums,
            (risk, premium) => (premium / ((100 * (2 - ((risk.Age - 17) / 53.0)) * (risk.Area == "city" ? 1.5 : 1)) + 10)) - 1).ToList();
        Assert.That(json.GetProperty("highest_error").GetDouble(), Is.EqualTo(errors.Max()).Within(1e-4));
        Assert.That(json.GetProperty("lowest_error").GetDouble(), Is.EqualTo(errors.Min()).Within(1e-4));
    }

    [Test]
    public void The_command_writes_points_as_a_workbook_that_charges_the_same()
    {
        var points = new PointsSpec("premium", "band(age, 25, 40)", "area") { SeparateBy = "cover" }
            .Fit(GridRisks.With(Column.OfNumbers("premium", Grid.Select(risk => 9000.0 * risk.Cover.Length / risk.Age)))).Tariff;
        TariffFile.Save(points, PathOf("tariff.json"));
        Assert.That(Rating.Run("convert", PathOf("tariff.json"), "--out", PathOf("rates.xlsx")).Output, Does.Contain("pays the same"));
        Assert.That(File.ReadAllText(PathOf("rates.xlsx")), Does.StartWith("PK"));
        Assert.That(TariffFile.Load(PathOf("rates.xlsx")).Price(GridRisks).Premiums, Is.EqualTo(points.Price(GridRisks).Premiums));
    }

    [TestCase("area,a,1|area,b,0", "relativity of 0 for b")]
    [TestCase(",a,x,b,p,1|,a,y,b,q,2", "no relativity for x:q")]
    [TestCase("age,<25,2|age,25+,1|age,unknown,3", "'unknown' beside the bands")]
    public void What_points_cannot_hold_is_refused(string lines, string problem) => Assert.That(
        () => new TariffConversionSpec().ToPoints(Manual("(base),100|" + lines)),
            Throws.TypeOf<RefusalException>().With.Message.Contain(problem));

    [Test]
    public void Points_are_held_near_the_relativities_of_a_manual()
    {
        // ln 2 / ln 1.0325 is 21.7, and ln 1.5 / ln 1.0325 is 12.7.
        var flat = GridRisks.With(Column.OfNumbers("premium", Grid.Select(_ => 100.0)));
        PointsFit Fit(string lines) => new PointsSpec("premium", "band(age, 25, 60)") { Within = new(Manual(lines), 0) }.Fit(flat);
        var fit = Fit("(base),100|age,17-24,2|age,25-59,1|age,60+,1.5");
        Assert.That(string.Join(' ', fit.Levels.Select(level => level.Points)), Is.EqualTo("22 0 13"));
        Assert.That(Fit("(base),100|age,<25,2|age,25-69,1|age,70+,1.5").Warnings.Single(warning => warning.Code == "not-limited").Message,
            Does.Contain("age >=60"));
        Assert.That(() =>
            Fit("fire,(base),,9|theft,(base),,9|fire,age,<25,2|fire,age,25+,1"), Throws.Exception.With.Message.Contain("by peril"));
    }

    private Tariff Reopened(Tariff tariff, string name)
    {
        TariffFile.Save(tariff, PathOf(name));
        return TariffFile.Load(PathOf(name));
    }
}
