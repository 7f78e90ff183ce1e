using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class JudgementTests : RatesFixture
{
    private const string Ages = "age,years,premium\n20,100,300\n30,100,180\n40,300,220\n50,600,100\n60,100,90\n";

    [Test]
    public void One_level_is_selected_its_neighbours_stay_and_other_factors_are_refitted()
    {
        var fit = Rates("select: {area: {B: {relativity: 1.5, reason: Competitors}}}");

        // With areas at 1, 1.5 and 3, Comp has 6,000 units and 650,000 of claims, and TP 7,000 and 400,000.
        Assert.That(fit.Relativities.Select(row => row.Selected), Is.EqualTo(new[] { 1, 1.5, 3, 1, 0.5275 }));
        Assert.That(fit.Relativities.Select(row => row.Reason), Is.EqualTo(new[] { null, "Competitors", null, null, "refitted" }));
        Assert.That(Row(fit, "B").Indicated, Is.EqualTo(2).Within(1e-6));
        Assert.That(fit.Perils.Single().BaseRate, Is.EqualTo(1_050_000 / (6000 + 7000 * 0.5275)).Within(0.005));
    }

    [Test]
    public void A_factor_kept_as_indicated_stays_and_the_cost_in_fit_is_that_of_the_selection()
    {
        var fit = Rates("select: {area: {B: 1.5}}, as_indicated: cover");
        Assert.That(Row(fit, "TP").Selected, Is.EqualTo(0.5));

        // 3,000 of 8,500 years are off by ln 0.75.
        var error = -Math.Log(0.75) * Math.Sqrt(3000.0 * 5500) / 8500;
        Assert.That(fit.JudgementCosts.Single().With, Is.EqualTo(error).Within(1e-6));
        Assert.That(fit.JudgementCosts.Single().Without, Is.Zero.Within(1e-6));
    }

    [Test]
    public void A_selection_is_published_undiluted_and_unrounded()
    {
        var fit = Rates("decimals: 2, select: {area: {B: 1.4567}}", "expenses: {share_of_premium: 20%, renewal: 40, per_claim: 100}");
        TariffFile.Save(fit.Manual, PathOf("rates.csv"));
        Assert.That(File.ReadAllText(PathOf("rates.csv")), Does.Contain("area,B,,,1.4567"));
        Assert.That((Premium(fit.Manual, "B", "Comp") - 50) / (Premium(fit.Manual, "A", "Comp") - 50), Is.EqualTo(1.4567).Within(1e-4));
        Assert.That(fit.TariffTotal, Is.EqualTo((1_155_000 + 40 * 8500) / 0.8).Within(0.005).Percent);
    }

    [TestCase("select: {area: {A: 0.8}}", new[] { 0.8, 2, 3 }, "base-level-selected")]
    [TestCase("select: {area: {B: 1, C: 1.2}}", new[] { 0.5, 1, 1.2 }, "base-level-moved")]
    [TestCase("select: {area: {B: 1}}", new[] { 1.0, 1, 3 }, null)]
    [TestCase("select: {area: {A: 0.9, B: 1.1, C: 1.3}}", new[] { 0.9, 1.1, 1.3 }, null)]
    [TestCase("base: {area: B}, select: {area: {A: 0.8}}", new[] { 0.8, 1, 1.5 }, null)]
    public void Nothing_is_rebased_in_silence(string keys, double[] areas, string? warning)
    {
        var fit = Rates(keys);
        Assert.That(fit.Relativities.Take(3).Select(row => row.Selected), Is.EqualTo(areas));
        Assert.That(fit.Warnings.Select(each => each.Code).SingleOrDefault(), Is.EqualTo(warning));
    }

    [TestCase("", new[] { 0.5, 1, 1.3 })]
    [TestCase(", base: first", new[] { 1, 2, 1.3 })]
    public void A_selection_is_read_on_todays_base_level_unless_the_model_is_given_one(string model, double[] areas)
    {
        Write("today.csv", "factor,level,value\n(base),,100\narea,A,0.8\narea,B,1\narea,C,1.2\n");
        var fit = Rates("select: {area: {C: 1.3}}", Existing, $"frequency: {{formula: claims ~ area + cover, family: poisson{model}}}");
        Assert.That(fit.Relativities.Take(3).Select(row => row.Selected), Is.EqualTo(areas));
    }

    [TestCase("select: {area: {D: 1.5}}", "line 5 (rates.select.area.D)", "no level 'D'")]
    [TestCase("select: {aera: {B: 1.5}}", "line 5", "nearest is 'area'")]
    [TestCase("select: {area: {A: 1}}", "line 5", "would do nothing")]
    [TestCase("select: {area: {B: 0}}", "line 5", "above 0")]
    [TestCase("select: {area: {B: [1.5, 1.6]}}", "line 5", "selected twice")]
    [TestCase("select: {area: {B: {relativity: 1.5, peril: fire}}}", "line 5", "no peril 'fire'")]
    [TestCase("select: {area: {B: [1.5, {relativity: 1.6, peril: all}]}}", "line 5", "would do nothing")]
    [TestCase("select: {area: {B: 2, C: 1.5}}, rising: area", "line 5", "cannot keep its order between B and C")]
    [TestCase("limit: 10%", "line 5 (rates.limit)", "needs today's rates")]
    [TestCase("as_indicated: age", "line 5 (rates.as_indicated)", "no factor 'age'")]
    [TestCase("minimum_premium: 80.5, money_unit: 1", "80.5", "no multiple")]
    [TestCase("minimum_premium: 200", "minimum premium of 200", "123.53")]
    public void What_cannot_be_done_is_refused(string keys, string place, string problem) =>
        Assert.That(() => Rates(keys), Throws.TypeOf<RefusalException>().With.Message.Contains(place).And.Message.Contains(problem));

    [Test]
    public void A_two_way_table_is_selected_by_its_entries()
    {
        Assert.That(() => Run("rates: {factors: ['area:cover'], select: {area: {B: 1.5}}}"),
            Throws.TypeOf<RefusalException>().With.Message.Contains("line 5").And.Message.Contains("Select entries of 'area:cover'"));
        var fit = Run("rates: {factors: ['area:cover'], select: {'area:cover': {'B:TP': 0.9}}}").Rates!;
        Assert.That(fit.Relativities.Select(row => row.Selected), Is.EqualTo(new[] { 1, 0.5, 2, 0.9, 3, 1.5 }));
    }

    [Test]
    public void A_selection_for_a_peril_leaves_the_others()
    {
        var fit = Rates("select: {area: {B: {relativity: 1.5, peril: theft}}}", "claim_types: {damage: {cost: 700}, theft: {cost: 300}}");
        Assert.That(Row(fit, "B", "theft").Selected, Is.EqualTo(1.5));
        Assert.That(Row(fit, "B", "damage").Selected, Is.EqualTo(2));
        Assert.That(fit.Perils[0].BaseRate, Is.EqualTo(70).Within(0.005));
    }

    [Test]
    public void A_finer_factor_does_not_undo_a_selection_on_a_coarser()
    {
        var data = Table("district,region,premium\nn1,N,100\nn2,N,120\ns1,S,200\ns2,S,240\n");
        var fit = new RatesSpec("premium", "district", "region") { Selected = [new("region", "S", 1.5)] }.Fit(data);
        Assert.That(fit.Warnings.Single().Code, Is.EqualTo("aliased"));
        Assert.That(fit.Manual.Price(data).Premiums, Is.EqualTo(new[] { 120.0, 144, 180, 216 }).Within(0.011));
    }

    [TestCase("blend: {area: 50%}, as_indicated: cover", new[] { 1, 1.625, 2.5, 1, 0.5 })]
    [TestCase("blend: 100%", new[] { 1, 1.25, 2, 1, 0.75 })]
    [TestCase("limit: 10%", new[] { 1, 1.375, 2.2, 1, 0.675 })]
    [TestCase("limit: 10%, decimals: 2", new[] { 1, 1.37, 2.2, 1, 0.68 })]
    [TestCase("limit: 10%, select: {area: {C: 2.9}}", new[] { 1, 1.375, 2.9, 1, 0.675 })]
    public void Moves_from_today_are_blended_or_limited(string keys, double[] selected) =>
        Assert.That(Rates(keys, Existing).Relativities.Select(row => row.Selected), Is.EqualTo(selected));

    [Test]
    public void A_refit_keeps_to_the_limit()
    {
        // TP is indicated at today's 0.5, and the refit around the selection would take it to 0.5275.
        Write("today.csv", TodaysManual.Replace("0.75", "0.5", StringComparison.Ordinal));
        Assert.That(Row(Rates("limit: {cover: 2%}, select: {area: {B: 1.5}}", Existing), "TP").Selected, Is.EqualTo(0.51));
    }

    [Test]
    public void Levels_out_of_order_share_their_income_and_a_reversal_is_found()
    {
        var spec = new RatesSpec("premium", "age") { Weight = "years" };
        var reversal = spec.Fit(Table(Ages)).Steps.Single(step => step.IsReversal);
        Assert.That((reversal.From, reversal.To, reversal.IsJump), Is.EqualTo(("30", "40", false)));

        // (100 × 180 + 300 × 220) / 400 is 210.
        var ordered = (spec with { Falling = ["age"] }).Fit(Table(Ages));
        Assert.That(ordered.Relativities.Select(row => row.Selected), Is.EqualTo(new[] { 3, 2.1, 2.1, 1, 0.9 }));
        Assert.That(ordered.Steps.Select(step => (step.From, step.IsReversal)), Is.EqualTo(new[] { ("20", false), ("40", false) }));

        var around = (spec with { Falling = ["age"], Selected = [new("age", "30", 1.7)] }).Fit(Table(Ages));
        Assert.That(around.Relativities.Select(row => row.Selected), Is.EqualTo(new[] { 3, 1.7, 1.7, 1, 0.9 }));
    }

    [Test]
    public void Todays_manual_is_restated_whatever_its_base_bands_and_other_factors()
    {
        var today = TariffFile.Load(Write("today.csv",
            "factor,level,value\n(base),,50\nage,<25,4\nage,25-34,3\nage,35+,2\nsex,F,1\nsex,M,1.5\n(fee),,30\n(minimum),,200\n"));
        var data = Table("age,sex,use,years,premium\n20,M,a,100,300\n30,F,b,300,200\n40,F,a,600,100\n50,M,b,100,100\n");
        var fit = new RatesSpec("premium", "band(age, 35)", "use") { Weight = "years", ExistingTariff = today }.Fit(data);

        // (100 × 4 + 300 × 3) / 400 over 2; today's rates know no use, and sex is no longer rated.
        Assert.That(fit.Relativities.Select(row => row.Current), Is.EqualTo(new[] { 1.625, 1, 1, 1 }));
    }

    [Test]
    public void Bands_that_differ_leave_todays_other_relativities_exact()
    {
        var today = TariffFile.Load(Write("today.csv", "factor,level,value\n(base),,50\nage,<25,4\nage,25+,1\nsex,F,1\nsex,M,1.5\n"));
        var data = Table("age,sex,premium\n20,M,300\n30,F,200\n40,F,100\n45,F,100\n50,M,100\n");
        var fit = new RatesSpec("premium", "band(age, 35)", "sex") { ExistingTariff = today }.Fit(data);
        Assert.That(fit.Relativities.Select(row => row.Current), Is.EqualTo(new[] { 2.5, 1, 1, 1.5 }));
    }

    [Test]
    public void Todays_perils_are_matched_by_name_or_else_taken_together()
    {
        Write("today.csv", "peril,factor,level,value\ndamage,(base),,60\nglass,(base),,20\ndamage,area,A,1\ndamage,area,B,2\n"
            + "damage,area,C,3\n,cover,Comp,2\n,cover,TP,1\n");
        var fit = Rates("blend: 50%", Existing, "claim_types: {damage: {cost: 700}, theft: {cost: 300}}");
        Assert.That(Row(fit, "B", "damage").Current, Is.EqualTo(2));
        Assert.That(Row(fit, "B", "theft").Current, Is.EqualTo(140.0 / 80));
        Assert.That(Row(fit, "TP", "theft").Current, Is.EqualTo(0.5));
        Assert.That(fit.Warnings.Single().Code, Is.EqualTo("perils-differ"));
    }

    [Test]
    public void Todays_points_give_current_relativities()
    {
        var data = Table("area,cover,premium\nA,Comp,100\nA,TP,110\nB,Comp,121\nB,TP,133.1\n");
        var points = new PointsSpec("premium", "area", "cover") { Step = 1.1, MoneyUnit = 5 }.Fit(data).Tariff;
        var fit = new RatesSpec("premium", "area") { ExistingTariff = points }.Fit(data);
        Assert.That(fit.Relativities.Select(row => row.Current), Is.EqualTo(new[] { 1, 1.21 }));
    }
}
