using CsCheck;

namespace RatingModels.Tests;

/// <summary>Seal's and Bailey and Simon's fits satisfy the equations that define them, level by level.</summary>
public class OlderMethodProperties
{
    [Test]
    public void Seal_balances_logits_under_its_own_fitted_weights() => Balances(
        Simulated.Spec(Family.Binomial, "a + factor(x)") with { Method = Method.Seal },
        (claims, n, p) => n * p * (1 - p) * (Math.Log((claims + 0.5) / (n - claims + 0.5)) - Math.Log(p / (1 - p))));

    [Test]
    public void Multiplicative_chi_square_is_least() => Balances(
        Simulated.Spec(Family.Poisson, "a + factor(x)") with { Method = Method.MinChiSquare },
        (claims, n, rate) => claims * claims / (n * rate) - n * rate);

    [Test]
    public void Additive_chi_square_is_least() => Balances(
        Simulated.Spec(Family.Poisson, "a + factor(x)") with { Method = Method.MinChiSquare, Link = Link.Identity },
        (claims, n, rate) => claims * claims / (n * rate * rate) - n);

    private static void Balances(ModelSpec spec, Func<double, double, double, double> slope) => Gen.Int[0, 1_000_000].ForAll(20, seed =>
    {
        var data = Simulated.Portfolio(spec.Family, 300, seed);
        var fit = spec.Fit(data);
        var cells = Enumerable.Range(0, data.RowCount).GroupBy(row => (A: data["a"].Text(row), X: data["x"].Text(row)))
            .Select(rows => (rows.Key,
                Slope: slope(rows.Sum(data["y"].Number), rows.Sum(data["n"].Number), fit.RowRates[rows.First()]))).ToList();
        var levels = cells.GroupBy(cell => cell.Key.A).Concat(cells.GroupBy(cell => cell.Key.X));
        Assert.That(fit.Converged);
        Assert.That(levels.Select(level => level.Sum(cell => cell.Slope)), Is.All.Zero.Within(1e-5));
        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(cells.Count - 9));
    });
}
