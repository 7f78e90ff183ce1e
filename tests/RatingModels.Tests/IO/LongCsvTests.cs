using RatingModels.IO;

namespace RatingModels.Tests;

internal sealed class LongCsvTests : StudyFolder
{
    [Test]
    public void Rows_keep_their_order_on_any_number_of_threads([Values(0, 2048, 13_000)] int rows, [Values(1, 3)] int threads)
    {
        var table = new ResultTable("long", "Long", [new("Label"), new("Half", CellFormat.Count), new("Blank")],
            Enumerable.Range(0, rows).Select(row => new ResultCell[] { FormattableString.Invariant($"a,{row}"), row + 0.5, default }));
        CsvOutput.Write(table, PathOf("long.csv"), new Workers { Threads = threads });
        var expected = Enumerable.Range(0, rows).Select(row => FormattableString.Invariant($"\"a,{row}\",{row}.5,\n"));
        Assert.That(File.ReadAllText(PathOf("long.csv")), Is.EqualTo("Label,Half,Blank\n" + string.Concat(expected)));
    }
}
