namespace RatingModels.Tests;

public class DatasetTests
{
    private static readonly Dataset Policies = new(Column.OfText("Cover", ["x", "y", "z"]), Column.OfNumbers("years", [1, 2, -3]));

    [Test]
    public void A_column_is_found_in_any_case() => Assert.That(Policies["COVER"].Text(1), Is.EqualTo("y"));

    [Test]
    public void An_unknown_column_is_refused_with_the_nearest() =>
        Assert.That(() => Policies["yaers"], Throws.TypeOf<RefusalException>().With.Message.Contains("'years'"));

    [Test]
    public void A_name_that_stands_twice_is_refused() => Assert.That(
        () => new Dataset([.. Policies.Columns, Policies["years"]])["years"],
        Throws.TypeOf<RefusalException>().With.Message.Contains("2 columns"));

    [Test]
    public void Columns_of_different_lengths_are_refused() =>
        Assert.That(() => Policies.With(Column.OfNumbers("claims", [1])), Throws.TypeOf<RefusalException>());

    [Test]
    public void Chosen_rows_keep_their_places() =>
        Assert.That(Policies.Where(row => row > 0).Where(row => row > 0).Refusal(0, "years", "is negative.").Line, Is.EqualTo(3));

    [Test]
    public void Codes_hold_their_whole_range([Values(256, 257, 65_536, 65_537)] int range) =>
        Assert.That(Codes.Of([0, range - 1], range)[1], Is.EqualTo(range - 1));
}
