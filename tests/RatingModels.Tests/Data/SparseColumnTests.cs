namespace RatingModels.Tests;

internal sealed class SparseColumnTests
{
    [TestCase(0, 1, 2, 3, 4, 5)]
    [TestCase(4, 4, 0, 1)]
    [TestCase(2, 3)]
    public void It_reads_as_the_column_with_its_zeros_written_out(params int[] rows)
    {
        var sparse = new SparseColumn("cost", 6, [1, 4, 5], [2.5, -1, 0]).Select(rows, "cost");
        var plain = Column.OfNumbers("cost", [0, 2.5, 0, 0, -1, 0]).Select(rows, "cost");
        Assert.That(sparse.Numbers(), Is.EqualTo(plain.Numbers()));
        Assert.That(rows.Select((_, row) => sparse.Text(row)), Is.EqualTo(rows.Select((_, row) => plain.Text(row))));
        Assert.That(sparse.ToFactor("cost").Levels, Is.EqualTo(plain.ToFactor("cost").Levels));
    }
}
