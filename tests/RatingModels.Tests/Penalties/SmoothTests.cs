using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace RatingModels.Tests;

internal sealed class SmoothTests
{
    private const int Ages = 12;

    private static readonly Dataset Book = Draw(new Random(7), rows: 240);

    [TestCase(1, 3)]
    [TestCase(2, 40)]
    [TestCase(3, 500)]
    public void A_given_strength_gives_the_Whittaker_Henderson_graduation(int order, double strength)
    {
        var fit = Fit(Invariant($"y ~ smooth(factor(age), order = {order}, strength = {strength})"));
        var (graduated, degrees, _) = Graduate(strength * Penalty(order));
        var levels = fit.Coefficients.Skip(1).Select(level => fit.Coefficients[0].Estimate + level.Estimate);
        Assert.That(levels, Is.EqualTo(graduated).Within(1e-9));
        Assert.That(fit.EffectiveParameters, Is.EqualTo(degrees).Within(1e-9));
    }

    [Test]
    public void The_chosen_strength_has_the_greatest_restricted_likelihood()
    {
        var chosen = Fit("y ~ smooth(factor(age))").PenalisedTerms.Single().Strengths.Single();
        double Criterion(double strength) => Graduate(strength * Penalty(2)).Criterion - ((Ages - 2) * Math.Log(strength));
        var best = Enumerable.Range(-300, 1200).Select(step => Math.Exp(step / 100.0)).MinBy(Criterion);
        Assert.That(chosen, Is.EqualTo(best).Within(3).Percent);
    }

    [Test]
    public void A_number_has_a_level_for_each_value_and_both_differences()
    {
        var fit = Fit("y ~ smooth(age, strength = [2, 30])");
        var (graduated, _, _) = Graduate((2 * Penalty(1)) + (30 * Penalty(2)));
        Assert.That(fit.Coefficients.Skip(1).Select(level => level.Level),
            Is.EqualTo(Enumerable.Range(20, Ages).Select(age => Invariant($"{age}"))));
        var rates = fit.Model.Predict(new Dataset(Column.OfNumbers("age", [5, 21.5, 99]))).Rates;
        Assert.That(rates, Is.EqualTo(new[] { graduated[0], graduated[1], graduated[^1] }).Within(1e-9));
    }

    [Test]
    public void Order_0_draws_labels_to_their_mean_which_prices_a_new_one()
    {
        var fit = Fit("y ~ smooth(factor(age), order = 0, strength = 9)");
        var centring = Matrix<double>.Build.Dense(Ages, Ages, (row, column) => (row == column ? 1 : 0) - (1.0 / Ages));
        var (graduated, _, _) = Graduate(9 * centring);
        var rates = fit.Model.Predict(new Dataset(Column.OfNumbers("age", [20, 77]))).Rates;
        Assert.That(rates, Is.EqualTo(new[] { graduated[0], graduated.Average() }).Within(1e-9));
    }

    [Test]
    public void A_band_with_no_rows_or_no_claims_has_a_finite_relativity()
    {
        var cells = new Dataset(Column.OfNumbers("age", [1, 2, 4]), Column.OfNumbers("claims", [0, 20, 80]));
        var fit = new ModelSpec("claims ~ smooth(band(age, 2, 3, 4), order = 1, strength = 5)", Family.Poisson).Fit(cells);
        double[] effects = [.. fit.Coefficients.Skip(1).Select(level => level.Estimate!.Value)];
        Assert.That(effects[2], Is.EqualTo((effects[1] + effects[3]) / 2).Within(1e-9));
        Assert.That(fit.Model.Predict(cells).Rates[0], Is.EqualTo(5 * (effects[1] - effects[0])).Within(1e-6));
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    public void A_strength_of_0_is_no_penalty()
    {
        var (free, plain) = (Fit("y ~ smooth(factor(age), strength = 0)"), Fit("y ~ factor(age)"));
        Assert.That(free.Coefficients.Select(level => level.StandardError),
            Is.EqualTo(plain.Coefficients.Select(level => level.StandardError)).Within(1e-9));
        Assert.That(free.EffectiveParameters, Is.EqualTo(Ages));
    }

    [TestCase("y ~ smooth(age, strength = -1)", "below 0")]
    [TestCase("y ~ smooth(band(age, 25), order = 2)", "needs 3 levels")]
    [TestCase("y ~ smooth(age, order = 1.5)", "whole number")]
    [TestCase("y ~ smooth(age, 3)", "needs a name")]
    [TestCase("y ~ smooth(age, age)", "stands twice")]
    [TestCase("y ~ smooth(age, strength = [1, 2, 3])", "has 2 parts")]
    [TestCase("y ~ smooth(age) + age", "Take out age")]
    [TestCase("y ~ smooth(age):w", "interaction")]
    [TestCase("y ~ 0 + smooth(age)", "intercept")]
    [TestCase("y ~ smooth(poly(age, 2))", "takes a column")]
    public void What_has_no_meaning_is_refused(string formula, string words) =>
        Assert.That(() => Fit(formula), Throws.TypeOf<RefusalException>().With.Message.Contains(words));

    [Test]
    public void Least_squares_takes_no_penalty() => Assert.That(
        () => new ModelSpec("y ~ smooth(age)", Family.Gaussian) { Method = Method.Wls }.Fit(Book),
        Throws.TypeOf<RefusalException>().With.Message.Contains("Use irls"));

    private static ModelFit Fit(string formula) => new ModelSpec(formula, Family.Gaussian) { Weight = "w" }.Fit(Book);

    private static Dataset Draw(Random random, int rows)
    {
        double[] ages = [.. Enumerable.Range(0, rows).Select(row => 20.0 + (row % Ages))];
        return new(Column.OfNumbers("age", ages), Column.OfNumbers("w", ages.Select(_ => 0.5 + random.NextDouble())),
            Column.OfNumbers("y", ages.Select(age => Math.Sin(age / 2) + (2 * random.NextDouble()))));
    }

    private static Matrix<double> Penalty(int order)
    {
        var differences = Matrix<double>.Build.DenseIdentity(Ages);
        for (var done = 0; done < order; done++)
            differences = differences.RemoveRow(0) - differences.RemoveRow(differences.RowCount - 1);
        return differences.TransposeThisAndMultiply(differences);
    }

    // The criterion is −2 × the restricted log-likelihood for second differences, with the variance profiled out, less log |S|.
    private static (double[] Levels, double Degrees, double Criterion) Graduate(Matrix<double> penalty)
    {
        var x = Matrix<double>.Build.Dense(Book.RowCount, Ages, (row, level) => Book["age"].Number(row) == 20 + level ? 1 : 0);
        var weights = Matrix<double>.Build.Diagonal(Book["w"].Numbers());
        var y = Vector<double>.Build.Dense(Book["y"].Numbers());
        var information = x.Transpose() * weights * x;
        var levels = (information + penalty).Solve(x.Transpose() * weights * y);
        var residuals = y - (x * levels);
        var squares = (residuals * weights * residuals) + (levels * penalty * levels);
        var criterion = ((Book.RowCount - 2) * Math.Log(squares)) + (information + penalty).Cholesky().DeterminantLn;
        return (levels.ToArray(), (information + penalty).Solve(information).Trace(), criterion);
    }
}
