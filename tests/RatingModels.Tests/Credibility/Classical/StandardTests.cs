using CsCheck;

namespace RatingModels.Tests;

public class StandardTests
{
    // Longley-Cook, section 6, whose rounded deviates put it up to 0.2% off.
    [TestCase(0.025, 10623, 6147, 4326)]
    [TestCase(0.05, 2656, 1537, 1082)]
    [TestCase(0.075, 1180, 683, 481)]
    [TestCase(0.1, 664, 384, 271)]
    public void The_standards_are_the_papers(double tolerance, int at99, int at95, int at90) =>
        Assert.That(new[] { Claims(0.99, tolerance), Claims(0.95, tolerance), Claims(0.9, tolerance) },
            Is.EqualTo([at99, at95, at90]).Within(0.2).Percent);

    [TestCase(0.9, 0.05, 1082)]
    [TestCase(0.95, 0.075, 683)]
    [TestCase(0.99, 0.025, 10616)]
    public void The_deviate_is_exact(double probability, double tolerance, int claims) =>
        Assert.That(Claims(probability, tolerance), Is.EqualTo(claims).Within(0.5));

    [TestCase("--basis severity --cv 2", 4)]
    [TestCase("--basis pure-premium --cv 2", 5)]
    [TestCase("--trend-ratio 1", 2)]
    [TestCase("--basis pure-premium --cv 2 --trend-ratio 4", 6.25)]
    [TestCase("--basis severity --claims data/examples/claim-sizes.csv", 1.6631335038 * 1.6631335038)] // MASS::fitdistr
    [TestCase("--basis severity --claims data/examples/claim-sizes.csv --shift 100", 2.1570618041 * 2.1570618041)]
    public void Each_basis_multiplies_the_standard(string options, double factor) =>
        Assert.That(Run($"--probability 0.95 --tolerance 0.075 {options} --json").Json.GetProperty("claims").GetDouble(),
            Is.EqualTo(3414.63006284 / 5 * factor).Within(1e-6));

    [TestCase(PartialRule.SquareRoot, 0.55)]
    [TestCase(PartialRule.Whitney, 0.375)]
    [TestCase(PartialRule.Scaled, 0.56)]
    public void Three_hundred_claims_have_the_papers_credibility(PartialRule rule, double z) =>
        Assert.That(new PartialCredibility(rule, 1000).Z(300), Is.EqualTo(z).Within(0.005));

    [Test]
    public void Every_rule_meets_Perrymans_conditions() =>
        Gen.Select(Gen.Enum<PartialRule>(), Gen.Int[1, 5000], Gen.Int[1, 9000]).ForAll(300, sample =>
        {
            var (scale, n) = (new PartialCredibility(sample.Item1, sample.Item2), sample.Item3);
            Assert.That(scale.Z(n + 1), Is.InRange(scale.Z(n), 1));
            Assert.That(scale.Z(n + 1) / (n + 1), Is.LessThan(scale.Z(n) / n));
        });

    [TestCase("--probability 90 --tolerance 0.05", "probability cannot be 90")]
    [TestCase("--probability 0.9 --tolerance 0", "tolerance cannot be 0")]
    [TestCase("--probability 0.9 --tolerance 0.05 --cv 2", "no part")]
    [TestCase("--probability 0.9 --tolerance 0.05 --basis severity", "depends on claim sizes")]
    [TestCase("--probability 0.9 --tolerance 0.05 --claim-count -1", "cannot be -1")]
    [TestCase("--probability 0.9 --tolerance 0.05 --basis severity --claims data/examples/claim-sizes.csv --shift 200", "line 2")]
    public void Impossible_parameters_are_refused(string options, string reason) => Assert.That(Run(options).Error, Does.Contain(reason));

    private static double Claims(double probability, double tolerance) => new StandardSpec(probability, tolerance).Calculate().Claims;

    private static Rating Run(string options) => Rating.Run(["credibility", "standard", .. options.Split(' ')]);
}
