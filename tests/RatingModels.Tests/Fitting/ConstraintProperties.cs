using CsCheck;

namespace RatingModels.Tests;

/// <summary>Fixed and ordered relativities, against free fits of the models that they amount to.</summary>
public class ConstraintProperties
{
    private static readonly Family[] Families = [Family.Poisson, Family.Binomial, Family.Gamma, Family.Gaussian, Family.Tweedie(1.4)];

    private static readonly Gen<(Family Family, Dataset Data)> Portfolios =
        from family in Gen.Int[0, Families.Length - 1].Select(index => Families[index])
        from seed in Gen.Int[0, 1_000_000]
        from rows in Gen.Int[15, 120]
        select (family, Simulated.Portfolio(family, rows, seed));

    [Test]
    public void A_fixed_relativity_is_an_offset() => Portfolios.ForAll(30, portfolio =>
    {
        var (family, data) = portfolio;
        var (par, effect) = family == Family.Gaussian ? (0, 1.25) : (1, Math.Log(1.25));
        var fit = (Simulated.Spec(family) with { Fixed = [new("a", "a0", par), new("a", "a2", 1.25)] }).Fit(data);
        var offset = Column.OfNumbers("z", Enumerable.Range(0, data.RowCount).Select(row => row % 5 == 2 ? effect : 0));
        var expected = Simulated.Spec(family, "merge(a, a0 = [a0, a2]) + x + offset(z)").Fit(data.With(offset));
        Assert.That(fit.RowRates, Is.EqualTo(expected.RowRates).Within(1e-7));
        Assert.That(fit.ResidualDegreesOfFreedom, Is.EqualTo(expected.ResidualDegreesOfFreedom));
        Assert.That(fit.Coefficients[^1].StandardError, Is.EqualTo(expected.Coefficients[^1].StandardError).Within(1e-7));
        Assert.That((fit.Coefficients[3].Status, fit.Coefficients[3].Estimate), Is.EqualTo((CoefficientStatus.Fixed, effect)));
    });

    [Test]
    public void An_ordered_fit_is_the_best_of_all_ties_that_keep_the_order(
        [Values(1, -1)] int direction, [Values(-1, 0, 2, 4)] int withoutClaims) =>
        Portfolios.Where(portfolio => withoutClaims < 0 || portfolio.Family.IsForCounts).ForAll(15, portfolio =>
        {
            var (family, data) = portfolio;
            data = data.With(Column.OfNumbers("y", data["y"].Numbers().Select((y, row) => row % 5 == withoutClaims ? 0 : y)));
            var spec = Simulated.Spec(family) with { Base = BaseLevels.Largest };
            var fit = (direction > 0 ? spec with { Rising = ["a"] } : spec with { Falling = ["a"] }).Fit(data);

            // Each bit of the mask opens a new group after that level.
            ModelFit Tied(int mask) => Simulated.Spec(family, mask == 0 ? "x" : "a + x").Fit(data.With(Column.OfText(
                "a", Enumerable.Range(0, data.RowCount).Select(row => $"g{int.PopCount(mask & ((1 << (row % 5)) - 1))}"))));
            bool KeepsOrder(ModelFit tied) =>

                    tied.Coefficients.Where(level => level.Term == "a")
                        .Select(level => direction * (level.Estimate ?? -99)).ToList() is var effects
                && effects.SequenceEqual(effects.Order());
            var best = Enumerable.Range(0, 16).Select(Tied).Where(KeepsOrder).MinBy(tied => tied.Deviance)!;
            Assert.That(fit.Converged && KeepsOrder(fit));
            Assert.That(fit.RowRates, Is.EqualTo(best.RowRates).Within(1e-6));
            Assert.That(fit.Parameters, Is.EqualTo(best.Parameters));
        });
}
