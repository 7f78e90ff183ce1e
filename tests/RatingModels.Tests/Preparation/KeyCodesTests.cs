namespace RatingModels.Tests;

internal sealed class KeyCodesTests
{
    private static readonly Column Wanted = Column.OfNumbers("id", [7, -0.0, 5, double.NaN, 99, -4]);

    [TestCase(new[] { 0.0, 3, 7 }, new[] { 0, 1, 2 }, new[] { 2, 0, -1, -1, -1, -1 })]
    [TestCase(new[] { 7.0, 3, 0 }, new[] { 0, 1, 2 }, new[] { 0, 2, -1, -1, -1, -1 })]
    [TestCase(new[] { 0.0, 7, 7 }, new[] { 0, 1, 1 }, new[] { 1, 0, -1, -1, -1, -1 })]
    [TestCase(new[] { 0.0, double.NaN, 7 }, new[] { 0, -1, 2 }, new[] { 2, 0, -1, -1, -1, -1 })]
    public void Keys_are_found_alike_in_order_and_out_of_it(double[] keys, int[] own, int[] found)
    {
        var codes = new KeyCodes(Column.OfNumbers("id", keys), Wanted);
        Assert.That(codes.Own, Is.EqualTo(own));
        Assert.That(codes.Wanted, Is.EqualTo(found));
    }
}
