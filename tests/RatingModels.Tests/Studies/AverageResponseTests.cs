using static System.FormattableString;

namespace RatingModels.Tests;

/// <summary>A rate under a heading that does not say so must not pass for a total, nor a total be doubted.</summary>
internal sealed class AverageResponseTests : ReviewFixture
{
    private const string Code = "exposure-on-average";

    [Test]
    public void The_data_says_whether_a_pure_premium_is_an_average(
        [Values(1, 30, 1000)] int mostYears, [Values] bool isAverage, [Values] bool isStreamed)
    {
        var result = Run(Book("kosten", mostYears, (years, _, cost) => isAverage ? cost / years : cost), PurePremium("kosten"),
            $"policies: {{file: cells.csv, exposure: years, stream: {isStreamed}}}");
        Assert.That(Codes(result).Contains(Code), Is.EqualTo(isAverage));
        Assert.That(Codes(result), Does.Not.Contain("not-streamed"));
    }

    [Test]
    public void The_data_says_whether_a_frequency_in_fractions_is_an_average([Values] bool isAverage)
    {
        var result = Run(Book("schaden", 1, (years, claims, _) => isAverage ? claims / years : 1.07 * claims),
            "frequency: {formula: schaden ~ area, family: quasi-poisson}", "claim_types: {all: {cost: 1000}}");
        Assert.That(Codes(result).Contains(Code), Is.EqualTo(isAverage));
    }

    [Test]
    public void A_heading_can_say_that_it_is_a_total()
    {
        static double Average(double years, int claims, double cost) => cost / years;
        Assert.That(Said(Run(Book("kosten", 1, Average), PurePremium("kosten")), Code), Does.Contain("'total_kosten' says so"));
        Assert.That(Codes(Run(Book("total_kosten", 1, Average), PurePremium("total_kosten"))), Does.Not.Contain(Code));
    }

    [TestCase(1.0, 0.2, Description = "Write-offs end the cover")]
    [TestCase(0.3, 0.3, Description = "Every row has the same exposure")]
    public void Large_totals_on_short_rows_raise_no_alarm(double usual, double ofWriteOff)
    {
        var rows = Enumerable.Range(0, 1000).Select(row =>
            Invariant($"{"AB"[row % 2]},2021,{(row < 20 ? ofWriteOff : usual)},{(row < 20 ? 20_000 : row < 100 ? 1000 : 0)}\n"));
        Assert.That(Codes(Run($"area,year,years,kosten\n{string.Concat(rows)}", PurePremium("kosten"))), Does.Not.Contain(Code));
    }

    private static string PurePremium(string column) =>
        $"claim_types: {{all: {{pure_premium: {{formula: {column} ~ area, family: quasi-poisson}}}}}}";

    // Claims come at 0.2 a year, and their sizes span a factor of 55.
    private static string Book(string heading, int mostYears, Func<double, int, double, double> response)
    {
        var random = new Random(mostYears);
        string Row(int row)
        {
            var years = Math.Round(mostYears * (0.02 + (0.98 * random.NextDouble())), 3);
            var claims = MathNet.Numerics.Distributions.Poisson.Sample(random, 0.2 * years);
            var cost = Enumerable.Range(0, claims).Sum(_ => 100 * Math.Exp(4 * random.NextDouble()));
            return Invariant($"{"AB"[row % 2]},2021,{years},{response(years, claims, cost):F2}\n");
        }

        return $"area,year,years,{heading}\n{string.Concat(Enumerable.Range(0, 6000).Select(Row))}";
    }
}
