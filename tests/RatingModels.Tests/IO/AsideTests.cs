using System.Text;

namespace RatingModels.Tests.IO;

public class AsideTests
{
    private const string Header = "group,years,claims\n", First = "A,1,1\nA,2,2\n", Second = "B,0.5,2\nB,4,6\n";

    [TestCase("(4 rows)")]
    [TestCase("(4 rows affected)")]
    [TestCase("(4 row(s) affected),,")]
    [TestCase("4 rows selected.")]
    [TestCase("4 rows in set (0,01 sec)")]
    [TestCase("4 rows in set, 1 warning (0.00 sec)")]
    [TestCase("  4 record(s) selected.")]
    [TestCase("4 rows selected (0.112 seconds)")]
    [TestCase("Time taken: 0.05 seconds, Fetched: 4 row(s)")]
    [TestCase("(4 Zeilen betroffen)")]
    [TestCase("4 ligne(s) sélectionnée(s).")]
    [TestCase("(4 filas)")]
    [TestCase("(4 строки)")]
    [TestCase("(затронуто строк: 4)")]
    [TestCase("(4 行记录)")]
    [TestCase("(4개 행)")]
    public void ACountOfRowsIsLeftOutIfItIsRight(string count)
    {
        Check(Header + First + Second + $"\n{count}\n", "sql-client-lines", "line 7:");
        CheckRefusal(Header + First + $"\n{count}\n", 5, "is 4, but the rows above it come to 2");
    }

    [TestCase(Header + "-----,-----,------\n" + First + Second + "\n(4 rows affected)\n\nCompletion time: 2024-03-01T10:00:00\n",
        "sql-client-lines", "line 2, line 8, line 10:")]
    [TestCase(Header + First + ",,\n" + Second + "(5 rows)\n", "sql-client-lines", "line 7:")]
    [TestCase(Header + First + Header + Second, "repeated-header", "line 4:")]
    [TestCase(Header + First + "\ufeff\"Group\",\"Years\",\"Claims\"\n" + Second + Header, "repeated-header", "line 4, line 7:")]
    [TestCase("March\n\n" + Header + First + "\ufeffApril\n\n" + Header + Second, "repeated-header", "line 6, line 8:")]
    [TestCase("Motor March,,\n" + Header + First + "Motor April,,\n" + Header + Second, "repeated-header", "line 5, line 6:")]
    [TestCase("sep=,\n" + Header + First + "sep=,\n" + Header + Second, "repeated-header", "line 5, line 6:")]
    [TestCase("Motor, private cars, all regions\n" + Header + First + Second, "title-rows", "line 2 ")]
    [TestCase("Motor,March,2024\n" + Header + First + Second, "title-rows", "line 2 ")]
    [TestCase("Motor, cars, vans, 2024\nRun on Monday, 4 March\n" + Header + First + Second, "title-rows", "line 3 ")]
    public void WhatIsNotDataIsNamedByLine(string text, string code, string place) => Check(text, code, place);

    [TestCase(Header + First + "group,claims,years\n" + Second, 4, "same order")]
    [TestCase(Header + First + "\ufeffclaims,years,group\n" + Second, 4, "same order")]
    [TestCase(Header + First + "group,months,claims\n" + Second, 4, "same order")]
    [TestCase(Header + First + "B\n" + Header + Second, 4, "1 field")]
    [TestCase("March\n" + Header + First + "B\n" + Second, 5, "1 field")]
    [TestCase("March\n" + Header + First + Second + "B\n", 7, "1 field")]
    [TestCase(Header + First + "1,234 rows selected.\n", 4, "is 1,234")]
    public void WhatCouldBeDataIsRefused(string text, int line, string cause) => CheckRefusal(text, line, cause);

    [TestCase("area\nNorth\narea\nSouth\n", 3)]
    [TestCase("seats,n\n2 rows,1\n(3 rows),2\n", 2)]
    [TestCase("group,years\n-,-\ngroup,2\n", 2)]
    [TestCase("group, years, claims\nunknown,unknown,unknown\nA,1,1\n", 2)]
    public void RowsThatOnlyLookOddAreData(string text, int rows) =>
        Assert.That(Sample.Read(text), Has.Property("RowCount").EqualTo(rows).And.Property("Warnings").Empty);

    [Test]
    public void ACountSpansThePagesOfOneResultOrStartsAgainWithTheNext()
    {
        Assert.That(Sample.Read(Header + First + Header + Second + "4 rows selected.\n").RowCount, Is.EqualTo(4));
        Assert.That(Sample.Read(Header + First + "(2 rows)\n" + Header + Second + "(2 rows)\n").RowCount, Is.EqualTo(4));
    }

    [Test]
    public void ATotalWithMoreRowsJoinedBelowItIsFoundInALongFile()
    {
        var random = new Random(1984);
        var rows =
            Enumerable.Range(0, 3000).Select(_ => (Group: $"G{random.Next(4)}", Days: random.Next(1, 366), Claims: random.Next(11) / 10))
            .ToList();
        var claims = rows.Sum(row => row.Claims);
        rows.Insert(2000, ("Yhteensä", rows[..2000].Sum(row => row.Days), rows[..2000].Sum(row => row.Claims)));
        var text =
            Encoding.UTF8.GetBytes("group,days,claims\n" + string.Concat(rows.Select(row => $"{row.Group},{row.Days},{row.Claims}\n")));
        foreach (var tables in new[] { [Sample.Open(text).ReadAll()], Sample.Open(text, chunkSize: 5000).ReadBatches().ToList() })
        {
            Assert.That(tables.Sum(table => table["claims"].Numbers().Sum()), Is.EqualTo(claims));
            Assert.That(tables[0].Warnings.Single().Message, Does.Contain("line 2002"));
        }
    }

    private static IEnumerable<Func<List<Dataset>>> Readings(string text) =>
        from size in new[] { 1, 17, 1 << 20 }
        from threads in new[] { 1, 3 }
        from isHeld in new[] { true, false }
        let reader = Sample.Open(Encoding.UTF8.GetBytes(text), new() { Workers = new() { Threads = threads } }, size)
        select new Func<List<Dataset>>(() => isHeld ? [reader.ReadAll()] : [.. reader.ReadBatches()]);

    private static void Check(string text, string code, string place)
    {
        foreach (var tables in Readings(text).Select(read => read()))
        {
            Assert.That(tables.SelectMany(table => table["years"].Numbers()), Is.EqualTo([1, 2, 0.5, 4]));
            Assert.That(tables[0].Warnings.Single(), Has.Property("Code").EqualTo(code).And.Property("Message").Contains(place));
        }
    }

    private static void CheckRefusal(string text, int line, string cause)
    {
        foreach (var read in Readings(text))
            Assert.That(Sample.Refusal(read).Message, Does.StartWith($"d.csv, line {line}: ").And.Contain(cause));
    }
}
