using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests.Studies;

public class StudyEditTests : StudyFolder
{
    private static readonly ModelAddress Frequency = new(null, RateKind.Frequency, 0), Cost = new("all", RateKind.CostOfClaim, 0);

    private StudyDocument document = null!;
    private Dataset policies = null!;

    private Scenario First => StudyFile.Read(document).Scenarios[0];

    private string FrequencyFormula => First.Models()[Frequency].Formula.ToString();

    [SetUp]
    public void Open()
    {
        File.WriteAllText(PathOf("p.csv"), StudyStyles.Policies());
        policies = Extract.Read(PathOf("p.csv"));
        document = new(PathOf("study.yaml"), StudyStyles.Block);
    }

    [Test]
    public void An_edit_changes_only_its_own_lines()
    {
        Make(ModelEdits.SetEdges(Frequency, "age", [50, 35]), ModelEdits.AddTerm(Frequency, "use"));

        Assert.That(document.Text, Is.EqualTo(StudyStyles.Block.Replace("30, 50", "35, 50").Replace("+ cover\n", "+ cover\n    + use\n")
            .Replace("- cover\n", "- cover\n    - use\n")));
    }

    [Test]
    public void The_tariff_has_the_bands_of_every_model()
    {
        Make(ModelEdits.AddTerm(Cost, "band(age, 30, 50)"));
        Assert.That(Make(ModelEdits.SetEdges(Frequency, "age", [35, 50])), Does.Contain("models differ"));
        Assert.That(First.Points.Factors[1], Is.EqualTo("band(age, 30, 35, 50)"));
        Make(ModelEdits.SetEdges(Frequency, "age", [40, 50]));
        Assert.That(First.Points.Factors[1], Is.EqualTo("band(age, 30, 40, 50)"));
        Make(ModelEdits.DropColumn(Cost, "age"));
        Assert.That(First.Points.Factors[1], Is.EqualTo("band(age, 40, 50)"));
        Make(ModelEdits.DropColumn(Frequency, "age"), ModelEdits.DropColumn(Frequency, "area"));
        Assert.That(First.Points.Factors, Is.EqualTo(["area", "cover"]));
    }

    [Test]
    public void Bands_that_are_the_tariffs_own_stay()
    {
        Rewrite("- band(age, 30, 50)", "- band(age, 45)");

        Assert.That(Make(ModelEdits.SetEdges(Frequency, "age", [35])), Does.Contain("not the model's"));
        Assert.That(First.Points.Factors[1], Is.EqualTo("band(age, 45)"));
    }

    [Test]
    public void Merges_add_up_and_split_again()
    {
        Make(ModelEdits.Merge(Frequency, "area", ["city", "town"]), ModelEdits.Merge(Frequency, "area", ["city+town", "a: #b"], "urban"));
        Assert.That(FrequencyFormula, Does.StartWith("claims ~ merge(area, urban = [city, town, 'a: #b']) + band"));
        Assert.That(First.Points.Factors[0], Is.EqualTo("area"));
        Make(ModelEdits.Merge(Cost, "area", ["city", "town"]));
        Assert.That(First.Points.Factors[0], Is.EqualTo("merge(area, city+town = [city, town])"));
        Assert.That(() => Make(ModelEdits.Merge(Cost, "area", ["city+town", "a: #b"], "rural")), Throws.TypeOf<RefusalException>());
        Make(ModelEdits.Split(Frequency, "area", "urban"), ModelEdits.Split(Cost, "area", "city+town"));
        Assert.That(document.Text, Is.EqualTo(StudyStyles.Block));
    }

    [Test]
    public void A_new_form_keeps_caps_blanks_and_groups_and_carries_into_interactions()
    {
        Make(ModelEdits.SetFormula(Frequency, "claims ~ cover*band(cap(age,70),30,50,missing=level)"),
            ModelEdits.Merge(Frequency, "age", ["<30", "30 to <50"]), ModelEdits.SetEdges(Frequency, "age", [30, 55]));
        const string Age = "merge(band(cap(age, 70), 30, 55, missing = level), <55 = [<30, '30 to <55'])";

        Assert.That(FrequencyFormula, Is.EqualTo($"claims ~ cover*{Age}"));
        Assert.That(First.Points.Factors[1], Is.EqualTo(Age));
        Make(ModelEdits.DropColumn(Frequency, "cover"));
        Assert.That(FrequencyFormula, Is.EqualTo($"claims ~ {Age}"));
    }

    [Test]
    public void Smoothing_needs_version_2_and_stays_out_of_the_tariff()
    {
        Make(ModelEdits.AddInteraction(Frequency, "age", "cover"));
        Assert.That(document.Text, Does.Contain("version: 1"));
        Make(ModelEdits.Smooth(Frequency, "age", 20), ModelEdits.SetEdges(Frequency, "age", [30, 40, 50]));

        Assert.That(document.Text, Does.Contain("version: 2"));
        Assert.That(FrequencyFormula,
            Is.EqualTo("claims ~ area + smooth(band(age, 30, 40, 50), strength = 20) + cover + smooth(band(age, 30, 40, 50), cover)"));
        Assert.That(First.Points.Factors, Is.EqualTo(["area", "band(age, 30, 40, 50)", "cover"]));
    }

    [Test]
    public void A_curve_is_a_curve_in_the_manual_and_bands_in_the_points()
    {
        Make(TariffEdits.AddRates(), ModelEdits.AddTerm(Frequency, "log(value)"));
        Assert.That(First.Rates!.Factors[^1], Is.EqualTo("value"));
        Assert.That(First.Points.Factors[^1], Does.StartWith("band(value, "));
        Make(ModelEdits.SetEdges(Frequency, "value", [4000]));
        Assert.That(new[] { First.Rates!.Factors[^1], First.Points.Factors[^1] }, Is.All.EqualTo("band(value, 4000)"));
    }

    [Test]
    public void Many_shrunk_levels_are_rated_in_groups_and_few_as_they_are()
    {
        Make(ModelEdits.AddTerm(Frequency, "value"), ModelEdits.SetEdges(Frequency, "value", [4000]), TariffEdits.Pin("area", "city", 1));
        Make(ModelEdits.SetForm(Frequency, "value", "credible(value)"), ModelEdits.SetForm(Frequency, "area", "credible(area)"));

        Assert.That(First.Points.Factors, Is.EqualTo(["area", "band(age, 30, 50)", "cover", "credible(value, 8)"]));
        Assert.That(First.Points.Pinned, Has.Count.EqualTo(1));
    }

    [Test]
    public void Settings_go_with_what_they_name_and_that_is_said()
    {
        Rewrite("  family: poisson", "  base: [first, age=<30]\n  fix: age=>=50:0.9\n  hold: {cover: TP}\n  family: poisson");
        Make(TariffEdits.AddRates(), TariffEdits.Select("age", "30 to <50", 1.1), TariffEdits.Select("age", ">=50", 1.2),
            TariffEdits.Pin("age", "<30", 2));

        Assert.That(Make(ModelEdits.SetEdges(Frequency, "age", [35, 50])), Is.EqualTo(
            "Banded age at 35, 50 in the frequency. Removed the base level of age <30 from the frequency. "
            + "Check the relativities given for age in the frequency, as their base level may have changed. "
            + "Removed the selection of age 30 to <50 from the manual. "
            + "Check the relativities given for age in the manual, as their base level may have changed. "
            + "Removed the pinned points of age <30 from the points"));
        Assert.That(First.Rates!.Selected, Is.EqualTo([new SelectedRelativity("age", ">=50", 1.2)]));
        Assert.That(Make(ModelEdits.DropColumn(Frequency, "age")), Does.Contain("fixed relativity of age >=50"));
        Assert.That(Make(ModelEdits.DropColumn(Frequency, "cover")), Does.Contain("held value of cover"));
        Assert.That(document.Text, Does.Contain("base: [first]").And.Not.Contain("select"));
    }

    [Test]
    public void Selections_for_perils_stand_side_by_side()
    {
        Rewrite("points:", "  more: {cost: 10}\npoints:");
        Make(TariffEdits.AddRates(), TariffEdits.Select("area", "a: #b", 1.5, reason: "Told: so"),
            TariffEdits.Select("Area", "a: #b", 1.2, "more"), TariffEdits.Select("area", "a: #b", 1.4));
        var choice = new SelectedRelativity("area", "a: #b", 1.2) { Peril = "more" };

        Assert.That(First.Rates!.Selected, Is.EqualTo([new("area", "a: #b", 1.4) { Reason = "Told: so" }, choice]));
        Make(TariffEdits.ClearSelection("area", "a: #b"));
        Assert.That(First.Rates!.Selected, Is.EqualTo([choice]));
    }

    [Test]
    public void A_share_for_all_is_kept_for_the_other_factors()
    {
        Rewrite("points:", "existing: {premium: today}\nrates:\n  limit: 20%");
        Make(TariffEdits.Limit("age", 0.07));

        Assert.That(First.Rates!.Limit, Is.EqualTo([new FactorShare(0.2, "area"), new(0.07, "age"), new(0.2, "cover")]));
    }

    [Test]
    public void Other_scenarios_still_run()
    {
        Rewrite("points:", """
            existing: {premium: today}
            scenarios:
              first: {}
              pinned: {points: {pin: {age: {<30: 1}}, change: 5%}}
              own: {frequency: {formula: "claims ~ area + band(age, 30, 50)"}}
              quick: {frequency: {method: wls}}
            points:
            """);
        var before = StudyFile.Read(document).Scenarios;

        Assert.That(Make(ModelEdits.SetEdges(Frequency, "age", [35, 50])), Does.Contain("In the scenario 'pinned': Removed the pinned"));
        Assert.That(StudyFile.Read(document).Scenarios[2], Is.EqualTo(before[2]));
        Assert.That(Make(ModelEdits.Smooth(Frequency, "age", 5)), Does.Contain("'quick'"));
        Make(TariffEdits.SetLevel(new() { LossRatio = 0.6 }));
        Assert.That(StudyFile.Read(document).Scenarios.Select(each => each.Points.OverallLevel.LossRatio),
            Is.EqualTo([0.6, default(double?), 0.6, 0.6]));
    }

    [Test]
    public async Task A_session_lists_all_that_changed()
    {
        Rewrite("  family: poisson", "  rising: age\n  family: poisson");
        document.Save();
        using var session = new StudySession(document.File, null, Workers.Default);
        await session.Apply("", ModelEdits.DropColumn(Frequency, "age"));
        await session.Apply("", ModelEdits.AddTerm(Frequency, "value"));

        Assert.That(session.State.History.Steps[1].Description, Does.EndWith("Removed the rising order of age from the frequency"));
        Assert.That(session.State.Current.Study.Scenario.Points.Factors[^1], Does.StartWith("band(value, "));
    }

    private void Rewrite(string old, string text) => document = document.WithText(document.Text.Replace(old, text));

    // Gives the last description. The study must run afterwards.
    private string Make(params StudyEdit[] edits)
    {
        var description = "";
        foreach (var edit in edits)
        {
            (description, var text) = edit.Make(document, policies);
            document = document.WithText(text);
        }

        new LiveStudy().Run(document);
        return description;
    }
}
