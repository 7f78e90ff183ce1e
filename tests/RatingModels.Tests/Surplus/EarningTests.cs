using CsCheck;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class EarningTests
{
    [TestCase("2024-Q1")]
    [TestCase("q1 2024")]
    [TestCase("2024-02")]
    [TestCase("202402")]
    [TestCase("Feb 2024")]
    [TestCase("20240331")]
    [TestCase("2024-03-31 00:00:00")]
    [TestCase("31/03/2024")]
    [TestCase("3/31/2024")]
    [TestCase("01.02.2024")]
    public void A_quarters_premium_is_earned_in_eighths(string period)
    {
        var earned = new EarningSpec("t", "p", EarningRule.Eighths).Earn(Read($"t,p\n{period},1000\n{period},-200\n"));
        Assert.That(earned.Periods.Select(line => line.Earned), Is.EqualTo([100, 200, 200, 200, 100]));
        Assert.That(earned.Periods[0].Period, Is.EqualTo("2024-Q1"));
        Assert.That(earned.Years, Is.EqualTo([new EarnedPeriod("2024", 800, 700, 100), new EarnedPeriod("2025", null, 100, 0)]));
    }

    [Test]
    public void January_earns_23_twenty_fourths_in_its_year_and_December_one()
    {
        var earned = new EarningSpec("t", "p", EarningRule.TwentyFourths).Earn(Read("t,p\n2024-12,2400\n2024-01,24\n"));
        Assert.That(earned.Years[0].Earned, Is.EqualTo(123).Within(1e-9));
        Assert.That(earned.Warnings.Single().Code, Is.EqualTo("missing-periods"));
    }

    [Test]
    public void What_is_written_is_earned_or_unearned() => Gen.Select(Gen.Int[-50, 999].Array[1, 12], Gen.Int[1, 36]).ForAll(50, sample =>
    {
        var data = Read("t,p\n" + string.Concat(sample.Item1.Select((premium, month) => $"2024-{month + 1},{premium}\n")));
        var unearned = 0.0;
        foreach (var line in new EarningSpec("t", "p", EarningRule.TwentyFourths) { TermMonths = sample.Item2 }.Earn(data).Periods)
            Assert.That(line.Unearned, Is.EqualTo(unearned += (line.Written ?? 0) - line.Earned).Within(1e-8));
        Assert.That(unearned, Is.Zero.Within(1e-8));
    });

    [TestCase("2024-Q1,1")]
    [TestCase("01/04/2024,1")]
    [TestCase("2024-02-30,1")]
    [TestCase("45382,1")]
    [TestCase(",1")]
    [TestCase("2024-02,")]
    public void A_row_that_cannot_be_placed_is_refused_by_line(string row) => Assert.That(
        Refusal(() => new EarningSpec("t", "p", EarningRule.TwentyFourths).Earn(Read($"t,p\n2024-01,5\n{row}\n"))).Line,
        Is.EqualTo(3));

    [Test]
    public void Quarterly_censuses_take_half_of_the_first_and_last_counts()
    {
        var json = Rating.Run("census", "data/examples/quarters.csv", "--date", "quarter",
            "--in-force", "in_force", "--factors", "cover", "--json").Json;
        Assert.That(json.GetProperty("exposure").GetDouble(), Is.EqualTo((640 + 1290 + 1320 + 1320 + 660) / 4.0));
        Assert.That(json.GetProperty("cells")[0].GetProperty("exposure").GetDouble(), Is.EqualTo((400 + 820 + 860 + 880 + 450) / 4.0));
    }

    [Test]
    public void Uneven_censuses_are_weighted_by_days_and_an_absent_cell_is_empty()
    {
        var census = new CensusSpec("t", "n", "area")
            .Measure(Read("t,area,n\n2024-01-25,A,200\n2024-01-05,A,100\n2024-01-30,A,100\n2024-01-25,B,8\n"));
        Assert.That(census.Cells.Select(cell => cell.Exposure * 365.25), Is.EqualTo([150 * 25, 4 * 25]).Within(1e-9));
        Assert.That(census.Total * 365.25, Is.EqualTo(154 * 25).Within(1e-9));
        Assert.That(census.Warnings.Single().Code, Is.EqualTo("missing-counts"));
    }
}
