namespace RatingModels.Tests;

public class SplitPlanTests
{
    private static readonly double[] Sizes = [10, 50, 100, 500, 1000, 2000], Ratios = [0.1, 0.2, 0.3, 0.5, 0.6, 0.675];

    // Tables 1 to 4 of Coe and others: credibilities in thousandths, then credits in per cent by loss ratio.
    [TestCase(0.8, 1000, "48 208 357 833 1000", "3 14 24 56 67/3 11 19 44 53/2 8 14 33 40/1 3 5 11 13/0 0 0 0 0")]
    [TestCase(0.8, 2000, "25 114 208 625 833 1000", "2 8 14 42 56 67/1 6 11 33 44 53/1 5 8 25 33 40/0 2 3 8 11 13/0 0 0 0 0 0")]
    [TestCase(0.9, 1000, "92 345 526 909 1000", "7 26 40 70 76/6 22 33 58 63/4 17 26 45 50/2 8 12 21 23/1 3 5 9 10/0 0 0 0 0")]
    [TestCase(0.9, 2000, "48 204 345 769 909 1000",
        "4 16 26 59 70 77/3 13 22 49 58 63/2 10 17 38 45 50/1 5 8 18 21 23/0 2 3 8 9 10/0 0 0 0 0 0")]
    public void The_papers_tables_of_credits_are_matched(double share, double full, string credibilities, string credits)
    {
        var (table, sizes) = (new CreditTable(share, full, 0.25), Sizes.Where(size => size <= full).ToList());
        Assert.That(sizes.Select(size => 1000 * table.Credibility(size)), Is.EqualTo(credibilities.Split(' ').Select(int.Parse)).Within(1));
        foreach (var (row, ratio) in credits.Split('/').Zip(Ratios))
            Assert.That(sizes.Select(size => 100 * table.Credit(size, ratio)), Is.EqualTo(row.Split(' ').Select(int.Parse)).Within(1));
        Assert.That(table.Credibility(3 * full), Is.EqualTo(1));
    }

    // Claims of 50, 100, 300 and 900 against expected losses of 500, 300 and 200, with credibilities 0.8, 0.5 and 0.1.
    [TestCase(LargeClaimRule.Cap, 1 + (0.8 * (350 - 500) + 0.5 * (600 - 300) + 0.1 * (400 - 200)) / 1000)]
    [TestCase(LargeClaimRule.Exclude, 1 + (0.8 * (150 - 500) + 0.5 * (300 - 300) + 0.1 * (900 - 200)) / 1000)]
    public void Each_layer_has_its_own_credibility(LargeClaimRule rule, double expected) => Assert.That(
        Modification(new(100, 500) { Shares = [0.5, 0.3], Credibilities = [0.8, 0.5, 0.1], Loading = 0.2, LargeClaims = rule }),
        Is.EqualTo(expected).Within(1e-12));

    [Test]
    public void A_split_plan_gives_the_credit_of_its_formula() => Assert.That(
        Modification(new(100) { Shares = [0.8], FullSizes = [1000], Loading = 0.25 }),
        Is.EqualTo(1 - 100 / 280.0 * (0.8 - 350 / 1250.0 / 0.75)).Within(1e-12));

    [Test]
    public void Impossible_plans_are_refused()
    {
        SplitPlan[] plans =
        [
            new(100), new(500, 100) { FullSizes = [10] }, new(100) { Credibilities = [1.2] }, new(100) { FullSizes = [10], Shares = [80] },
            new(1000) { FullSizes = [10] },
        ];
        foreach (var plan in plans)
            Assert.That(() => Modification(plan), Throws.TypeOf<RefusalException>());
    }

    [TestCase(40.0, 0.5)]
    [TestCase(null, 60 / 110.0)]
    public void Whitneys_credibility_allows_for_the_size_of_the_rest(double? book, double z)
    {
        var data = new Dataset(Column.OfText("risk", ["A", "B"]), Column.OfNumbers("cost", [60, 40]), Column.OfNumbers("n", [40, 200]));
        var risk = new WhitneySpec("risk", "cost", 2000, 50) { Weight = "n", BookRate = book }.Rate(data).Risks[0];
        Assert.That(risk.Estimate, Is.EqualTo(40 + 20 * z).Within(1e-12));
    }

    private static double Modification(SplitPlan plan) => plan.Rate(
        new(Column.OfText("risk", ["A", "A"]), Column.OfNumbers("n", [40, 60]), Column.OfNumbers("premium", [500, 750])),
        new(Column.OfText("risk", ["A", "A", "A", "A"]), Column.OfNumbers("amount", [50, 100, 300, 900])),
        "risk", "n", "premium", "amount").Risks[0].Modification;
}
