using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>So many claims that each postcode is all but fully credible, and its true premium is known.</summary>
internal sealed class ModelledGroupTests : ReviewFixture
{
    private static readonly int[] Premiums = [50, 70, 100, 140, 400];

    private static readonly string Book = "postcode,region,cover,driver,year,years,claims\n" + string.Concat(
        from code in Enumerable.Range(0, Premiums.Length)
        from cover in new[] { "TP", "Comp" }
        from driver in new[] { "good", "bad" }
        let claims = Premiums[code] * (cover == "Comp" ? 2 : 1) * (driver == "bad" ? 20 : 1) * 100
        select Invariant($"P{code},{(code < 4 ? "country" : "city")},{cover},{driver},2021,100000,{claims}\n"));

    [TestCase("cover, credible(postcode)]", "credible(postcode)")]
    [TestCase("cover, credible(postcode)], method: owls", "credible(postcode)")]
    [TestCase("cover, credible(postcode)]", "region + credible(postcode)")]
    [TestCase("credible(postcode)], separate_by: cover", "credible(postcode)")]
    [TestCase("\"cover:credible(postcode)\"]", "credible(postcode)")]
    public void A_postcode_with_nothing_in_force_is_priced_as_modelled(string points, string terms)
    {
        var inForce = Enumerable.Range(0, 4).Select(code => Invariant($"P{code},country,TP,good,9\nP{code},country,Comp,good,5\n"));
        var result = Review(string.Concat(inForce), points, terms);
        Assert.That(Enumerable.Range(0, 5).Select(code => Quote(result, code)), Is.EqualTo(Premiums).Within(3.3).Percent);
        Assert.That(result.Points.TariffTotal, Is.EqualTo(360 * 19).Within(0.1).Percent);
        Assert.That(result.Points.Cells.Count(), Is.EqualTo(8));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-4));
    }

    [Test]
    public void One_bad_driver_does_not_make_the_safest_postcode_dear()
    {
        var others = Enumerable.Range(1, 4).Select(code => Invariant($"P{code},country,TP,good,5000\nP{code},country,Comp,good,5000\n"));
        var result = Review("P0,country,TP,bad,1\n" + string.Concat(others), "cover, credible(postcode)]", "credible(postcode)");
        Assert.That(Enumerable.Range(0, 5).Select(code => Quote(result, code)), Is.EqualTo(Premiums).Within(3.3).Percent);
    }

    private static double Quote(ScenarioResult result, int code) =>
        result.Points.Tariff.Quote(("postcode", Invariant($"P{code}")), ("cover", "TP")).Premium;

    private ScenarioResult Review(string inForce, string points, string terms)
    {
        Write("business.csv", "postcode,region,cover,driver,policies\n" + inForce);
        return Run(Book, "standing_business: {file: business.csv, weight: policies}", $"points: {{factors: [{points}}}",
            $"frequency: {{formula: claims ~ cover + driver + {terms}, family: poisson}}", "claim_types: {all: {cost: 1000}}");
    }
}
