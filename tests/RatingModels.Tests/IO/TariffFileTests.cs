using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using RatingModels.IO;

namespace RatingModels.Tests;

public class TariffFileTests
{
    /// <summary>Coutts's Tables 18 and 19 in version 1 of the format. The file never changes.</summary>
    internal static readonly string Coutts = Repository.File("tests/RatingModels.Tests/IO/Samples/tariff-1.json");

    internal static readonly string Separate = Repository.File("tests/RatingModels.Tests/IO/Samples/tariff-1-separate.json");

    private string path = "";

    [SetUp]
    public void MakeFile() => path = Path.GetTempFileName();

    [TearDown]
    public void DeleteFile() => File.Delete(path);

    [Test]
    public void Version_1_gives_the_quote_of_Coutts_section_11_2()
    {
        var quote = TariffFile.Load(Coutts)
            .Quote(("cover", "Comp"), ("policyholder_age", "35+"), ("car_age", "4-7"), ("vehicle_group", "A"));
        Assert.That((quote.Points, quote.Premium), Is.EqualTo((23, 12.35)));
        Assert.That(quote.ToString(), Does.Contain("19 + 0 + 4 + 0 = 23 points"));
    }

    [TestCase("Comp", "<25", "Nord", 133)]
    [TestCase("Comp", ">=25", "", 110)]
    [TestCase("Non-comp", "<25", "(missing)", 72)]
    public void Version_1_holds_separate_and_two_way_tables(string cover, string age, string region, double premium) =>
        Assert.That(TariffFile.Load(Separate).Quote(("cover", cover), ("age", age), ("région", region)).Premium, Is.EqualTo(premium));

    [Test]
    public void Saving_gives_back_what_was_opened()
    {
        TariffFile.Save(TariffFile.Load(Coutts), path);
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(File.ReadAllBytes(Coutts)));
        TariffFile.Save(TariffFile.Load(Separate), path);
        Assert.That(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(File.ReadAllText(Separate))));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void A_file_that_a_Windows_editor_saved_opens(string encoding)
    {
        File.WriteAllText(path, File.ReadAllText(Separate).ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        Assert.That(TariffFile.Load(path).Factors[2].Name, Is.EqualTo("région"));
    }

    [TestCase("\"version\": 1", "\"version\": 3", "version 3, newer")]
    [TestCase("rating-tariff", "rating-model", "not a tariff file")]
    [TestCase("\"version\": 1,", "\"version\": 1", "line 4")]
    [TestCase("\"version\": 1,", "\"version\": 1, \"minimum\": 9,", "unknown key \"minimum\"")]
    [TestCase("\"Comp\": 19", "\"Comp\": 19.5", "sections[0].tables[0].points.Comp is 19.5")]
    [TestCase("\"Comp\": 19", "\"Comp\": -1", "whole number from 0")]
    [TestCase("\"Comp\": 19", "\"Comp\": 40", "a risk can score 98")]
    [TestCase("\"Comp\": 19,", "", "lacks \"Comp\"")]
    [TestCase("\"Comp\": 19", "\"Comp\": 19, \"Comp\": 18", "Comp")]
    [TestCase("\"B\",", "\"A\",", "'A' twice")]
    [TestCase("12.35", "13.35", "premiums[23] is 13.35")]
    [TestCase("12.35", "12.36", "premiums[23] is 12.36")]
    [TestCase("5.9102", "6.5", "premiums[0]")]
    [TestCase("1.0325", "\"1.0325\"", "a number above 1")]
    public void A_damaged_file_is_refused_by_name(string right, string wrong, string reason)
    {
        File.WriteAllText(path, File.ReadAllText(Coutts).Replace(right, wrong, StringComparison.Ordinal));
        Assert.That(() => TariffFile.Load(path),
            Throws.TypeOf<RefusalException>().With.Message.Contains(path).And.Message.Contains(reason));
    }

    [Test]
    public void A_file_that_has_lost_some_bytes_is_refused_or_still_prices()
    {
        var bytes = File.ReadAllBytes(Separate);
        Gen.Select(Gen.Int[0, bytes.Length], Gen.Int[1, 60]).ForAll(300, gap =>
        {
            File.WriteAllBytes(path, [.. bytes.Take(gap.Item1), .. bytes.Skip(gap.Item1 + gap.Item2)]);
            try
            {
                var tariff = TariffFile.Load(path);
                Assert.That(tariff.Quote(tariff.Factors.Select(factor => (factor.Name, factor.Levels[0]))).Premium, Is.EqualTo(133));
            }
            catch (RefusalException refusal)
            {
                Assert.That(refusal.File, Is.EqualTo(path));
            }
        });
    }
}
