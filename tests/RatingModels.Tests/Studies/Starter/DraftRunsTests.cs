using CsCheck;
using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class DraftRunsTests : StudyFolder
{
    [Test]
    public void The_draft_of_any_extract_with_a_claim_runs_and_gives_back_the_cost() => Gen.Int.ForAll(100, seed =>
    {
        var extract = new AwkwardExtract(seed);
        var spec = new StarterSpec(Write("p.csv", extract.Csv)) { Exposure = "exposure", ClaimCount = "claims", Cost = "cost" };
        var rows = Enumerable.Range(0, extract.Costs.Length);
        if (!rows.Any(row => extract.Exposure[row] > 0 && extract.Claims[row] > 0))
            Assert.Throws<RefusalException>(() => spec.Draft());
        if (!rows.Any(row => extract.Exposure[row] > 0 && extract.Claims[row] > 0 && extract.Costs[row] > 0))
            return;
        var starter = spec.Draft();
        starter.Save(PathOf("s.yaml"), replace: true);
        var result = StudyFile.Run(PathOf("s.yaml"));
        var what = $"seed {seed}\n{starter.ToYaml()}";

        Assert.That(result.Converged, what);
        if (result.Proposed.Premiums.Values.Max() < 1e12)
        {
            Assert.That(result.Proposed.Rates, Is.Not.Null, what + starter);
            Assert.That(result.Proposed.Rates!.TariffTotal, Is.EqualTo(result.Proposed.Premiums.Income).Within(0.1).Percent, what);
            TariffFile.Save(result.Proposed.Tariff, PathOf("rates.csv"));
            Assert.That(TariffFile.Load(PathOf("rates.csv")).Factors.Select(factor => factor.Levels),
                Is.EqualTo(result.Proposed.Tariff.Factors.Select(factor => factor.Levels)), what);
        }

        Assert.That(result.Warnings.Select(warning => warning.Code), Has.None.AnyOf("aliased", "separation", "unbalanced"), what);
        if (extract.HasImpossibleRows && starter.Warnings.Any(warning => warning.Code == "cost-left-out"))
            return;

        // Only a cost with two factors or more need not balance. An impossible row may take its exposure with it.
        var cost = extract.Costs.Where(double.IsFinite).Sum();
        var percent = starter.Plan.CostTerms.Count > 1 ? 3 : 1e-3;
        var premiums = result.Proposed.Premiums;
        Assert.That(0.75 * premiums.Income, Is.EqualTo(cost).Within(percent).Percent, what);
        if (!extract.HasImpossibleRows)
            Assert.That(premiums.Average.RiskPremium, Is.EqualTo(cost / extract.Exposure.Sum()).Within(percent).Percent, what);
    });

    [Test]
    public void Tiny_premiums_get_a_money_unit_that_shows_them()
    {
        var data = Write("p.csv", "history,exposure,claim_count,claim_cost\nnone,4000000,40,8000\nsome,9000,1200,240000\n");
        Assert.That(Rating.Run("init", data, "--out", PathOf("s.yaml")).Status, Is.Zero);
        Assert.That(Rating.Run("run", PathOf("s.yaml"), "--out", PathOf("out")).Status, Is.Zero);
        var quote = TariffFile.Load(PathOf("out/tariff.json")).Quote(("history", "none"));
        Assert.That(quote.Premium, Is.EqualTo(8000 / 4e6 / 0.75).Within(3.25).Percent);
    }

    [Test]
    public void A_factor_that_makes_a_premium_nil_is_left_out_with_the_reason()
    {
        var data = Write("p.csv", "kind,zone,exposure,claims,cost\n"
            + "a,x,1000,50,0.0001\na,y,1000,90,0.0002\nb,x,1000,50,5000000\nb,y,1000,90,9000000\n"
            + "a,x,1000,50,0.0001\na,y,1000,90,0.0002\nb,x,1000,50,5100000\nb,y,1000,90,8900000\n");
        var starter = new StarterSpec(data).Draft();
        Assert.That(starter.Plan.Columns[0].Reason, Does.Contain("not in the cost"));
        starter.Save(PathOf("s.yaml"));
        Assert.That(StudyFile.Run(PathOf("s.yaml")).Proposed.Premiums.Average.RiskPremium, Is.EqualTo(3500).Within(1e-3));
    }

    [Test]
    public void Without_a_factor_all_risks_pay_the_same()
    {
        var data = Write("p.csv", "country,exposure,claims,cost\nUK,10,1,600\nUK,10,2,900\n");
        Assert.That(Rating.Run("init", data, "--out", PathOf("s.yaml")).Error, Does.Contain("all risks pay the same"));
        Assert.That(Rating.Run("run", PathOf("s.yaml"), "--out", PathOf("out")).Status, Is.Zero);
        Assert.That(TariffFile.Load(PathOf("out/tariff.json")).Quote(("risks", "all")).Premium, Is.EqualTo(100));
    }

    [Test]
    public void Cost_that_the_models_cannot_take_is_set_against_the_premium()
    {
        var data = Write("p.csv", "zone,exposure,claims,cost\na,100,10,1000\nb,100,30,3000\nb,200,0,800\n");
        Assert.That(new StarterSpec(data).Draft().Warnings.Single(warning => warning.Code == "cost-left-out").Message,
            Does.Match(@"1, first at line 4\. The risk premium is 10\b.* the exposure is 12\b"));
    }

    [TestCase("zone,exposure,claims,cost\na,1,0,0\nb,0,1,50\n", "no row has both exposure and a claim")]
    [TestCase("zone,exposure,claims,cost\na,1,1,0\nb,1,1,0\n", "No study of this data would run")]
    public void Data_that_no_study_could_price_is_refused_and_nothing_is_written(string csv, string reason)
    {
        Assert.That(Rating.Run("init", Write("p.csv", csv), "--cost", "cost", "--out", PathOf("s.yaml")).Error, Does.Contain(reason));
        Assert.That(PathOf("s.yaml"), Does.Not.Exist);
    }

    [Test]
    public void The_study_keeps_a_total_row_if_the_draft_did()
    {
        var data = Write("p.csv", "zone,exposure,claims,cost\na,100,10,1000\nb,300,50,3000\nTotal,400,60,4000\n");
        Assert.That(Rating.Run("init", data, "--keep-totals", "--out", PathOf("s.yaml")).Status, Is.Zero);
        Assert.That(StudyFile.Run(PathOf("s.yaml")).Proposed.Premiums.Income, Is.EqualTo(8000 / 0.75).Within(1e-3));
    }

    [Test]
    public void A_claim_with_no_amount_is_refused_by_its_line()
    {
        var policies = Write("p.csv", "policy,exposure\n1,1\n2,1\n");
        var spec = new StarterSpec(policies) { ClaimsPath = Write("c.csv", "policy,paid\n1,100\n2,\n") };
        Assert.That(Assert.Throws<RefusalException>(() => spec.Draft())!.Line, Is.EqualTo(3));
    }
}
