using System.Globalization;
using System.Text;
using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class TotalsProperties
{
    private static readonly string[][] Levels =
        [["North", "South", "East", "West"], ["Comp", "TP", "Fire"], ["2021", "2022", "2023"]];

    private static readonly string[] Headings = ["area", "cover", "year", "years", "claims", "cost", "average"];

    // Each grouping set has a bit for each key that it is summed over.
    private static readonly int[][] GroupingSets = [[4, 6, 7], [1, 2, 3, 4, 5, 6, 7], [4, 6], [4], [3, 7], [7], [6]];

    [Test]
    public void GroupingSetsInAnyOrderLeaveTheirDetail() => Check(300, random =>
    {
        var marker = Pick(random, "", "NULL", "\\N", "0", "Summe", "合計", "Jumlah");
        var cells = Cells(random, marker is "" or "NULL" or "\\N" && random.Next(3) == 0 ? marker : null);
        var totals = from over in Pick(random, GroupingSets)
                     from cell in cells
                     let keys = cell.Keys.Select((key, at) => (over >> at & 1) == 0 ? key : marker == "0" && at < 2 ? "" : marker).ToArray()
                     group cell by (over, string.Join(',', keys)) into parts
                     select Row.Total(parts.Key.Item2.Split(','), [.. parts]);
        var rows = cells.Concat(totals).ToArray();
        if (random.Next(2) == 0)
            random.Shuffle(rows);
        return rows;
    });

    [Test]
    public void NestedSubtotalsAboveOrBelowLeaveTheirDetail() => Check(200, random =>
    {
        var (word, isAbove, hasGrand) = (Pick(random, "Total", "Totaal", "Kokku", "集計"), random.Next(2) == 0, random.Next(2) == 0);
        var isOneColumn = random.Next(3) == 0;
        Row[] With(string[] keys, Row[] parts)
        {
            var label = string.Concat(keys);
            var total = Row.Total(isOneColumn ? [label, label, label] : keys, [.. parts.Where(row => !row.IsTotal)]);
            return isAbove ? [total, .. parts] : [.. parts, total];
        }

        Row[] rows = [.. Cells(random, null).GroupBy(cell => cell.Keys[0]).SelectMany(area => With([$"{area.Key} {word}", "", ""],
            [.. area.GroupBy(cell => cell.Keys[1]).SelectMany(cover => With(["", $"{cover.Key} {word}", ""], [.. cover]))]))];
        isAbove = random.Next(2) == 0;
        return hasGrand ? With([word, "", ""], rows) : rows;
    });

    [Test]
    public void CellsWithMissingLevelsAreData() => Check(200, random => [.. Cells(random, "").OrderBy(_ => random.Next())], mayWarn: true);

    [Test]
    public void PoliciesWithSmallFiguresAndGapsAreData() => Check(600, random =>
    {
        var (gaps, parts) = (Pick(random, 3, 10, 30), Pick(random, 2, 4, 12));
        return [.. Enumerable.Range(0, Pick(random, 4, 6, 10, 30, 100)).Select(_ =>
        {
            var claims = Pick(random, 0, 0, 0, 1, 1, 2);
            return new Row([.. Levels.Select(levels => random.Next(gaps) == 0 ? "" : Pick(random, levels))],
                random.Next(1, parts + 1) / (double)parts, claims, claims * Pick(random, 100, 250, 500));
        })];
    }, mayWarn: true);

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static List<Row> Cells(Random random, string? missing)
    {
        var levels = Array.ConvertAll(Levels, all => all[..random.Next(2, all.Length + 1)]);
        if (missing is not null)
            Pick(random, levels)[0] = missing;
        var all = from area in levels[0]
                  from cover in levels[1]
                  from year in levels[2]
                  select new Row([area, cover, year], 20 + (900 * random.NextDouble()), random.Next(1, 90), random.Next(999, 99_999));
        return [.. all.Where((_, at) => at < 2 || random.Next(5) > 0)];
    }

    private static void Check(int cases, Func<Random, Row[]> draw, bool mayWarn = false) => Gen.Int.ForAll(cases, seed =>
    {
        var random = new Random(seed);
        var rows = draw(random);
        var text = string.Join('\n', rows.Select(row => row.Text).Prepend(string.Join(',', Headings)));
        var options = new ReadOptions { Columns = [Pick(random, Headings)] };
        var reader = Sample.Open(Encoding.UTF8.GetBytes(text), options, random.Next(50, 2000));
        List<Dataset> tables = [];
        Assert.That(() => tables = random.Next(2) == 0 ? [reader.ReadAll()] : [.. reader.ReadBatches()], Throws.Nothing, text);

        // Of two rows that read alike, either may be the one that is kept.
        Assert.That(tables.SelectMany(table => table.Lines()).Select(line => rows[line - 2].Text),
            Is.EquivalentTo(rows.Where(row => !row.IsTotal).Select(row => row.Text)), text);
        if (!mayWarn)
            Assert.That(tables[0].Warnings.Count > 0, Is.EqualTo(rows.Any(row => row.IsTotal)),
                $"{text}\n{string.Join('\n', tables[0].Warnings)}");
    });

    private sealed record Row(string[] Keys, double Years, int Claims, double Cost, bool IsTotal = false)
    {
        public string Text => string.Create(CultureInfo.InvariantCulture,
            $"{string.Join(',', Keys)},{Years:0.00},{Claims},{Cost},{(Claims > 0 ? Cost / Claims : null):0.00}");

        public static Row Total(string[] keys, Row[] parts) =>
            new(keys, parts.Sum(part => part.Years), parts.Sum(part => part.Claims), parts.Sum(part => part.Cost), IsTotal: true);
    }
}
