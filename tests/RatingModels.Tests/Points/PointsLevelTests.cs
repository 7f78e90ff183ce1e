using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class PointsLevelTests : StudyFolder
{
    // Today 20 of the 30 policies pay 2,500. Their indicated premiums come to 4,000, and the new ones' to 8,000.
    private const string Book = "area,cover,premium,claims,today,policies\nA,TP,100,60,100,10\nB,TP,300,200,150,10\nB,Comp,800,500,,10\n";

    private Dataset Business => Extract.Read(Write("book.csv", Book));

    [TestCase(null, null)]
    [TestCase(90, null)]
    [TestCase(null, "cover")]
    public void A_change_is_met_on_the_business_that_has_a_premium_today(double? minimum, string? separator)
    {
        // Points by area alone overcharge B's renewals, so scaling all the premiums alike would miss the change.
        var priced = Business.With(Column.OfText("kind", ["car", "car", "car"]));
        var fit = new PointsSpec("premium", separator is null ? "area" : "kind")
        {
            Weight = "policies",
            ExistingPremium = "today",
            OverallLevel = new() { Change = 0.08 },
            MinimumPremium = minimum,
            SeparateBy = separator,
        }.Fit(priced);
        var impact = new ImpactSpec("today") { Weight = "policies" }.Compare(fit.Tariff, priced);
        Assert.That(impact.ProposedToExisting, Is.EqualTo(1.08).Within(1e-4));
        Assert.That(fit.IndicatedChange, Is.EqualTo(0.6).Within(1e-12));
        Assert.That(fit.IndicatedTotal, Is.EqualTo(12_000));
        Assert.That(fit.Tariff.Price(priced).Premiums.Min(), Is.AtLeast(minimum ?? 0));
        Assert.That(fit.Warnings.Select(warning => warning.Code), Does.Not.Contain("unbalanced"));
    }

    [Test]
    public void The_command_meets_a_loss_ratio_and_shows_the_indicated_change()
    {
        string[] options = ["--loss-ratio", "0.8", "--expected-claims", "claims", "--existing-premium", "today"];
        var json = Points([.. options, "--json"]).Json;
        Assert.That(json.GetProperty("tariff_total").GetDouble(), Is.EqualTo(7600 / 0.8).Within(0.2));
        Assert.That(json.GetProperty("indicated_change").GetDouble(), Is.EqualTo(0.6).Within(1e-12));
        Assert.That(Points(options).Output, Does.Match(@"Indicated change +\+60\.0%"));
    }

    [Test]
    public void The_command_takes_a_change_on_a_manual()
    {
        var today = Write("today.csv", "factor,level,value\n(base),,100\ncover,TP,1\ncover,Comp,4\n");
        var json = Points("--change", "-0.05", "--existing", today, "--json").Json;
        Assert.That(json.GetProperty("tariff_total").GetDouble(), Is.EqualTo(6000 * 0.95).Within(0.2));
    }

    [TestCase("--change|0.08", "--change needs today's premiums")]
    [TestCase("--loss-ratio|0.7", "go together")]
    [TestCase("--change|0.08|--loss-ratio|0.7", "cannot both")]
    [TestCase("--change|0.08|--existing-premium|today|--minimum-premium|140", "average premium is to be 135.00")]
    public void A_level_that_cannot_be_met_is_refused(string options, string words) =>
        Assert.That(Points(options.Split('|')).Error, Does.Contain(words));

    private Rating Points(params string[] options) =>
        Rating.Run(["points", Write("book.csv", Book), "--premium", "premium", "--factors", "area", "--weight", "policies", .. options]);
}
