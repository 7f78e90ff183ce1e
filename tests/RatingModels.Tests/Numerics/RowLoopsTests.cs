namespace RatingModels.Tests;

internal sealed class RowLoopsTests
{
    [Test]
    public void The_greatest_rows_are_the_first_of_a_stable_sort([Values(0, 1, 10, 300)] int most)
    {
        var values = RowArrays.Make(200, row => row % 17 == 0 ? double.NaN : row * 37 % 23);
        var sorted = Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row])).OrderByDescending(row => values[row]);
        Assert.That(RowLoops.Greatest(values.Length, most, row => values[row]), Is.EqualTo(sorted.Take(most)));
    }
}
