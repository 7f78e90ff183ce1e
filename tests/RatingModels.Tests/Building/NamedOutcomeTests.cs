namespace RatingModels.Tests;

internal sealed class NamedOutcomeTests
{
    [Test]
    public void A_named_column_that_follows_the_response_is_tried_with_a_warning()
    {
        var random = new Random(7);
        var costs = RowArrays.Make(400, _ => 100 + (900 * random.NextDouble()));
        var data = new Dataset(
            Column.OfNumbers("amount", costs),
            Column.OfNumbers("average", costs.Select(cost => cost * (1 + (random.NextDouble() / 100)))),
            Column.OfNumbers("age", costs.Select(_ => (double)random.Next(18, 70))));
        var built = new BuildSpec("amount", Family.Gamma) { Factors = ["average", "age"] }.Build(data);
        Assert.That(built.Spec.Formula.Columns, Does.Contain("average"));
        Assert.That(built.Warnings.Single(warning => warning.Code == "follows-response").Message, Does.StartWith("'average' follows"));
    }
}
