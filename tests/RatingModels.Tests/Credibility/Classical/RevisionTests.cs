using CsCheck;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class RevisionTests
{
    // Z is 1 and 0.5, so the weighted rates are 150 and 90; the indicated income is 230.
    private static readonly Dataset Classes = Read("class,years,rate,indicated,claims\nA,1,100,150,100\nB,1,100,80,25\n");
    private static readonly RevisionSpec Spec = new("class", "years", "rate", "indicated", "claims", new(PartialRule.SquareRoot, 100));

    [TestCase(RevisionBalance.None, 0.25, 125, 90)]
    [TestCase(RevisionBalance.WithinCap, 0.25, 125, 105)]
    [TestCase(RevisionBalance.WithinCap, null, 143.75, 86.25)]
    [TestCase(RevisionBalance.AfterCap, 0.25, 125 * 230 / 215.0, 90 * 230 / 215.0)]
    public void Rates_are_weighted_capped_and_balanced(RevisionBalance balance, double? cap, double first, double second)
    {
        var revision = (Spec with { Cap = cap, Balance = balance }).Revise(Classes);
        Assert.That(revision.Classes.Select(row => row.Revised), Is.EqualTo([first, second]).Within(1e-8));
        Assert.That(revision.Warnings, Has.Count.EqualTo(balance == RevisionBalance.AfterCap ? 1 : 0));
    }

    [Test]
    public void The_cap_and_the_level_both_hold() => Gen.Int[-25, 25].ForAll(100, percent =>
    {
        var revision = (Spec with { Cap = 0.25, OverallChange = percent / 100.0 }).Revise(Classes);
        Assert.That(revision.OverallChange, Is.EqualTo(percent / 100.0).Within(1e-10));
        Assert.That(revision.Classes.Select(row => row.Change), Is.All.InRange(-0.25, 0.25));
    });

    [Test]
    public void A_level_beyond_the_cap_is_refused() =>
        Assert.That(Refusal(() => (Spec with { Cap = 0.1 }).Revise(Classes)).Message, Does.Contain("15.0% cannot be reached"));

    [TestCase("A,1,100,80,25")]
    [TestCase("B,1,0,80,25")]
    [TestCase("B,1,100,,25")]
    public void A_bad_row_is_refused_at_its_line(string row) =>
        Assert.That(Refusal(() => Spec.Revise(Read($"class,years,rate,indicated,claims\nA,1,100,150,100\n{row}\n"))).Line, Is.EqualTo(3));
}
