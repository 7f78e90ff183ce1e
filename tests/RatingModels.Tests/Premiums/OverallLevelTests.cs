namespace RatingModels.Tests;

internal sealed class OverallLevelTests
{
    // The third row is new business, and the fourth has none.
    private static readonly double[] Weights = [10, 20, 5, 0], Indicated = [150, 300, 1000, double.NaN];
    private static readonly double[] Today = [100, 200, double.NaN, double.NaN];

    [Test]
    public void The_full_indication_is_the_income_of_all_the_business_and_its_change_is_like_for_like()
    {
        var target = OverallLevel.Indicated.Target(Weights, Indicated, Today, expectedClaims: null);
        Assert.That((target.Income, target.Scale, target.IndicatedChange), Is.EqualTo((12_500.0, 1.0, (double?)0.5)));
    }

    [Test]
    public void A_change_is_measured_on_the_business_whose_premium_is_known()
    {
        var target = new OverallLevel { Change = 0.08 }.Target(Weights, Indicated, Today, expectedClaims: null);
        Assert.That(target.Weights, Is.EqualTo(new double[] { 10, 20, 0, 0 }));
        Assert.That(target.Income, Is.EqualTo(5400).Within(1e-9));
        Assert.That(target.Scale, Is.EqualTo(0.72).Within(1e-12));
    }

    [Test]
    public void A_loss_ratio_needs_no_premiums_today()
    {
        var target = new OverallLevel { LossRatio = 0.8 }.Target(Weights, Indicated, today: null, expectedClaims: 8000);
        Assert.That((target.Income, target.IndicatedChange), Is.EqualTo((10_000.0, (double?)null)));
    }

    [Test]
    public void A_level_that_cannot_be_set_is_refused()
    {
        static void Refused(Func<object> action, string words) =>
            Assert.That(() => action(), Throws.TypeOf<RefusalException>().With.Message.Contains(words));
        Refused(() => new OverallLevel { Change = 0.1, LossRatio = 0.6 }, "cannot both");
        Refused(() => new OverallLevel { LossRatio = 0.6, Change = 0.1 }, "cannot both");
        Refused(() => new OverallLevel { Change = 8 }, "cannot be 8");
        Refused(() => new OverallLevel { LossRatio = 65 }, "cannot be 65");
        Refused(() => new OverallLevel { Change = 0 }.Target(Weights, Indicated, null, 8000), "today's premiums");
        Refused(() => new OverallLevel { LossRatio = 0.6 }.Target(Weights, Indicated, Today, null), "expected cost");
    }
}
