using CsCheck;

namespace RatingModels.Tests;

public class BuhlmannStraubTests
{
    [Test]
    public void A_year_without_exposure_is_no_observation()
    {
        var fit = BuhlmannStraub.Fit([0, 0, 0, 1, 1, 1], 3, [1, 3, 2, 5, 9, double.NaN], [1, 1, 1, 1, 1, 0]);
        double[] actuar = [10 / 3.0, 20 / 9.0, 20 / 3.0, 40 / 9.0];
        Assert.That(new[] { fit.Within, fit.Estimate(0), fit.Estimate(1), fit.Estimate(2) }, Is.EqualTo(actuar).Within(1e-12));
    }

    [Test]
    public void A_negative_variance_is_reported_and_gives_no_credibility()
    {
        var fit = BuhlmannStraub.Fit([0, 0, 1, 1], 2, [0, 10, 1, 11], [1, 1, 1, 1]);
        Assert.That((fit.Between, fit.Z[0], fit.Estimate(1), fit.Warnings[0].Code), Is.EqualTo((-24.5, 0.0, 5.5, "negative-variance")));
    }

    [Test]
    public void The_papers_collective_is_the_grand_mean() => Assert.That(
        BuhlmannStraub.Fit([0, 0, 0, 1, 1], 2, [1, 3, 2, 5, 9], [1, 1, 1, 1, 1], CollectiveMean.GrandMean).Collective,
        Is.EqualTo(4).Within(1e-12));

    [TestCase(1, "one period")]
    [TestCase(0, "one group")]
    public void Too_little_experience_is_refused(int second, string reason) =>
        Assert.That(() => BuhlmannStraub.Fit([0, second], 2, [1, 2], [1, 1]),
            Throws.TypeOf<RefusalException>().With.Message.Contain(reason));

    [Test]
    public void The_estimates_keep_the_total() => Gen.Select(Gen.Double[0, 100].Array[12], Gen.Double[0.1, 50].Array[12]).ForAll(100,
        sample =>
    {
        var (ratios, weights) = sample;
        var fit = BuhlmannStraub.Fit([.. Enumerable.Range(0, 12).Select(row => row % 4)], 4, ratios, weights);
        Assert.That(Enumerable.Range(0, 4).Sum(group => fit.Weights[group] * fit.Estimate(group)),
            Is.EqualTo(ratios.Zip(weights, (ratio, weight) => ratio * weight).Sum()).Within(1e-8));
    });
}
