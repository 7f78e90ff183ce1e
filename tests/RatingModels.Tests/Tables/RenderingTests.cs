using CsCheck;

namespace RatingModels.Tests;

public class RenderingTests
{
    private static readonly ResultColumn[] LevelAndExposure = [new("Level"), new("Exposure", CellFormat.Fixed(1))];

    [Test]
    public void Labels_align_left_and_numbers_right()
    {
        var table = new ResultTable("t", "Title", LevelAndExposure,
            [["17-20", 1234.56], ["東京", 7.0], ["e\u0301", default]])
        { Notes = ["A note."] };
        Assert.That(table.ToString(), Is.EqualTo(
            "Title\n\nLevel  Exposure\n-----  --------\n17-20   1,234.6\n東京        7.0\ne\u0301\n\nA note.\n"));
    }

    [Test]
    public void A_summary_has_no_heading_row()
    {
        var table = ResultTable.Summary("s", "Fit", [("Rows", new(120, CellFormat.Count)), ("Method", "owls")]);
        Assert.That(table.ToString(), Is.EqualTo("Fit\n\nRows     120\nMethod  owls\n"));
        Assert.That(table.ToHtml(), Does.Not.Contain("<th"));
    }

    [Test]
    public void Users_text_stays_text()
    {
        var table = new ResultTable("t", "<b>", LevelAndExposure, [["\u001b[2J\r\n\u202e<script>", 1.0]]) { Notes = ["a & <i>"] };
        Assert.That(table.ToString(), Does.Contain(@"\u001b[2J\r\n\u202e<script>"));
        Assert.That(table.ToHtml(), Does.Contain("&lt;script&gt;").And.Contain("&lt;b&gt;").And.Contain("a &amp; &lt;i&gt;"));
    }

    [Test]
    public void A_long_list_of_numbers_is_laid_side_by_side()
    {
        ResultColumn[] columns = [new("Points", CellFormat.Count), new("Premium", CellFormat.Fixed(2))];
        var lines = new ResultTable("t", "T", columns, Enumerable.Range(0, 30).Select(row => new ResultCell[] { row, 2.0 * row }))
            .ToString().Split('\n');
        Assert.That(lines[2], Is.EqualTo("Points  Premium   |   Points  Premium"));
        Assert.That(lines[^2], Is.EqualTo("    14    28.00   |       29    58.00"));
    }

    [Test]
    public void Any_table_fits_the_page_with_every_number_whole()
    {
        var text = Gen.String[Gen.Char["abcdefg 東京"], 0, 150];
        Gen.Select(text.Array[0, 4], text.Array[1, 20], Gen.Double[-1e12, 1e12].Array[20]).ForAll(200, sample =>
        {
            var (labels, headers, numbers) = sample;
            var format = CellFormat.Fixed(2);
            ResultColumn[] columns =
                [.. labels.Select(label => new ResultColumn(label)), .. headers.Select(header => new ResultColumn(header, format))];
            ResultCell[] row = [.. labels.Select(label => new ResultCell(label)),
                .. numbers.Take(headers.Length).Select(number => new ResultCell(number))];
            var shown = new ResultTable("t", headers[0], columns, [row]) { Notes = headers }.ToString();
            Assert.That(shown.Split('\n').Max(line => line.Sum(letter => letter > 127 ? 2 : 1)), Is.AtMost(100), shown);
            Assert.That(numbers.Take(headers.Length).Select(format.Show), Is.SubsetOf(shown.Split(' ', '\n')));
        });
    }
}
