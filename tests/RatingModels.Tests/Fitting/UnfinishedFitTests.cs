namespace RatingModels.Tests;

internal sealed class UnfinishedFitTests
{
    [TestCase(1, "in 1 iteration, and")]
    [TestCase(2, "in 2 iterations, and")]
    public void The_warning_counts_the_iterations(int most, string words)
    {
        var data = new Dataset(Column.OfNumbers("x", [1.0, 2, 3, 4, 5]), Column.OfNumbers("claims", [1.0, 0, 9, 2, 70]));
        var fit = new ModelSpec("claims ~ x", Family.Poisson) { MaxIterations = most }.Fit(data);
        Assert.That(fit.Warnings.Single(warning => warning.Code == "not-converged").Message, Does.Contain(words));
    }
}
