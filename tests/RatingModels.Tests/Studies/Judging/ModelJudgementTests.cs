using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ModelJudgementTests : BookFixture
{
    [Test]
    public void Held_out_figures_are_those_of_a_validation_by_policy()
    {
        var current = Open(Frequency("area + colour"));
        var reference = Open(Frequency("area")).Models[0].Fit;
        var fit = current.Models[0].Fit;
        var judged = ModelJudgement.HeldOut(current.Study, current.Models[0], reference);
        var validation = new ValidationSpec(fit.Spec, Split.Random(0.2, 1, "policy")) { Rival = reference.Spec }.Validate(fit.Data.Table);
        Assert.That(judged.Deviance, Is.EqualTo(new Compared(validation.Model.Overall.Deviance, judged.Deviance.Reference)));
        Assert.That(judged.Deviance.Reference, Is.EqualTo(validation.Rival!.Overall.Deviance).Within(1e-6));
        Assert.That(judged.Gini.Difference, Is.EqualTo(validation.Model.Overall.Gini - validation.Rival.Overall.Gini).Within(1e-12));

        // A model of one factor rates each level at its own mean.
        var rows = Book.Zip(ModelRows.Of(fit).Folds(validation.Spec.Split)).ToLookup(row => row.Second == 0, row => row.First);
        var rates = rows[false].GroupBy(row => row.Area)
            .ToDictionary(area => area.Key, area => area.Sum(row => row.Claims.Length) / area.Sum(row => row.Years));
        Assert.That(rows[true].CountBy(row => row.Policy).Select(policy => policy.Value), Has.Exactly(200).Items.And.All.EqualTo(2));
        Assert.That(judged.Deviance.Reference, Is.EqualTo(Deviance(rows[true], row => rates[row.Area])).Within(0.01));
    }

    [Test]
    public void Least_squares_is_scored_by_the_familys_deviance_and_has_no_aic()
    {
        var owls = Open(Frequency("area + colour", "method: owls")).Models[0].Fit;
        var irls = Open(Frequency("area + colour")).Models[0].Fit;
        var rates = Book.Zip(owls.RowRates).ToDictionary();
        var judged = ModelJudgement.InSample(owls, irls);
        Assert.That(judged.Deviance.Value, Is.EqualTo(Deviance(Book, row => rates[row])).Within(0.01));
        Assert.That(judged.Deviance.Reference, Is.EqualTo(irls.Deviance).And.LessThan(judged.Deviance.Value!));
        Assert.That(judged.Aic.Value, Is.Null);
        var back = ModelJudgement.InSample(irls, owls);
        Assert.That(back.Deviance.Difference, Is.EqualTo(-judged.Deviance.Difference));
        Assert.That(back.Aic, Is.EqualTo(new Compared(irls.Aic, null, "The reference has no AIC.")));
    }

    [Test]
    public void A_further_term_changes_the_deviance_as_the_analysis_says()
    {
        var larger = Open(Frequency("area + factor(zone)")).Models[0].Fit;
        var judged = ModelJudgement.InSample(larger, Open(Frequency("area")).Models[0].Fit);
        var fall = larger.AnalysisOfDeviance().Rows[^1].Change;
        Assert.That(judged.Parameters.Difference, Is.EqualTo(11));
        Assert.That(judged.Deviance.Difference, Is.EqualTo(-fall).Within(1e-6));
        Assert.That(judged.Aic.Difference, Is.EqualTo(22 - fall).Within(1e-6));
    }

    [Test]
    public void Figures_of_other_amounts_are_not_subtracted()
    {
        var reference = Open().Models[1].Fit;
        var study = Open("claim_types: {all: {cost: {formula: claim_cost ~ area, family: gamma, exposure: claim_count}, cap: 2000}}");
        var fitted = ModelJudgement.InSample(study.Models[1].Fit, reference);
        var held = ModelJudgement.HeldOut(study.Study, study.Models[1], reference);
        foreach (var figure in (Compared[])[fitted.Deviance, fitted.Aic, held.Deviance, held.Gini])
        {
            Assert.That(figure.Value, Is.Not.Null);
            Assert.That(figure.Difference, Is.Null);
            Assert.That(figure.Remark, Does.Contain("other rows or amounts"));
        }
    }

    [Test]
    public void Two_estimates_of_theta_are_measured_by_one()
    {
        static string Line(string terms) => $"frequency: {{formula: claim_count ~ {terms}, family: negative-binomial}}";
        var reference = Open(Line("1")).Models[0].Fit;
        var fit = Open(Line("area")).Models[0].Fit;
        var theta = fit.Family.Theta!.Value;
        var expected = Book.Zip(reference.RowRates, (row, rate) => (Claims: row.Claims.Length, Mean: rate * row.Years)).Sum(row =>
            2 * ((row.Claims > 0 ? row.Claims * Math.Log(row.Claims / row.Mean) : 0)
                - ((row.Claims + theta) * Math.Log((row.Claims + theta) / (row.Mean + theta)))));
        Assert.That(ModelJudgement.InSample(fit, reference).Deviance.Reference, Is.EqualTo(expected).Within(0.01));
    }

    [Test]
    public void The_studys_own_years_are_held_out()
    {
        var study = Open("hold_out: {years: [2022]}");
        var folds = ModelRows.Of(study.Models[0].Fit).Folds(HeldOutScore.SplitOf(study.Study, study.Models[0]));
        Assert.That(folds, Is.EqualTo(Book.Select(row => row.Year == 2022 ? 0 : -1)));
    }

    [Test]
    public void Rating_cells_are_ranked_and_scored_but_not_held_out()
    {
        var study = new LiveStudy().Fit(StudyDocument.Open(Repository.File("data/coutts-1984/study.yaml")), Workers.Default);
        foreach (var model in study.Models)
        {
            var ranked = ColumnRanking.Of(study.Scenario, model, Workers.Default).Where(column => column.IsInModel);
            Assert.That(ranked.Select(column => column.Gain), Has.All.Positive);
            Assert.That(ModelJudgement.InSample(model.Fit, model.Fit).Deviance.Difference, Is.Zero);
            Assert.That(() => ModelJudgement.HeldOut(study.Study, model, model.Fit), Throws.TypeOf<RefusalException>());
        }
    }

    [Test]
    public void A_change_of_terms_keeps_the_table_and_gives_the_bits_of_a_fresh_run()
    {
        var live = new LiveStudy();
        var before = live.Fit(StudyDocument.Open(WriteStudy(Book, Points)), Workers.Default);
        var changed = StudyDocument.Open(PathOf("study.yaml"));
        changed = changed.WithText(changed.Text.Replace("~ area", "~ colour + area", StringComparison.Ordinal));
        var after = live.Fit(changed, Workers.Default);
        var fresh = new LiveStudy().Fit(changed, Workers.Default);
        foreach (var model in after.Models)
        {
            Assert.That(model.Fit.Data.Table, Is.SameAs(before[model.Address]!.Fit.Data.Table));
            Assert.That(model.Fit.Coefficients, Is.EqualTo(fresh[model.Address]!.Fit.Coefficients));
        }
    }

    private static string Frequency(string terms, string more = "method: irls") =>
        $"frequency: {{formula: \"claim_count ~ {terms}\", family: poisson, {more}}}";

    private static double Deviance(IEnumerable<Row> rows, Func<Row, double> rateOf) => rows.Sum(row =>
        2 * ((rateOf(row) * row.Years) - row.Claims.Length + row.Claims.Sum(_ => Math.Log(row.Claims.Length / (rateOf(row) * row.Years)))));

    private FittedStudy Open(params string[] lines) =>
        new LiveStudy().Fit(StudyDocument.Open(WriteStudy(Book, [Points, .. lines])), Workers.Default);
}
