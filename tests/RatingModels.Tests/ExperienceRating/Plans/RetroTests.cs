using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RatingModels.Tests;

public class RetroTests
{
    [TestCase("lognormal", null)]
    [TestCase("lognormal", 4.0)]
    [TestCase("pareto", null)]
    [TestCase("observed", 4.0)]
    public void The_charge_and_the_balance_agree_with_a_simulation(string kind, double? theta)
    {
        var random = new Random(1977);
        double[] claims = [0, 20, 20, 110, 350];
        var (sizes, draw) = kind switch
        {
            "lognormal" => (ClaimSizes.Lognormal(100, 2), () =>
                LogNormal.Sample(random, Math.Log(100 / Math.Sqrt(5)), Math.Sqrt(Math.Log(5)))),
            "pareto" => (ClaimSizes.Lomax(100, Math.Sqrt(3)), () => Pareto.Sample(random, 200, 3) - 200),
            _ => (ClaimSizes.Listed(new(Column.OfNumbers("x", claims)), "x"), (Func<double>)(() => claims[random.Next(5)])),
        };
        var retro = new RetroPlan(605, 1505)
        {
            Expenses = 150,
            Profit = 50,
            Handling = 0.1,
            Credibility = 0.7
        }.Price(new(10, sizes, theta));
        var totals = Generate.Map(new double[100_000], _ =>
            Enumerable.Range(0, Poisson.Sample(random, theta is { } shape ? Gamma.Sample(random, shape, shape / 10) : 10))
                .Sum(_ => draw()));
        Agree(retro.Excess, total => Math.Max(0, total - 1505));
        Agree(retro.Saving, total => Math.Max(0, 605 - total));
        Agree(retro.ChanceOfMaximum, total => total > 1505 ? 1 : 0);
        Agree(150 + 50 + 1.1 * 1000, retro.PremiumAt);

        void Agree(double computed, Func<double, double> figure)
        {
            var (mean, deviation) = totals.Select(figure).MeanStandardDeviation();
            Assert.That(computed, Is.EqualTo(mean).Within(4 * deviation / Math.Sqrt(totals.Length)));
        }
    }

    // Given its count, a total of exponential claims is gamma.
    [TestCase(0.1)]
    [TestCase(30)]
    [TestCase(900)]
    [TestCase(100_000)]
    public void The_shortfall_is_exact_for_exponential_claims_at_any_count(double count)
    {
        var exact = Math.Exp(-count) * count + Enumerable.Range(1, (int)(1.1 * count) + 200).Where(n => Poisson.PMF(count, n) > 1e-18)
            .Sum(n =>
            Poisson.PMF(count, n) * (count * Gamma.CDF(n, 1, count) - n * Gamma.CDF(n + 1, 1, count)));
        Assert.That(new AggregateLoss(count, ClaimSizes.Gamma(1, 1)).Below(count).Shortfall, Is.EqualTo(exact).Within(0.01).Percent);
    }

    [Test]
    public void A_plan_balances_whatever_its_limits() =>
        Gen.Select(Gen.Double[0.5, 500], Gen.Double[0, 1.2], Gen.Double[0, 2]).ForAll(6, sample =>
        {
            var (count, least, range) = sample;
            var plan = RetroPlan.OfLossRatios(least, least + range, 100 * count);
            Assert.That(plan.Price(new(count, ClaimSizes.Lognormal(100, 4), 20)).Balances);
        });

    [Test]
    public void A_wrong_charge_is_found() => Assert.That(
        new RetroPlan(0, 1000) { QuotedCharge = 0 }.Price(new(10, ClaimSizes.Gamma(100, 1))).Warnings.Single().Code,
            Is.EqualTo("unbalanced"));

    [Test]
    public void A_minimum_above_the_maximum_is_refused() => Assert.That(() => new RetroPlan(2, 1).Price(new(1, ClaimSizes.Gamma(1, 1))),
        Throws.TypeOf<RefusalException>().With.Message.Contain("minimum"));
}
