using RatingModels.IO;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class CouttsStudyTests
{
    private static readonly Study Study = StudyFile.Load(Repository.File("data/coutts-1984/study.yaml"));
    private static readonly StudyResult Result = Study.Run();

    // The paper's own inputs to Table 17, in place of our fits of them.
    private static Scenario Printed(string scenario)
    {
        var ours = Study.Scenarios.Single(candidate => candidate.Name == scenario);
        return ours with
        {
            Frequency = new(new TableSource("claim_proportion")
            { Data = Repository.File("data/coutts-1984/premiums.csv"), Keys = ours.Points.Factors }),
            ClaimTypes = [.. ours.ClaimTypes.Select(type => type with { Cost = [type.Cost[^1]] })],
        };
    }

    private static ScenarioResult Run(Scenario scenario) => new Study("", scenario).Run().Proposed;

    [Test]
    public void Table_17_is_reproduced_to_the_penny()
    {
        var printed = Extract.Read(Repository.File("data/coutts-1984/premiums.csv"))["office_premium"];
        Assert.That(Run(Printed("published")).Premiums.Premiums, Is.EqualTo(Enumerable.Range(0, 120).Select(printed.Number)).Within(0.01));
    }

    [Test]
    public void The_stated_timing_gives_a_level_lower_by_1_7_points()
    {
        var published = Printed("published");
        var (rates, months) = (new[] { 0.07, 0.13, 0.07 }, new[] { 3, 24, 6 });
        var stated = published with
        {
            Period = new(new DateOnly(1980, 10, 1)),
            ClaimTypes = [.. published.ClaimTypes.Select((type, at) =>
                type with { Projection = new() { Rate = rates[at], From = new(1980, 8, 15), SettlementMonths = months[at] } })],
        };
        Assert.That(Run(published).Points.Overall - Run(stated).Points.Overall, Is.EqualTo(1.7).Within(0.05));
    }

    [Test]
    public void The_published_scenario_goes_from_the_claims_to_Tables_23_and_24()
    {
        var points = Result.Proposed.Points;

        // From the same three least squares in NumPy. The paper, which rounds its frequencies, prints 104.3.
        Assert.That(points.Overall, Is.EqualTo(104.4241386064).Within(1e-8));
        Assert.That(points.Mean, Is.EqualTo(134.1).Within(0.15));
        var effects = new[] { 6.3, -10.7, 10.9, 4.0, -7.7, -8.9, -4.2, 0.8, 17.0, 27.6, 20.6, 6.8, -2.5, -2.2 };
        Assert.That(points.Levels.Select(level => level.Effect), Is.EqualTo(effects).Within(0.15));
        var exact = new[] { 17.0, 0, 18.6, 11.7, 0, 0, 4.7, 9.7, 25.9, 30.1, 23.1, 9.3, 0, 0.3 };
        Assert.That(points.Levels.Select(level => level.Exact), Is.EqualTo(exact).Within(0.15));
    }

    // The relativities are the paper's. Its overall levels (106, 109 and 104) do not follow from its inputs; these are recomputed ones.
    [TestCase("high inflation", 107.6, new[] { 16, 0, 19, 12, 0, 0, 5, 10, 26, 30, 23, 9, 0, 0 })]
    [TestCase("variable expenses", 102.3, new[] { 15, 0, 16, 10, 0, 0, 4, 8, 23, 27, 20, 8, 0, 0 })]
    [TestCase("reversed weights", 105.0, new[] { 19, 0, 13, 10, 0, 0, 5, 9, 21, 32, 23, 9, 0, 2 })]
    public void Scenarios_give_Table_26(string scenario, double overall, int[] printed)
    {
        var points = Run(Printed(scenario)).Points;
        Assert.That(points.Overall, Is.EqualTo(overall).Within(0.05));
        Assert.That(points.Levels.Select(level => level.Points), Is.EqualTo(printed).Within(1));
    }

    [Test]
    public void Scenarios_refit_only_the_models_that_they_change()
    {
        var names = Result.Models.Select(model => model.Name);
        Assert.That(names, Is.EqualTo(new[] { "frequency", "damage cost, cover Comp", "frequency (irls)" }));
        static bool IsDamage(StudyModel model) => model.Name.StartsWith("damage", StringComparison.Ordinal);
        Assert.That(Result.Scenarios.Select(scenario => scenario.Models.Single(IsDamage).Fit).Distinct().Count(), Is.EqualTo(1));
    }

    [Test]
    public void A_cell_has_its_build_up()
    {
        var premiums = Run(Printed("published")).Premiums;
        var cell = premiums.BuildUp(("cover", "Comp"), ("car_age", "0-3"), ("vehicle_group", "A"), ("policyholder_age", "17-20"));
        Assert.That(cell.ClaimTypes.Select(line => line.Cost), Is.EqualTo(new[] { 416.7, 53.63, 27.54 }).Within(1e-9));
        Assert.That(cell.OfficePremium, Is.EqualTo(244.83).Within(0.01));
        var sum = cell.RiskPremium + cell.Contingency + cell.ExpenseAmounts + cell.ExpenseShare;
        Assert.That(sum, Is.EqualTo(cell.OfficePremium).Within(1e-9));
    }
}
