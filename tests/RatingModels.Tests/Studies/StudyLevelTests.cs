using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>The cells' claims cost 100,000, which a fifth for expenses makes an indicated income of 125,000.</summary>
internal sealed class StudyLevelTests : ReviewFixture
{
    private const string Types = $"claim_types: {{all: {{{Cost}}}}}", Expenses = "expenses: {share_of_premium: 20%}";

    [TestCase("")]
    [TestCase(", minimum_premium: 90")]
    public void Points_take_a_part_of_the_indicated_change(string more)
    {
        Write("today.csv", "factor,level,value\n(base),,100\narea,A,1\narea,B,1\n");
        var result =
            Run(Cells, Frequency, Types, Expenses, "existing: {tariff: today.csv}", $"points: {{factors: [area], change: 8%{more}}}");
        Assert.That(result.Points.IndicatedChange, Is.EqualTo(0.25).Within(1e-7));
        Assert.That(result.Impact!.ProposedToExisting, Is.EqualTo(1.08).Within(1e-4));
        Assert.That(LevelLine(result), Is.EqualTo(108_000 - 125_000).Within(0.01));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-6));
    }

    [TestCase("points")]
    [TestCase("rates")]
    public void New_business_counts_on_neither_side_of_a_change(string form)
    {
        Write("business.csv", "area,today,policies\nA,80,30\nB,120,10\nB,,60\n");
        var result = Run(Cells, Frequency, Types, Expenses, "standing_business: {file: business.csv, weight: policies}",
            "existing: {premium: today}", $"{form}: {{factors: [area], change: -5%}}");
        Assert.That(result.Impact!.ProposedToExisting, Is.EqualTo(0.95).Within(1e-4));
        Assert.That(result.Income.LeftOver, Is.Zero.Within(1e-6));
        Assert.That(Codes(result), Does.Not.Contain("unbalanced"));
    }

    [TestCase("points")]
    [TestCase("rates")]
    public void A_loss_ratio_counts_claims_before_discounting_and_catastrophes(string form)
    {
        // Claims of 110,000 when paid, and 10 for each of the 1,000 years.
        var result = Run(Cells, Frequency, $"claim_types: {{all: {{{Cost}, inflation: {{rate: 10%, years: 1}}}}}}", "investment_return: 4%",
            "expenses: {catastrophes: {per_policy: 10}}", $"{form}: {{factors: [area], loss_ratio: 60%}}");
        Assert.That(result.Income.TariffIncome, Is.EqualTo(120_000 / 0.6).Within(10));
        Assert.That(LevelLine(result), Is.EqualTo(200_000 - (110_000 / 1.04 + 10_000)).Within(0.1));
    }

    [TestCase("change: 8%", "a change needs today's premiums")]
    [TestCase("change: 8%, loss_ratio: 60%", "cannot both")]
    public void A_level_that_cannot_be_set_is_refused_at_its_line(string keys, string words) => Assert.That(
        () => Run(Cells, Frequency, Types, $"points: {{factors: [area], {keys}}}"),
        Throws.TypeOf<RefusalException>().With.Message.Contains(words).And.Message.Contains("line 5"));

    private static double LevelLine(ScenarioResult result) =>
        result.Income.Lines.Single(line => line.Description.StartsWith("Overall level", StringComparison.Ordinal)).Amount;
}
