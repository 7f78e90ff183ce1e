namespace RatingModels.Tests;

public class MethodComparisonTests
{
    // From R: glm for IRLS, and lm of the empirical logits with the product weights and with the exact ones.
    [Test]
    public void Coutts_portfolio_balances_under_owls_but_too_much_of_it_is_rated_differently()
    {
        var comparison = CouttsFitTests.MainEffects.Compare(CouttsFitTests.Frequency);
        var scores = comparison.Methods;
        Assert.That(scores.Select(score => score.Method), Is.EqualTo([Method.Owls, Method.Wls, Method.Irls]));
        Assert.That(scores.Select(score => score.Deviance), Is.EqualTo([139.46422878, 132.80051754, 131.22539924]).Within(1e-7));
        Assert.That(scores.Select(score => score.Fit!.FittedTotal), Is.EqualTo([11349.293533, 11629.111705, 11548]).Within(1e-5));
        Assert.That(scores.Select(score => score.ShareWithinFivePercent), Is.EqualTo([0.81175296734, 1, 1]).Within(1e-10));
        Assert.That(comparison.OwlsWillDo, Is.False);
    }

    // Every cell has the same claims, so OWLS rates it at (claims + ½) / claims of IRLS.
    [TestCase(17, 1, true)]
    [TestCase(16, 1, false)]
    [TestCase(9, 0, false)]
    public void Owls_will_do_if_its_total_and_its_rates_are_close(double claims, double share, bool willDo)
    {
        var cells = new Dataset(Column.OfText("cover", ["a", "b", "c"]), Column.OfNumbers("claims", [claims, claims, claims]));
        var comparison = new ModelSpec("claims ~ cover", Family.Poisson).Compare(cells);
        Assert.That(comparison.Methods[0].Balance, Is.EqualTo(0.5 / claims).Within(1e-9));
        Assert.That(comparison.Cells[0].Differences[Method.Owls], Is.EqualTo(0.5 / claims).Within(1e-9));
        Assert.That((comparison.Methods[0].ShareWithinFivePercent, comparison.OwlsWillDo), Is.EqualTo((share, willDo)));
    }

    [Test]
    public void A_refused_method_gives_its_reason_and_the_others_run()
    {
        var rows = new Dataset(Column.OfNumbers("age", [20, 30, 45.5]), Column.OfNumbers("claims", [9, 5, 4]));
        var comparison = new ModelSpec("claims ~ age", Family.Poisson).Compare(rows);
        Assert.That(comparison.Methods.Select(score => score.Fit is not null), Is.EqualTo([false, true, true]));
        Assert.That(comparison.Methods[0].Refusal, Does.Contain("band(age"));
        Assert.That(comparison.OwlsWillDo, Is.Null);
    }
}
