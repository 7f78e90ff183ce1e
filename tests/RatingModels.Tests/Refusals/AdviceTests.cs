namespace RatingModels.Tests;

public sealed class AdviceTests : StudyFolder
{
    private const string Policies = "zone,years,claims\nA,500,50\nB,500,90\n";

    [Test]
    public void A_study_is_told_its_own_key_and_a_label_that_looks_like_an_option_is_kept()
    {
        var error = RunStudy(Policies, "zone\nA\n--unseen base\n").Error;
        Assert.That(error, Does.Contain("'--unseen base'").And.Contain("base level with 'unseen: base' in the model."));
    }

    [Test]
    public void A_study_is_told_its_key_for_bad_rows()
    {
        var error = RunStudy(Policies + "B,-1,2\n", "zone\nA\nB\n").Error;
        Assert.That(error, Does.Contain("line 4").And.Not.Contain("--bad-rows"));
    }

    [Test]
    public void The_report_holds_a_warning_as_the_study_spells_it()
    {
        var run = RunStudy(Policies, "zone\nA\nB\n", ", max_iterations: 1");
        Assert.That(run.Error, Does.Contain("('max_iterations')"));
        Assert.That(File.ReadAllText(PathOf("out/report.html")), Does.Contain("max_iterations").And.Not.Contain("--max-iterations"));
    }

    private Rating RunStudy(string policies, string business, string settings = "")
    {
        Write("policies.csv", policies);
        Write("business.csv", business);
        var study = Write("study.yaml", $$$"""
            version: 1
            policies: {file: policies.csv, exposure: years}
            standing_business: {file: business.csv}
            frequency: {formula: claims ~ zone, family: poisson{{{settings}}} }
            claim_types: {all: {cost: 1000}}
            points: {factors: [zone]}
            """);
        return Rating.Run("run", study, "--out", PathOf("out"));
    }
}
