using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class ModificationTests
{
    [Test]
    public void The_modification_weighs_actual_against_expected()
    {
        var plan = new ModificationSpec("risk", "a", "e") { Scale = new(PartialRule.Whitney, null, 100), Premium = "book" }
            .Modify(Read("risk,a,e,book\nA,0,100,200\nB,600,300,400\n"));
        Assert.That(plan.Risks.Select(risk => risk.Premium), Is.EqualTo([100, 700]));
        Assert.That(plan.Checks.Select(check => check.Holds), Is.All.True);
    }

    [TestCase("-0.1", "0", "Perryman 1")]
    [TestCase("0.5", "0.4", "Perryman 2")]
    [TestCase("0.2", "0.4", "Perryman 3")]
    [TestCase("0.9", "1.1", "Perryman 1", "Bailey 3")]
    public void Each_breach_is_found(string small, string large, params string[] broken)
    {
        var plan = new ModificationSpec("risk", "a", "e") { Z = "z" }.Modify(Read($"risk,a,e,z\nB,0,200,{large}\nA,0,100,{small}\n"));
        Assert.That(plan.Checks.Where(check => check.Holds == false).Select(check => check.Name), Is.EqualTo(broken));
        Assert.That(plan.Warnings, Has.Count.EqualTo(broken.Length));
    }
}
