using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

public class ClaimSizesTests
{
    [TestCase(1000, 1.34)]
    [TestCase(2500, 1.19)]
    public void Grouped_claims_give_the_papers_factors(double limit, double factor) => Assert.That(
        ClaimSizes.Grouped(Extract.Read(Repository.File("data/hey-fleets/claim-sizes.csv")), "up_to", "claims", "cost")
            .Curtail([limit]).Curve[0].GrossingUp, Is.EqualTo(factor).Within(0.005));

    [TestCase(0.0034, 3.01)]
    [TestCase(0.0008, 4.95)]
    public void Pareto_has_the_papers_variability(double smallest, double variability) =>
        Assert.That(ClaimSizes.Pareto(smallest, 1).Curtail().Curve[^1].Variability, Is.EqualTo(variability).Within(0.005));

    [Test]
    public void Pareto_agrees_with_its_quantiles() => Gen.Double[10, 12000].ForAll(10, limit =>
    {
        var quantiles = Enumerable.Range(0, 50000).Select(at => 34 / (1 - ((at + 0.5) / 50000 * (1 - 0.0034))));
        var expected = ClaimSizes.Listed(new(Column.OfNumbers("x", quantiles)), "x").Curtail([limit], 0.25).Curve[0];
        var actual = ClaimSizes.Pareto(34, 10000).Curtail([limit], 0.25).Curve[0];
        Assert.That(actual.GrossingUp, Is.EqualTo(expected.GrossingUp).Within(0.01).Percent);
        Assert.That(actual.Variance, Is.EqualTo(expected.Variance).Within(0.01).Percent);
    });

    [Test]
    public void Lognormal_agrees_with_actuars_levlnorm()
    {
        var at = ClaimSizes.Lognormal(300, 3).Curtail([1000]).Curve[0];
        double[] expected = [214.468060, 122482.019479];
        Assert.That(new[] { at.Mean, at.SecondMoment }, Is.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void A_band_with_a_central_mean_is_uniform()
    {
        var band = new Dataset(Column.OfNumbers("to", [6]), Column.OfNumbers("n", [2]), Column.OfNumbers("cost", [6]));
        var curve = ClaimSizes.Grouped(band, "to", "n", "cost").Curtail([3], frequency: 0.5).Curve;
        double[] expected = [2.25, 6, 16.0 / 3, 12];
        Assert.That(new[] { curve[0].Mean, curve[0].SecondMoment, curve[0].Variance!.Value, curve[1].SecondMoment },
            Is.EqualTo(expected).Within(1e-12));
    }

    // One claim in nine costs anything, so the variability is 3. The paper rounds the normal deviate to 1.645.
    [Test]
    public void Five_per_cent_accuracy_needs_9742_claims() => Assert.That(
        ClaimSizes.Listed(new(Column.OfNumbers("x", [1, 0, 0, 0, 0, 0, 0, 0, 0])), "x").Curtail().Curve[^1].ClaimsNeeded
            * Math.Pow(1.645 / 1.6448536, 2), Is.EqualTo(9742).Within(0.5));
}
