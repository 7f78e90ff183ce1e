using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class TotalsTests : StudyFolder
{
    private const string Cells = "area,cover,years,claims,cost\nA,Comp,900,180,180000\nA,TP,100,5,5000\nA,,1000,185,185000\n"
        + "B,Comp,100,20,20000\nB,TP,900,45,45000\nB,,1000,65,65000\n";

    // PostgreSQL's COPY of GROUP BY ROLLUP (area, cover, year), on eight cells with 441 claims. One has no area, and one no cover.
    private const string Rollup = """
        area,cover,year,years,claims,cost,average
        ,,,4579.0,441,822417.50,1864.89
        North,TP,2022,301.9,21,40112.75,1910.13
        South,TP,2022,655.2,38,61007.9,1605.47
        North,Comp,2022,812.4,97,181204.55,1868.09
        North,Comp,2023,845.1,103,199310.2,1935.05
        ,TP,2023,18.7,2,2950.6,1475.30
        South,Comp,2022,1210.6,131,250480.05,1912.06
        North,,2023,44.3,5,7120.1,1424.02
        South,TP,2023,690.8,44,80231.35,1823.44
        North,,,44.3,5,7120.1,1424.02
        North,TP,,301.9,21,40112.75,1910.13
        South,Comp,,1210.6,131,250480.05,1912.06
        ,TP,,18.7,2,2950.6,1475.30
        North,Comp,,1657.5,200,380514.75,1902.57
        South,TP,,1346.0,82,141239.25,1722.43
        ,,,18.7,2,2950.6,1475.30
        South,,,2556.6,213,391719.30,1839.06
        North,,,2003.7,226,427747.60,1892.69
        """;

    // The same cells, by GROUPING SETS ((area, cover), (area, year)).
    private const string RivalSets = """
        area,cover,year,years,claims,cost,average
        North,,,44.3,5,7120.1,1424.02
        North,TP,,301.9,21,40112.75,1910.13
        South,Comp,,1210.6,131,250480.05,1912.06
        ,TP,,18.7,2,2950.6,1475.30
        North,Comp,,1657.5,200,380514.75,1902.57
        South,TP,,1346.0,82,141239.25,1722.43
        North,,2023,889.4,108,206430.3,1911.39
        North,,2022,1114.3,118,221317.30,1875.57
        South,,2022,1865.8,169,311487.95,1843.12
        ,,2023,18.7,2,2950.6,1475.30
        South,,2023,690.8,44,80231.35,1823.44
        """;

    // sqlite3's CSV of a UNION ALL of three groupings of the same cells.
    private const string Union = """
        area,cover,years,claims
        ,,18.7,2
        ,,4579.0,441
        ,TP,18.7,2
        North,,44.3,5
        North,,2003.7,226
        North,Comp,1657.5,200
        North,TP,301.9,21
        South,,2556.6,213
        South,Comp,1210.6,131
        South,TP,1346.0,82
        """;

    // R's write.csv of addmargins(), with a label that the reader does not know.
    private const string Margins = """
        "","area","cover","Freq"
        "1","North","Comp",380514.75
        "2","South","Comp",250480.05
        "3","Yhteensa","Comp",630994.8
        "4","North","TP",40112.75
        "5","South","TP",141239.25
        "6","Yhteensa","TP",181352
        "7","North","Yhteensa",420627.5
        "8","South","Yhteensa",391719.3
        "9","Yhteensa","Yhteensa",812346.8
        """;

    [TestCase(Rollup, "claims", 8, 441)]
    [TestCase(Union, "claims", 6, 441)]
    [TestCase(Margins, "Freq", 4, 812_346.8)]
    [TestCase(Cells, "claims", 4, 250)]
    [TestCase("group,cover,years,claims\nTotal,,750,68\nA,Comp,100,11\nA,TPL,200,12\nB,Comp,50,9\nB,TPL,400,36\n", "claims", 4, 68)]
    [TestCase("group,years,claims\nA,100,11\nB,200,12\n,750,68\nC,50,9\nD,400,36\n", "claims", 4, 68)]
    [TestCase("area,cover,years,claims\nA,x,91.5,12\nA,,91.5,12\nB,y,40.2,7\nB,,40.2,7\n,,131.7,19\n", "claims", 2, 19)]
    [TestCase("area,cover,years,claims\nA,x,100,10\nA,y,200,30\nA,,300,40\nB,x,100,20\nB,y,400,30\nB,,500,50\n", "claims", 4, 90)]
    [TestCase("label;years;claims;rate\nNord;1.101,7;140;12,7%\nx;1.091,5;137;12,6%\ny;10,2;3;29,4%\nSüd;87,9;19;21,6%\n"
        + "x;40,2;11;27,4%\ny;47,7;8;16,8%\nOst;33,3;4;12,0%\nx;33,3;4;12,0%\nZusammen;1.222,9;163;13,3%\n", "claims", 5, 163)]
    public void TotalsAreLeftOut(string text, string column, int rows, double total)
    {
        var table = Sample.Read(text, new() { Columns = [column] });
        Assert.That(table.RowCount, Is.EqualTo(rows));
        Assert.That(table[column].Numbers().Sum(), Is.EqualTo(total).Within(1e-6));
        Assert.That(table.Warnings.Single().Code, Is.EqualTo("total-row"));
    }

    [TestCase("area,years,claims\nA,100,10\nB,200,20\nC,300,30\n", null)]
    [TestCase("area,cover,years,claims\nA,Comp,1,0\nA,TP,1,1\nA,,2,1\nB,Comp,1,0\nB,TP,1,0\nB,,2,0\n", null)]
    [TestCase("area,cover,years,claims\nA,x,900,180\nA,y,100,5\nA,,1000,37\nB,x,50,20\nB,y,400,45\nB,,450,31\n", "total-row-kept")]
    [TestCase("area,cover,years,claims\nA,x,91.5,12\nA,,91.5,12\nB,y,40.2,7\nB,,40.2,7\n", "total-row-kept")]
    public void RowsThatMayAddUpByChanceAreKept(string text, string? code)
    {
        var table = Sample.Read(text);
        Assert.That(table.RowCount, Is.EqualTo(text.Count('\n') - 1));
        Assert.That(table.Warnings.SingleOrDefault()?.Code, Is.EqualTo(code));
    }

    [TestCase(RivalSets, "counted twice")]
    [TestCase("area,cover,years,cost\nA,x,91.5,1207\nA,y,10.2,733\nA,,101.7,1940\nB,x,40.2,911\nB,y,7.7,58\nB,,47.9,969\n"
        + "C,x,33.1,402\nC,,61.3,950\n", "since line 9 could")]
    public void TotalsThatCannotBeToldFromDataAreRefused(string text, string words)
    {
        Assert.That(Sample.Refusal(() => Sample.Read(text)).Message, Does.Contain(words).And.Contain("--keep-totals"));
        Assert.That(Sample.Read(text, new() { KeepTotals = true }).Warnings, Is.Empty);
    }

    [TestCase("N,x,91.5,1207\n,y,10.2,733\nN Total,,101.7,1940\nS,x,40.2,911\n,y,7.7,58\nS Total,,47.9,969\n")]
    [TestCase("N,,101.7,1940\n,x,91.5,1207\n,y,10.2,733\nS,,47.9,969\n,x,40.2,911\n,y,7.7,58\n")]
    public void APivotTableThatDoesNotRepeatItsLabelsIsWarnedOf(string rows)
    {
        var table = Sample.Read("area,cover,years,cost\n" + rows);
        Assert.That(table["cost"].Numbers(), Is.EqualTo(new double[] { 1207, 733, 911, 58 }));
        Assert.That(table.Warnings.Single(warning => warning.Code == "labels-not-repeated").Message, Does.Contain("'area'"));
    }

    [Test]
    public void TheCommandNamesTheLinesOrKeepsThem()
    {
        string[] fit = ["fit", Write("d.csv", Cells), "--formula", "claims ~ cover", "--exposure", "years", "--family", "poisson"];
        var (usual, kept) = (Rating.Run(fit), Rating.Run([.. fit, "--keep-totals"]));
        Assert.That(usual.Output + usual.Error, Does.Contain("line 4").And.Contain("line 7").And.Not.Contain("(missing)"));
        Assert.That(kept.Output, Does.Contain("(missing)"));
    }

    [Test]
    public void ATableFromElsewhereCanBeSearched()
    {
        var table = new Dataset(Column.OfText("area", ["A", null, "B", "C"]), Column.OfNumbers("cost", [1207.5, 2851.75, 733.25, 911]));
        Assert.That(new TotalsByArithmetic(table).Rows, Is.EqualTo([1]));
    }

    [TestCase("first")]
    [TestCase("middle")]
    [TestCase("among")]
    [TestCase("after")]
    [TestCase("none")]
    public void ALongTableReadsAlikeInEveryFormat(string place)
    {
        var random = new Random(1984);
        var cells = Enumerable.Range(0, 1500)
            .Select(row => new Cell { Area = $"A{row / 3}", Year = 2021 + (row % 3), Cost = random.Next(100, 9999) }).ToList();
        var grand = new Cell { Area = "Jumlah", Cost = cells.Sum(cell => cell.Cost) };
        Cell Subtotal(Cell[] parts) => new() { Area = parts[0].Area, Cost = parts.Sum(cell => cell.Cost) };
        List<Cell> rows = place switch
        {
            "first" => [grand, .. cells],
            "middle" => [.. cells[..1200], grand, .. cells[1200..]],
            "among" => [.. cells.Chunk(3).SelectMany(parts => parts.Append(Subtotal(parts)))],
            "after" => [.. cells, .. cells.Chunk(3).Select(Subtotal)],
            _ => cells,
        };

        Write("d.csv", "Area,Year,Cost\n"
            + string.Concat(rows.Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.Area},{row.Year},{row.Cost}\n"))));
        DuckFiles.Copy($"FROM read_csv('{PathOf("d.csv")}')", PathOf("d.parquet"));
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell(1, 1).InsertTable(rows, createTable: false);
        book.SaveAs(PathOf("d.xlsx"));

        var options = new ReadOptions { Columns = ["cost"] };
        foreach (var path in new[] { PathOf("d.csv"), PathOf("d.parquet"), PathOf("d.xlsx") })
        {
            Assert.That(Extract.Read(path, options)["cost"].Numbers().Sum(), Is.EqualTo(grand.Cost), path);
            Assert.That(Extract.ReadBatches(path, options).Sum(batch => batch["cost"].Numbers().Sum()), Is.EqualTo(grand.Cost), path);
        }
    }

    [Test]
    public void ALongCleanFileIsPassedOverOnce()
    {
        var random = new Random(1984);
        var text = "policy,job,years,claims\n" + string.Concat(Enumerable.Range(1, 5000).Select(policy => string.Create(
            CultureInfo.InvariantCulture,
                $"{policy},{(random.Next(9) == 0 ? "" : "x")},0.{random.Next(10, 99)},{random.Next(11) / 10}\n")));
        var source = new Counted(new DelimitedFile(Source.OfBytes("d.csv", Encoding.UTF8.GetBytes(text)), new()));
        Assert.That(new TableReader(source, new()).ReadAll().RowCount, Is.EqualTo(5000));
        Assert.That(source.Passes, Is.EqualTo(1));
    }

    private sealed class Cell
    {
        public string Area { get; set; } = "";

        public int? Year { get; set; }

        public int Cost { get; set; }
    }

    private sealed class Counted(IRowSource source) : IRowSource
    {
        public int Passes { get; private set; }

        public string Name => source.Name;

        public string[] Headings => source.Headings;

        public FileForm Form => source.Form;

        public IReadOnlyList<Warning> Warnings => source.Warnings;

        public char? UsualDecimalMark => source.UsualDecimalMark;

        public IEnumerable<RowBlock> Top(int rows) => source.Top(rows);

        public IEnumerable<RowBlock> Blocks(int[] fields)
        {
            Passes++;
            return source.Blocks(fields);
        }
    }
}
