namespace RatingModels.Tests;

public class PairGainsTests
{
    private const int Rows = 600;

    // Many pairs of levels have no row, and many cells have several.
    [TestCase(Method.Wls)]
    [TestCase(Method.Owls)]
    public void A_pair_gains_what_a_fit_with_it_gains(Method method)
    {
        var fit = Fit(method, "a + b + c + d");
        var gains = PairGains.For(fit.Criterion, fit.Spec.Formula, fit.Solution)!;
        var pairs = new DevianceAnalysis(fit.Criterion, fit.Spec.Formula, fit.Solution).TwoWayInteractions();
        var fitted = fit.AnalysisOfDeviance(AnovaType.Add).Rows.TakeLast(6);
        Assert.That(pairs, Has.Count.EqualTo(6));
        foreach (var (pair, expected) in pairs.Zip(fitted))
        {
            var row = gains.Row(pair, "")!;
            Assert.That(row.DegreesOfFreedom, Is.EqualTo(expected.DegreesOfFreedom), expected.Term);
            Assert.That(new[] { row.Change, row.F!.Value, row.PValue!.Value },
                Is.EqualTo(new[] { expected.Change, expected.F!.Value, expected.PValue!.Value }).Within(1e-6).Percent, expected.Term);
        }
    }

    [Test]
    public void A_pair_that_decides_another_factor_is_left_to_a_fit()
    {
        var fit = Fit(Method.Wls, "a + b + parity");
        var gains = PairGains.For(fit.Criterion, fit.Spec.Formula, fit.Solution)!;
        Assert.That(gains.Row(Formula.ParseTerms("a:b").Single(term => term.Order == 2), ""), Is.Null);
    }

    [Test]
    public void A_model_with_an_interaction_is_left_to_fits()
    {
        var fit = Fit(Method.Wls, "a + b + c + a:b");
        Assert.That(PairGains.For(fit.Criterion, fit.Spec.Formula, fit.Solution), Is.Null);
    }

    private static ModelFit Fit(Method method, string terms)
    {
        var random = new Random(17);
        int[] Draw(int levels) => [.. Enumerable.Range(0, Rows).Select(_ => (int)(levels * Math.Pow(random.NextDouble(), 2)))];
        static Column Labels(string name, IEnumerable<int> levels) => Column.OfText(name, levels.Select(level => $"{(char)('A' + level)}"));
        var (a, b) = (Draw(9), Draw(14));
        var data = new Dataset(
            Labels("a", a), Labels("b", b), Labels("c", Draw(2)), Labels("d", Draw(3)), Labels("parity", a.Zip(b, (x, y) => (x + y) % 2)),
            Column.OfNumbers("y", a.Zip(b, (x, y) => 50 + x + 0.01 * x * y + random.NextDouble())),
            Column.OfNumbers("w", a.Select(_ => 0.1 + random.NextDouble())));
        return new ModelSpec($"y ~ {terms}", Family.Gaussian) { Weight = "w", Method = method }.Fit(data);
    }
}
