using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class MeritTests
{
    private static readonly Dataset Canada = Read(File.ReadAllText(Repository.File("data/bailey-simon-1959/merit.csv")));
    private static readonly MeritSpec Spec = new("class", "claim_free_years", "claims", "premium", "car_years");

    // Bailey and Simon's Table 2, and their Table 3, which divides rounded figures.
    [TestCase(0, 0.046, 0.068, 0.080, 1.48, 1.74)]
    [TestCase(1, 0.045, 0.060, 0.068, 1.33, 1.51)]
    [TestCase(2, 0.051, 0.068, 0.080, 1.33, 1.57)]
    [TestCase(3, 0.071, 0.085, 0.099, 1.20, 1.39)]
    [TestCase(4, 0.038, 0.050, 0.059, 1.32, 1.55)]
    public void The_credibilities_are_the_papers(int index, double one, double two, double three, double second, double third)
    {
        var z = Zs(Spec.Estimate(Canada), index);
        Assert.That(z, Is.EqualTo([one, two, three]).Within(0.001));
        Assert.That(z[1..].Select(later => later / z[0]), Is.EqualTo([second, third]).Within(0.04));
    }

    [Test]
    public void The_risks_with_claims_confirm_the_first_year() =>
        Assert.That(Spec.Estimate(Canada).Classes[0].ClaimantZ, Is.EqualTo(0.043).Within(0.0005));

    [Test]
    public void Losses_give_more_credibility_and_the_classes_without_them_are_named()
    {
        var merit = (Spec with { Response = "losses" }).Estimate(Canada);
        Assert.That(Zs(merit), Is.EqualTo([0.056, 0.076, 0.089]).Within(0.0005));
        Assert.That(merit.Classes.Single().ClaimantZ, Is.Null);
        Assert.That(merit.Warnings.Count(warning => warning.Code == "class-left-out"), Is.EqualTo(4));
        Assert.That((Spec with { Response = "losses", Claims = "claims" }).Estimate(Canada).Classes[0].ClaimantZ,
            Is.EqualTo(0.573 / 11.05).Within(0.0001));
    }

    [Test]
    public void The_mixture_is_the_first_appendix() =>
        Assert.That(Zs(MeritCredibility.OfMixture(Read("m,n\n0.05,2\n0.1,2\n0.2,1\n"), "m", "n")),
            Is.EqualTo([0.0293, 0.0570, 0.0831]).Within(0.0001));

    [TestCase("A,1,,10,10", "line 3, column 'claims'")]
    [TestCase("A,1.5,1,10,10", "line 3, column 'claim_free_years'")]
    [TestCase("A,1,1,0,10", "line 3, column 'premium'")]
    [TestCase("A,0,1,10,10", "only number of years")]
    public void Bad_experience_is_refused(string row, string reason) => Assert.That(
        Refusal(() => Spec.Estimate(Read($"class,claim_free_years,claims,premium,car_years\nA,0,2,10,10\n{row}\n"))).Message,
        Does.Contain(reason));

    private static double[] Zs(MeritCredibility merit, int index = 0) => [.. merit.Classes[index].ClaimFree.Select(row => row.Z)];
}
