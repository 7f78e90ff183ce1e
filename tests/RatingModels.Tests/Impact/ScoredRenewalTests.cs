using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class ScoredRenewalTests : StudyFolder
{
    private const string Manual = "factor,level,value\n(base),,100\narea,A,1\narea,B,1.5\narea,C,2\n";

    // The last policy is new business.
    private const string Book = "area,today,cars\nA,100,2\nB,100,1\nC,200,1\nB,,1\n";

    [Test]
    public void What_a_cap_gives_away_is_recovered_from_the_other_renewals()
    {
        // B is held to 120, which gives away 30, so the other 400 are loaded by 7.5%.
        var run = Score("--existing-premium", "today", "--cap-rise", "0.2", "--weight", "cars", "--json");
        Assert.That(Scored("tariff_premium"), Is.EqualTo([100, 150, 200, 150]));
        Assert.That(Scored("renewal_premium"), Is.EqualTo([107.5, 120, 215, 150]));
        var renewals = run.Json.GetProperty("renewals");
        Assert.That(renewals.GetProperty("renewal_total").GetDouble(), Is.EqualTo(550));
        Assert.That(renewals.GetProperty("share_held_down").GetDouble(), Is.EqualTo(0.25));
        Assert.That(run.Output, Does.Contain("existing-unknown"));
    }

    [Test]
    public void A_given_loading_stands_where_the_file_could_not_be_balanced()
    {
        string[] cap = ["--existing-premium", "today", "--cap-rise", "0.01", "--cap-fall", "0.05"];
        Assert.That(Score(cap).Error, Does.Contain("--cap-loading"));
        Score([.. cap, "--cap-loading", "0.9"]);
        Assert.That(Scored("renewal_premium"), Is.EqualTo([95, 101, 190, 150]));
    }

    [Test]
    public void Premiums_today_on_another_scale_are_warned_of() => Assert.That(
        Score("--existing-premium", "cars", "--cap-rise", "0.2", "--cap-loading", "1", "--json").Output, Does.Contain("existing-scale"));

    [TestCase(true)]
    [TestCase(false)]
    public void The_scored_file_agrees_with_the_impact_to_the_cent(bool isManual)
    {
        var (path, existing) = (Repository.File("data/coutts-1984/premiums.csv"), Repository.File("data/coutts-1984/existing-tariff.json"));
        var business = Extract.Read(path);
        var points = new PointsSpec("office_premium", "cover", "car_age", "vehicle_group") { Weight = "standing_business" };
        var tariff = isManual
            ? TariffFile.Load(Write("new.csv", "factor,level,value\n(base),,61.37\ncover,Comp,1.93\ncover,(all other),1\n(minimum),,65\n"))
            : points.Fit(business).Tariff;
        var spec = new ImpactSpec(TariffFile.Load(existing)) { Weight = "standing_business", Cap = new() { Rise = 0.6, Fall = 0.05 } };
        var impact = spec.Compare(tariff, business);
        var scored = tariff.ScoreRenewals(path, PathOf("scored.csv"), spec);
        Assert.That(impact.ShareHeldDown, Is.Positive);
        Assert.That(scored.Renewals!.Loading, Is.EqualTo(impact.Loading).Within(1e-12));
        Assert.That(scored.Renewals.ShareHeldDown, Is.EqualTo(impact.ShareHeldDown).Within(1e-12));
        var weights = business["standing_business"].Numbers();
        Assert.That(Scored("renewal_premium").Where((_, row) => weights[row] > 0), Is.EqualTo(impact.RenewalPremiums));
        Assert.That(Scored("existing_premium").Where((_, row) => weights[row] > 0), Is.EqualTo(impact.ExistingPremiums));
    }

    [TestCase("--cap-rise|0.2", "needs today's premiums")]
    [TestCase("--existing-premium|today", "Give --cap-rise")]
    [TestCase("--existing-premium|today|--cap-rise|20", "cannot be 20")]
    [TestCase("--existing-premium|area|--cap-rise|0.2", "line 2, column 'area'")]
    public void A_cap_that_cannot_be_applied_is_refused_and_writes_nothing(string options, string words)
    {
        Assert.That(Score(options.Split('|')).Error, Does.Contain(words));
        Assert.That(PathOf("scored.csv"), Does.Not.Exist);
    }

    private double[] Scored(string column) => Extract.Read(PathOf("scored.csv"))[column].Numbers();

    private Rating Score(params string[] options) =>
        Rating.Run(["score", Write("manual.csv", Manual), Write("book.csv", Book), "--out", PathOf("scored.csv"), .. options]);
}
