namespace RatingModels.Tests;

public class UnknownColumnTests
{
    [TestCase("y ~ fuse(x, key = polcy)")]
    [TestCase("y ~ lasso(x, key = polcy)")]
    [TestCase("y ~ smooth(x, polcy)")]
    [TestCase("y ~ x + offset(log(polcy))")]
    public void The_refusal_points_at_the_name(string formula)
    {
        var table = new Dataset(Column.OfNumbers("x", [1, 2]), Column.OfNumbers("y", [3, 4]));
        var refusal = Assert.Throws<RefusalException>(() => Formula.Parse(formula).CheckColumns(table));
        var indent = new string(' ', formula.IndexOf("polcy", StringComparison.Ordinal));
        Assert.That(refusal!.Message, Does.EndWith($"  {formula}\n  {indent}^"));
    }
}
