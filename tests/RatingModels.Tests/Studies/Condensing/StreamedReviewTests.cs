using RatingModels.IO;
using RatingModels.Reports;
using RatingModels.Studies;
using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>What a review reads beside its own models and tariffs must outlast the summing of its rows.</summary>
internal sealed class StreamedReviewTests : StudyFolder
{
    /// <summary>Forty policies at each of three ages. Eight have a claim at 25 and at 35, and four at 45.</summary>
    [SetUp]
    public void WritePolicies()
    {
        var rows =
            from age in Enumerable.Range(0, 3).Select(step => 25 + (10 * step))
            from policy in Enumerable.Range(0, 40)
            let claims = policy < (age < 40 ? 8 : 4) ? 1 : 0
            select Invariant($"{age},1,{claims},{1000 * claims},{(policy == 0 ? 500 : 0)}\n");
        Write("policies.csv", $"age,years,claims,claim_cost,claim_excess\n{string.Concat(rows)}");
    }

    [Test]
    public void An_excess_that_nothing_prices_is_warned_of() => Assert.That(
        Run(30, "points").Warnings.Single(warning => warning.Code == "excess-not-priced").Message, Does.Contain("holds 1,500"));

    [Test]
    public void The_last_review_prices_each_risk_by_its_own_bands(
        [Values("points", "rates")] string form, [Values("", "standing_business: {file: policies.csv, stream: true}")] string business)
    {
        ReviewFolder.Save(Run(40, form), PathOf("last"));
        var result = Run(30, form, $"last_review: last\n{business}");
        Assert.That(result.Proposed.Experience.Business.Table.Condensation, Is.Not.Null);

        // At 25 the premium stays at 200. At 35 it goes from 200 to 150, and at 45 from 100 to 150.
        var changes = ReviewChanges.Since(PathOf("last"), result).ToTables().Single(table => table.Name == "impact-distribution");
        var shares = changes.Rows.Select(row => row[1].Number).Where(share => share > 0);
        Assert.That(shares, Is.EqualTo([1 / 3.0, 1 / 3.0, 1 / 3.0]).Within(1e-9));
    }

    [Test]
    public void Summed_rows_are_not_priced_by_a_tariff_or_a_model_that_cuts_their_bands([Values("points", "rates")] string form)
    {
        var summed = Run(30, form).Proposed.Experience.Business.Table;
        var other = Run(40, form).Proposed;
        var line = new ModelSpec("claims ~ age", Family.Poisson) { Exposure = "years" }.Fit(Extract.Read(PathOf("policies.csv")));

        Action[] pricings =
            [() => other.Tariff.Price(summed), () => other.Models[0].Fit.Model.Predict(summed), () => line.Model.Predict(summed)];
        foreach (var price in pricings)
            Assert.That(() => price(), Throws.TypeOf<RefusalException>().With.Message.Contain("summed by cell"));
    }

    [Test]
    public void A_review_that_the_study_does_not_name_is_not_priced_on_cells_that_cross_its_bands()
    {
        ReviewFolder.Save(Run(40, "points"), PathOf("last"));
        var changes = ReviewChanges.Since(PathOf("last"), Run(30, "points"));
        Assert.That(changes.Warnings.Single(warning => warning.Code == "not-shown").Message, Does.Contain("summed by cell"));
    }

    [Test]
    public void Summed_rows_are_not_priced_by_a_curve_of_a_column_that_they_know_only_by_its_bands()
    {
        var curve = TariffFile.Load(Write("curve.csv", "factor,level,value\n(base),,100\nage,at 20,2\nage,at 50,1\n"));
        var summed = Run(30, "points").Proposed.Experience.Business.Table;
        Assert.That(() => TariffChanges.Between(curve, curve, summed),
            Throws.TypeOf<RefusalException>().With.Message.Contain("summed by cell"));
    }

    private StudyResult Run(int edge, string form, string more = "") => StudyFile.Run(Write("study.yaml", Invariant($$"""
        version: 2
        policies: {file: policies.csv, exposure: years, stream: true}
        frequency: {formula: "claims ~ band(age, {{edge}})", family: poisson}
        claim_types:
          all:
            cost: {formula: claim_cost ~ 1, family: gamma, exposure: claims}
        {{form}}: {factors: ["band(age, {{edge}})"]}
        {{more}}
        """)));
}
