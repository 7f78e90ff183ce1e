using RatingModels.IO;
using RatingModels.Tests.Studies;

namespace RatingModels.Tests;

/// <summary>Four cells of one policy each, at 10, 100, 100 and 1,000, which a fee or a minimum keeps from being a product.</summary>
public class MinimumAndFeeTests : StudyFolder
{
    private static Dataset Cells(double fee = 0) => new(
        Column.OfNumbers("a", [1.0, 1, 2, 2]), Column.OfNumbers("b", [1.0, 2, 1, 2]),
        Column.OfNumbers("premium", [10 + fee, 100 + fee, 100 + fee, 1000 + fee]));

    [Test]
    public void Points_that_a_fee_bends_say_which_level_pays_for_it()
    {
        var spec = new PointsSpec("premium", "a", "b");

        // Each factor's relativity is r = √(1100 / 110), so level 1 pays 1610 / (1 + r) = 386.8 for 310.
        Assert.That(spec.Fit(Cells(fee: 100)).Warnings.Single(warning => warning.Code == "off-target").Message,
            Does.Contain(" 1 as a whole is +24.8% off"));
        Assert.That((spec with { MinimumPremium = 200, Pinned = [new("a", "2", 5)] }).Fit(Cells()).Warnings, Is.Empty);
    }

    [Test]
    public void The_error_of_points_is_also_given_before_the_minimum()
    {
        var fit = new PointsSpec("premium", "a", "b") { Step = Math.Pow(10, 0.1), MinimumPremium = 50 }.Fit(Cells());

        Assert.That(fit.RmsLogError, Is.GreaterThan(0.5));
        Assert.That(fit.ToTables()[0].Notes, Has.Some.EndWith("Before the minimum premium it is 0.0%."));
    }

    [Test]
    public void A_manual_says_what_its_minimum_takes_off_the_base_rates()
    {
        // The other three must bring 1,160 and not 1,200.
        var spec = new RatesSpec("premium", "a", "b");
        Assert.That((spec with { MinimumPremium = 50 }).Fit(Cells()).ToTables()[0].Notes,
            Has.Some.StartWith("The minimum lifts 25.0% of the business. The base rates are 3.3% lower"));
        Assert.That((spec with { MinimumPremium = 5 }).Fit(Cells()).ToTables()[0].Notes, Has.None.Contains("lifts"));
    }

    [Test]
    public void A_minimum_does_not_flatten_the_points_of_a_manual()
    {
        var manual = TariffFile.Load(Write("m.csv", "factor,level,value\n(base),,10\na,1,1\na,2,10\nb,1,1\nb,2,10\n(minimum),,50\n"));

        var points = new TariffConversionSpec { Step = Math.Pow(10, 0.1) }.ToPoints(manual, Cells()).Tariff;

        Assert.That(points.Price(Cells()).Premiums, Is.EqualTo([50.0, 100, 100, 1000]));
    }
}
