namespace RatingModels.Tests;

internal sealed class CellNumberingTests
{
    // The lengths lie about the rounds in which keys are made.
    [Test]
    public void Cells_are_numbered_as_a_dictionary_would(
        [Values(0, 1, 32_768, 32_769, 65_536, 70_001)] int rows, [Values] bool hasNumbers, [Values(1, 3)] int threads)
    {
        var random = new Random(rows);
        int[] ranges = [3, 300, 70_000];
        var coded = Array.ConvertAll(ranges, range =>
            Codes.Of([.. Enumerable.Range(0, rows).Select(_ => range - 1 - random.Next(range % 41))], range));
        var numbers = RowArrays.Make(rows, _ => hasNumbers ? random.Next(20) / 4.0 : 0);
        var seen = new Dictionary<(int, int, int, double), int>();
        var expected = new List<int>();
        var firstRows = new List<int>();
        for (var row = 0; row < rows; row++)
        {
            var key = (coded[0][row], coded[1][row], coded[2][row], numbers[row]);
            if (seen.TryAdd(key, seen.Count))
                firstRows.Add(row);
            expected.Add(seen[key]);
        }

        var cells = Cells.Of(rows, coded, hasNumbers ? [numbers] : [], new Workers { Threads = threads });
        Assert.That(cells.FirstRows.SequenceEqual(firstRows));
        Assert.That(Enumerable.Range(0, rows).Select(row => cells.CellOf[row]).SequenceEqual(expected));
    }
}
