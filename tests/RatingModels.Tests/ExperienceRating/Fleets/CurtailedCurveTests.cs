namespace RatingModels.Tests;

public class CurtailedCurveTests
{
    // An exponential of mean 1, cut at 1, has the moments 1 − 1/e and 2 − 4/e.
    [Test]
    public void A_gamma_curve_is_curtailed() => AssertMoments(ClaimSizes.Gamma(1, 1), 1, 1 - (1 / Math.E), 2 - (4 / Math.E));

    // The survival function is (1 + x/2)^−3. From 0 to 2 its integral is 3/4, and that of 2x times it is 1.
    [Test]
    public void A_Lomax_curve_is_curtailed() => AssertMoments(ClaimSizes.Lomax(1, Math.Sqrt(3)), 2, 0.75, 1);

    private static void AssertMoments(ClaimSizes sizes, double limit, double first, double second)
    {
        var (_, mean, meanSquare, _, _, _, _) = sizes.Curtail([limit]).Curve[0];
        Assert.That(new[] { mean, meanSquare, sizes.Excess(limit) }, Is.EqualTo([first, second, 1 - first]).Within(1e-12));
    }
}
