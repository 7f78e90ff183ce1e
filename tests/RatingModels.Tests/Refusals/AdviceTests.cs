using System.Text.RegularExpressions;
using RatingModels.Studies;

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
        var error = RunStudy(Policies + "B,1,-2\n", "zone\nA\nB\n").Error;
        Assert.That(error, Does.Contain("line 4").And.Contain("'bad_rows: exclude' in the model").And.Not.Contain("--bad-rows"));
    }

    [Test]
    public void The_report_holds_a_warning_as_the_study_spells_it()
    {
        var run = RunStudy(Policies, "zone\nA\nB\n", ", max_iterations: 1");
        Assert.That(run.Error, Does.Contain("('max_iterations')"));
        Assert.That(File.ReadAllText(PathOf("out/report.html")), Does.Contain("max_iterations").And.Not.Contain("--max-iterations"));
    }

    [Test]
    public void A_study_that_the_library_runs_is_told_its_key_for_reading_a_file()
    {
        var error = RunStudy("zone;years;claims\nA;1.500;50\nB;2.500;90\n", "zone\nA\n").Error;
        var refusal = Assert.Throws<RefusalException>(() => StudyFile.Run(PathOf("study.yaml")))!;
        Assert.That(refusal.Message, Does.Contain("'decimal: \".\"' or 'decimal: \",\"'").And.Not.Contain("--decimal"));
        Assert.That(error, Does.Contain(refusal.Message));
    }

    [Test]
    public void No_library_names_an_option_outside_a_whole_command_line()
    {
        var named =
            from project in Directory.GetDirectories(Repository.File("src"))
            where Path.GetFileName(project) != "RatingModels.Cli"
            from file in Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            from line in File.ReadLines(file)
            where Regex.IsMatch(line, "\".*(?<![\\w)\\]-])--[a-z]{2}") && !Regex.IsMatch(line, @"\brating [a-z]+ ([A-Z-]+ )?--")
            select $"{Path.GetFileName(file)}: {line.Trim()}";
        Assert.That(named, Is.Empty, "Name a Setting, which each host spells.");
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
