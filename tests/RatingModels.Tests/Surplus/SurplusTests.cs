using CsCheck;
using static RatingModels.Tests.IO.Sample;

namespace RatingModels.Tests;

public class SurplusTests
{
    private static readonly string Paper = File.ReadAllText(Repository.File("data/coutts-1984/surplus.csv"));

    // Section 14.2, which prints whole thousands.
    [TestCase(0, -141, 431, -257, 175, 43, -333, -81)]
    [TestCase(1, -41, 258, -33, 145, 164, -341, 151)]
    [TestCase(2, -71, 121, -89, 47, 210, -206, 13)]
    [TestCase(3, -56, -81, -64, 17, 195, -129, -118)]
    public void The_command_gives_the_papers_effects(int forecast, params int[] printed)
    {
        var run = Rating.Run("surplus", "data/coutts-1984/surplus.csv", "--actual", "Results", "--variable-expense-rate", "0.15", "--json");
        string[] keys = ["exposure", "premium", "frequency", "inflation", "cost", "expenses", "total"];
        Assert.That(keys.Select(key => run.Json.GetProperty("forecasts")[forecast].GetProperty(key).GetDouble()),
            Is.EqualTo(printed).Within(0.7));
    }

    [Test]
    public void Each_row_has_its_measures()
    {
        var accounts = Analyse(Paper).Accounts;
        Assert.That(accounts.Select(row => row.UnderwritingSurplus), Is.EqualTo([-9, -241, -103, 28, -90]));
        Assert.That(accounts[4].ClaimRatio, Is.EqualTo(3348 / 5600.0).Within(1e-12));
        Assert.That(accounts[4].OperatingRatio, Is.EqualTo(0.15 + (3348 + 2342 - 869.1) / 5600).Within(1e-12));
    }

    [Test]
    public void The_other_orders_follow_their_formulas()
    {
        var (rise, forecast, actual) = (11.7 / 80.8 - 13.1 / 97.5, 3993 / 13.1, 3348 / 11.7);
        var alternative = Analyse(Paper, SurplusOrder.Alternative).Forecasts[0];
        Assert.That(alternative.Frequency, Is.EqualTo(-80.8 * rise * actual).Within(1e-9));
        Assert.That(alternative.Inflation, Is.EqualTo(-80.8 * 13.1 / 97.5 * (289.85 - forecast)).Within(1e-9));
        Assert.That(alternative.Cost, Is.EqualTo(-80.8 * 13.1 / 97.5 * (actual - 289.85)).Within(1e-9));

        // The Shapley value of one factor in a product of three.
        Assert.That(Analyse(Paper, SurplusOrder.Averaged).Forecasts[0].Frequency,
            Is.EqualTo(-rise * ((97.5 * forecast + 80.8 * actual) / 3 + (97.5 * actual + 80.8 * forecast) / 6)).Within(1e-9));
    }

    [Test]
    public void The_effects_sum_to_the_difference_in_surplus([Values] SurplusOrder order) => Gen.Int[200, 1000].Array[8].ForAll(30, row =>
    {
        var effects = Analyse($"{Paper.TrimEnd()}\nRandom,{string.Join(',', row)}\n", order).Forecasts[^1];
        Assert.That(effects.Steps.Sum(step => step.Effect), Is.EqualTo(-90 - (row[3] - row[5] - row[6])).Within(1e-8));
    });

    [Test]
    public void Without_an_adjusted_cost_inflation_is_within_cost()
    {
        var analysis = Analyse(Paper.Replace("289.85", "", StringComparison.Ordinal));
        Assert.That(new[] { analysis.Forecasts[0].Inflation, analysis.Forecasts[0].Cost }, Is.EqualTo([0, 175 + 43]).Within(0.7));
        Assert.That(analysis.Warnings.Single().Code, Is.EqualTo("inflation-not-separated"));
    }

    [Test]
    public void Headings_may_be_words() =>
        Assert.That(Analyse(Paper.Replace('_', ' ').ToUpperInvariant()).Forecasts[0].Inflation, Is.EqualTo(175).Within(0.7));

    [TestCase("88.4", "0")]
    [TestCase("3938", "")]
    [TestCase("1987", "800")]
    [TestCase("300.13", "3OO")]
    [TestCase("Forecast 2", "forecast 1")]
    public void A_bad_figure_is_refused_by_line(string good, string bad) =>
        Assert.That(Refusal(() => Analyse(Paper.Replace(good, bad, StringComparison.Ordinal))).Line, Is.EqualTo(3));

    private static SurplusAnalysis Analyse(string text, SurplusOrder order = default) =>
        new SurplusSpec("Results", 0.15) { Order = order }.Analyse(Read(text));
}
