namespace RatingModels.Tests;

internal sealed class GroupOrderTests
{
    [Test]
    public void Short_keys_go_to_the_folds_of_long_ones_in_the_same_order()
    {
        string[] keys = ["10", "9", "1", "1e+05", "100", "9", "a", "B", "~~~~~~~~~", "1 0", "123456789", "12345678", "10"];
        static int[] Folds(IEnumerable<string> labels) => Split.Folds(11, keepTogether: "id").Assign(new(Column.OfText("id", labels)));
        Assert.That(Folds(keys), Is.EqualTo(Folds(keys.Select(key => "policy no. " + key))));
    }
}
