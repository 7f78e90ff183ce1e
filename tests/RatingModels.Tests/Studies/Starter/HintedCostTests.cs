using RatingModels.Studies;

namespace RatingModels.Tests;

public class HintedCostTests : StudyFolder
{
    [TestCase("charge totale")]
    [TestCase("Ultimate")]
    [TestCase("total_payout")]
    public void A_loose_heading_names_the_cost_of_cells_that_all_have_claims(string heading)
    {
        var study = Draft(heading);
        Assert.That(study.Roles.BurningCost, Is.EqualTo(232_000 / 1_600.0));
        Assert.That(study.Warnings.Select(warning => warning.Code), Does.Contain("cost-by-values"));
    }

    [TestCase("vehicle value")]
    [TestCase("sum insured")]
    public void Other_figures_are_no_cost(string heading) => Assert.That(Draft(heading).Roles.Cost, Is.Null);

    private StarterStudy Draft(string heading) =>
        new StarterSpec(Write("cells.csv", $"zone;exposure;claims;{heading}\nA;500;40;52000\nB;700;90;150000\nC;400;35;30000\n")).Draft();
}
