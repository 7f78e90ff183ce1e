using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class DraftRatesTests : StudyFolder
{
    [TestCase(1e-3)]
    [TestCase(1e3)]
    [TestCase(1e9)]
    public void A_draft_makes_a_manual_and_points_in_money_of_any_size(double claim)
    {
        var starter = Draft(claim);
        starter.Save(PathOf("s.yaml"));
        var result = StudyFile.Run(PathOf("s.yaml")).Proposed;

        Assert.That(starter.ToYaml(), Does.Contain("version: 2"));
        Assert.That(result.Rates!.Manual.Quote(("zone", "b")).Premium, Is.EqualTo(0.3 * claim / 0.75).Within(0.1).Percent);
        Assert.That(result.Points.Tariff.Quote(("zone", "b")).Premium, Is.EqualTo(0.3 * claim / 0.75).Within(3.25).Percent);
    }

    [Test]
    public void Premiums_too_large_for_a_manual_still_get_points()
    {
        var starter = Draft(1e14);
        starter.Save(PathOf("s.yaml"));

        Assert.That(starter.Warnings.Single(warning => warning.Code == "no-manual").Message, Does.Contain("too large to round"));
        Assert.That(starter.ToYaml(), Does.Contain("version: 1"));
        Assert.That(StudyFile.Run(PathOf("s.yaml")).Proposed.Tariff, Is.InstanceOf<PointsTariff>());
    }

    [Test]
    public void The_lines_that_are_commented_out_work()
    {
        Write("current-rates.csv", "factor,level,value\n(base),,100\nzone,a,1\nzone,b,3\n");
        var yaml = Draft(1000).ToYaml(Folder).Replace("# existing:", "existing:", StringComparison.Ordinal)
            .Replace("# change:", "change:", StringComparison.Ordinal);
        var result = StudyFile.Run(Write("s.yaml", yaml)).Proposed;

        Assert.That(result.Rates!.Manual.Quote(("zone", "b")).Premium, Is.EqualTo(315));
        Assert.That(result.Points.Tariff.Price(Extract.Read(PathOf("p.csv")), "exposure").Total, Is.EqualTo(420_000).Within(0.01).Percent);
    }

    private StarterStudy Draft(double claim) => new StarterSpec(
        Write("p.csv",
            FormattableString.Invariant($"zone,exposure,claims,cost\na,1000,100,{100 * claim:0.0E+0}\nb,1000,300,{300 * claim:0.0E+0}\n")))
            .Draft();
}
