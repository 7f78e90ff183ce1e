using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class SampleRatesTests : StudyFolder
{
    [Test]
    public void The_years_hold_the_exposure_and_claims_of_the_records()
    {
        new SampleSpec { Policies = 2000 }.Save(Folder);
        var years = Extract.Read(PathOf("years.csv"));
        Rating.Run("prepare", PathOf("policies.csv"), "--key", "policy", "--start", "start_date", "--end", "end_date", "--split-years",
            "--repeat", "earned_years", "--claims", PathOf("claims.csv"), "--accident", "accident_date", "--amount", "paid",
            "--out", PathOf("table.csv"));
        var table = Extract.Read(PathOf("table.csv"));
        IEnumerable<double> ByYear(string column) => years["year"].Numbers()
            .Select(year => table[column].Numbers().Where((_, row) => table["year"].Number(row) == year).Sum());

        Assert.That(years["year"].Numbers(), Is.EqualTo([2022, 2023, 2024, 2025]));
        Assert.That(years["exposure"].Numbers(), Is.EqualTo(ByYear("exposure")).Within(1e-3));
        Assert.That(years["claims"].Numbers(), Is.EqualTo(ByYear("claim_count")));
        Assert.That(years["losses"].Numbers(), Is.EqualTo(ByYear("claim_cost")).Within(0.005));
    }

    // Extension of exposures, against the parallelogram. They differ by the chance in when policies start and stop.
    [Test]
    public void The_premium_on_level_is_what_the_manual_charges_the_policies()
    {
        new SampleSpec { Policies = 10_000 }.Save(Folder);
        Rating.Run("score", PathOf("current-rates.csv"), PathOf("policies.csv"), "--out", PathOf("priced.csv"));
        var priced = Extract.Read(PathOf("priced.csv"));
        var charged = priced["tariff_premium"].Numbers().Zip(priced["earned_years"].Numbers(), (premium, years) => premium * years).Sum();
        var indication = new IndicationSpec(0.25).Indicate(Extract.Read(PathOf("years.csv")), Extract.Read(PathOf("rate-changes.csv")));

        Assert.That(indication.Years.Sum(year => year.OnLevelPremium), Is.EqualTo(charged).Within(0.2).Percent);
        Assert.That(indication.Years.Sum(year => year.Premium), Is.LessThan(0.97 * charged));
        Assert.That(indication.Warnings, Is.Empty);
    }
}
