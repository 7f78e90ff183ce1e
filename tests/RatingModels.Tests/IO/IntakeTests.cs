using System.Text;
using System.Text.Json;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

public class IntakeTests : StudyFolder
{
    private const string Groups = "zone,age,n\nN,20,1\nN,30,2\nN Total,,3\nS,20,4\nS,30,8\nSubtotal,,12\n";

    [TestCase("")]
    [TestCase("Grand total,,15\n")]
    public void SubtotalsAreLeftOutWhicheverColumnsAreRead(string foot)
    {
        var reader = () => Sample.Open(Encoding.UTF8.GetBytes(Groups + foot), new() { Columns = ["n"] }, chunkSize: 12);
        Assert.That(reader().ReadAll().Lines(), Is.EqualTo(new long[] { 2, 3, 5, 6 }));
        Assert.That(reader().ReadAll().Warnings[0].Code, Is.EqualTo("subtotal-rows"));
        Assert.That(reader().ReadBatches().Sum(batch => batch["n"].Numbers().Sum()), Is.EqualTo(15));
    }

    [TestCase("loss,n\nFire,1\nTotal loss,1\nFire,1\nTotal loss,1\nTheft,4\n", null)]
    [TestCase("loss,n\nFire,1\nTheft,2\nSubtotal,9\nFire,1\nTheft,4\n", "subtotal-rows-kept")]
    public void LabelledRowsThatAreNotSumsAreData(string text, string? code)
    {
        Assert.That(Sample.Read(text).RowCount, Is.EqualTo(5));
        Assert.That(Sample.Read(text).Warnings.SingleOrDefault()?.Code, Is.EqualTo(code));
    }

    [TestCase("Run by:,Pricing\nRows:,2\n")]
    [TestCase("Source,Warehouse\nExported,2024-03-01\n\n")]
    [TestCase("Run by:,Pricing,Rows:,2\n")]
    public void DetailsAsFullAsTheHeaderAreSkipped(string details) =>
        Assert.That(Sample.Read(details + "zone,Car Years\nN,1\nS,2\n")["car_years"].Numbers(), Is.EqualTo(new[] { 1.0, 2 }));

    [Test]
    public void AHeaderAloneMayBeAnEmptyTable() =>
        Assert.That(Sample.Read("policy,paid\n", new() { MayBeEmpty = true })["paid"].Numbers(), Is.Empty);

    [Test]
    public void ColumnsAndFieldsHaveLimits()
    {
        var wide = string.Join(',', Enumerable.Range(0, 20_001).Select(at => $"c{at}"));
        Assert.That(Sample.Refusal(() => Sample.Read($"{wide}\n{wide}\n")).Message, Does.Contain("20,000"));
        Assert.That(Sample.Refusal(() => Sample.Read($"a,b\n1,2\n3,{new string('x', 1_100_000)}\n")).Line, Is.EqualTo(3));
    }

    [TestCase("Comp|comp|Third party", "alike-levels", "Comp|Third party")]
    [TestCase("Third party|Third  party|Own", "alike-levels", "Own|Third  party")]
    [TestCase("0-3|04-Jul|8+", "date-levels", "0-3|4-7|8+")]
    [TestCase("0-3|07. Apr|4-7|8+", "date-levels", "0-3|4-7|8+")]
    [TestCase("0-3|2024-07-04|8+", "date-levels", "0-3|4-7|8+")]
    [TestCase("0-9|Oct-14|15+", "date-levels", "0-9|10-14|15+")]
    [TestCase("0-9|2014-10-01|15+", "date-levels", "0-9|10-14|15+")]
    [TestCase("01-Mar|04-Jul", "date-levels", "1-3|4-7")]
    public void TheTermInAWarningMendsTheLevels(string levels, string code, string mended)
    {
        var data = Sample.Read("x,n\n" + string.Concat(levels.Split('|').Select(level => $"{level},2\n")));
        var warning = new ModelSpec("n ~ x", Family.Poisson).Fit(data).Warnings.Single(warning => warning.Code == code);
        var fit = new ModelSpec("n ~ " + warning.ToString().Trim().Split('\n')[^1], Family.Poisson).Fit(data);
        Assert.That(fit.Data.Rows.Factors.Single().Levels, Is.EquivalentTo(mended.Split('|')));
        Assert.That(fit.Warnings.Select(left => left.Code), Does.Not.Contain(code));
    }

    [TestCase("Jan-24|Feb-24|Mar-24")]
    [TestCase("2024-01-01|2024-04-01|unknown")]
    [TestCase("0-3|4-7|8+")]
    public void TrueDatesAndBandsPass(string levels) => Assert.That(DatedBands.Find(levels.Split('|')), Is.Empty);

    [Test]
    public void AProfileSaysWhatWasDetected()
    {
        File.WriteAllText(PathOf("d.csv"), "Motor\n\nzone;years\nN;0,5\nS;NA\nN;2,5\nS;1\nTotal;4\n", Encoding.Unicode);
        var profile = ExtractProfile.Of(PathOf("d.csv"));
        Assert.That(profile.Form, Is.EqualTo(new FileForm("delimited text", "utf-16", ';', 3)));
        Assert.That((profile.DecimalMark, profile.Rows, profile.TotalRows), Is.EqualTo((',', 4, 1)));
        Assert.That(profile.Columns[0].Levels, Is.EqualTo(new Dictionary<string, int> { ["N"] = 2, ["S"] = 2 }));
        Assert.That(profile.Columns[1] is { IsNumeric: true, Gaps: 1, Distinct: 3, Lowest: 0.5, Highest: 2.5 });
    }

    [Test]
    [Category("External")]
    public void EachFileOfCsvSpectrumYieldsItsRecords()
    {
        var folder = Environment.GetEnvironmentVariable("RATING_CSV_SPECTRUM") ?? Repository.File("../shared/data/csv-spectrum");
        if (!Directory.Exists(folder))
            Assert.Ignore("Set RATING_CSV_SPECTRUM to a copy of csv-spectrum.");
        var files = Directory.GetFiles(Path.Combine(folder, "csvs"));
        Assert.That(files, Is.Not.Empty);
        foreach (var file in files)
        {
            var json = File.ReadAllText(Path.Combine(folder, "json", Path.GetFileNameWithoutExtension(file) + ".json"));
            var table = Extract.Read(file);
            var records = Enumerable.Range(0, table.RowCount)
                .Select(row => table.Columns.ToDictionary(one => one.Name, one => one.Text(row)));
            Assert.That(records, Is.EqualTo(JsonSerializer.Deserialize<Dictionary<string, string>[]>(json)), file);
        }
    }
}
