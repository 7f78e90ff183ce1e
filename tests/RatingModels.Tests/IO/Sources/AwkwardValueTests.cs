using RatingModels.IO;

namespace RatingModels.Tests.IO;

internal sealed class AwkwardValueTests : StudyFolder
{
    [TestCase("2022-12-31T23:00:00Z", "Europe/Paris", "2023-01-01", false)]
    [TestCase("2023-06-30 22:00:00+00", "Europe/Paris", "2023-07-01", false)]
    [TestCase("2022-12-31 22:00:00.000 UTC", "Europe/Paris", "2022-12-31", false)]
    [TestCase("31/12/2022 11:00 PM Z", "Europe/Paris", "2023-01-01", false)]
    [TestCase("2022-12-31 19:30:00-03:30", "Europe/Paris", "2023-01-01", false)]
    [TestCase("2023-01-01T00:00:00Z", "America/New_York", "2022-12-31", false)]
    [TestCase("2022-12-31 23:00:00", "Europe/Paris", "2022-12-31", false)]
    [TestCase("9999-12-31T23:59:59Z", "Europe/Paris", "9999-12-31", false)]
    [TestCase("2022-12-31T23:00:00Z", null, "2022-12-31", true)]
    [TestCase("2022-12-31 23:00:00+00", null, "2022-12-31", true)]
    [TestCase("2022-12-31T23:00:00Z", "UTC", "2022-12-31", false)]
    [TestCase("2023-01-01T00:00:00Z", null, "2023-01-01", false)]
    [TestCase("2023-01-01T00:00:00+01:00", null, "2023-01-01", false)]
    [TestCase("2023-01-01T00:00:00+01:00", "UTC", "2023-01-01", false)]
    public void An_instant_in_text_is_placed_or_warned_of(string text, string? zone, string day, bool warns)
    {
        var data = Extract.Read(Write("d.csv", $"id,start\n1,{text}\n"), new() { TimeZone = zone });
        var warnings = new List<Warning>();
        Assert.That(DateColumn.Show(DateColumn.Days(data, "start", DateOrder.Detect, warnings: warnings)[0]), Is.EqualTo(day));
        Assert.That(warnings.Count(warning => warning.Code == "utc-times"), Is.EqualTo(warns ? 1 : 0));
        Assert.That(data.Warnings, Is.Empty);
    }

    [Test]
    public void A_drivers_instant_and_a_census_date_are_instants_too()
    {
        var fetched = Records.From([new { Start = new DateTime(2022, 12, 31, 23, 0, 0, DateTimeKind.Utc) }]);
        var warnings = new List<Warning>();
        PeriodColumn.Read(fetched, "Start", warnings);
        Assert.That(warnings.Single().Code, Is.EqualTo("utc-times"));
        var placed = Extract.Read(Write("d.csv", "id,day\n1,2022-12-31T23:00:00Z\n"), new() { TimeZone = "Europe/Paris" });
        Assert.That(PeriodColumn.Read(placed, "day", []).Periods[0].End, Is.EqualTo(new DateOnly(2023, 1, 1)));
    }

    [Test]
    public void A_folder_of_instants_is_prepared_in_the_zone_of_the_business()
    {
        foreach (var key in new[] { "A", "B" })
            Write($"parts/zone={key}/part-0.csv", $"policy,start,end\n{key},2022-12-31T23:00:00Z,2023-12-30T23:00:00Z\n");
        var claims = Write("claims.csv", "policy,accident,paid\nA,2023-12-31,100\n");
        string[] command = ["prepare", PathOf("parts/"), "--key", "policy", "--start", "start", "--end", "end", "--split-years",
            "--derive", "began=year(start)", "--claims", claims, "--accident", "accident", "--amount", "paid"];
        var plain = Rating.Run([.. command, "--out", PathOf("plain.csv")]);
        Assert.That(plain.Error, Does.Contain("'start' are in UTC").And.Contain("'end' are in UTC"));
        var placed = Rating.Run([.. command, "--time-zone", "Europe/Paris", "--out", PathOf("placed.csv")]);
        Assert.That(placed.Error, Does.Not.Contain("UTC"));
        var table = Extract.Read(PathOf("placed.csv"));
        Assert.That(table["began"].Numbers(), Is.EqualTo([2023, 2023]));
        Assert.That(table["exposure"].Numbers(), Is.EqualTo([1, 1]));
        Assert.That(table["claim_cost"].Numbers(), Is.EqualTo([100, 0]));
    }

    [TestCase("x\n1\n\"\"\n\n5\n", "1||5")]
    [TestCase("x\r\n\"\"\r\n1\r\n\"\"\r\n", "|1|")]
    [TestCase("x\nA\n\"\"", "A|")]
    [TestCase("x\n\"\"\nA\nB\n", "|A|B")]
    [TestCase("x,y\n1,2\n\"\"\n5,7\n", "1|5")]
    public void A_quoted_blank_is_a_row_of_one_column(string text, string expected)
    {
        var path = Write("d.csv", text);
        foreach (var data in new[] { Extract.Read(path), Extract.ReadBatches(path).Single() })
            Assert.That(Enumerable.Range(0, data.RowCount).Select(data["x"].Text), Is.EqualTo(expected.Split('|')));
    }

    [TestCase("１２００", 1200)]
    [TestCase("－１，２００．５", -1200.5)]
    [TestCase("￥１２００", 1200)]
    [TestCase("１２．５％", 0.125)]
    public void Full_width_digits_are_numbers(string text, double expected) =>
        Assert.That(Extract.Read(Write("d.csv", $"id,x\nA,{text}\nB,3\n"))["x"].Numbers(), Is.EqualTo([expected, 3]));

    [Test]
    public void Deltas_that_Arrow_refuses_are_not_called_damage_and_the_remedy_works()
    {
        string Export(string type) => DuckFiles.Copy($"SELECT unnest([4294967295, 0, 4294967295, 7])::{type} AS x",
            PathOf($"{type}.parquet"), "FORMAT parquet, PARQUET_VERSION V2");
        var refusal = Assert.Throws<RefusalException>(() => Extract.Read(Export("UINTEGER")));
        Assert.That(refusal!.Message, Does.Contain("PARQUET_VERSION V1").And.Not.Contain("damaged"));
        Assert.That(Extract.Read(Export("BIGINT"))["x"].Numbers(), Is.EqualTo([4294967295d, 0, 4294967295, 7]));
    }

    [Test]
    public void A_draft_is_titled_by_its_folder_and_a_total_is_named_by_its_part()
    {
        Write("parts/part-0.csv", "zone,exposure,claims,cost\nA,101,11,5300\nB,230,17,9100\n");
        Write("parts/part-1.csv", "zone,exposure,claims,cost\nC,412,32,20700\nTotal,743,60,35100\n");
        Assert.That(Extract.Read(PathOf("parts")).Warnings.Single().Message, Does.Contain("line 3 of part-1.csv"));
        Assert.That(Rating.Run("init", PathOf("parts/"), "--out", PathOf("study.yaml")).Status, Is.Zero);
        Assert.That(File.ReadAllText(PathOf("study.yaml")), Does.Contain("Rate review of parts"));
    }
}
