using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Records as spreadsheets and R save them, and as people type them.</summary>
public class SavedRecordsTests
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    [OneTimeTearDown]
    public void DeleteFolder() => folder.Delete(recursive: true);

    [TestCase("policy,code\nA,x\n", "code,zone,,\nx,town,,\n", "policy,code,zone", "A,x,town")]
    [TestCase("policy,code,\nA,x,\n", "code,zone,\nx,town,\n", "policy,code,,zone", "A,x,,town")]
    [TestCase(",policy,code\n1,A,y\n", ",code,zone\n1,x,town\n2,y,country\n", ",policy,code,zone", "1,A,y,country")]
    [TestCase("policy,code\nA,x\n", ",code\ntown,x\n", "policy,code,", "A,x,town")]
    public void A_look_up_may_have_columns_without_a_heading(string policies, string zones, string header, string row)
    {
        var table = Write("table.csv", "");
        var run = Rating.Run("prepare", Write("policies.csv", policies), "--look-up", $"code={Write("zones.csv", zones)}", "--out", table);
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(File.ReadAllLines(table), Is.EqualTo([header, row]));
    }

    [TestCase("wind screen", true)]
    [TestCase("WINDSCREEN", false)]
    [TestCase("theft", false)]
    public void Claim_types_that_are_alike_but_kept_apart_are_warned_of(string second, bool isWarned)
    {
        var claims = Write("claims.csv", $"policy,kind,paid\nA,windscreen,100\nA,{second},250\n");
        var run = Rating.Run("prepare", Write("policies.csv", "policy,years\nA,1\n"), "--key", "policy", "--claims", claims,
            "--amount", "paid", "--type", "kind", "--out", Write("table.csv", ""), "--json");
        var codes = run.Json.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString());
        Assert.That(codes.Contains("alike-levels"), Is.EqualTo(isWarned));
    }

    [Test]
    public void A_blank_edge_before_the_last_band_is_refused_at_its_own_line()
    {
        var bands = Write("bands.csv", "up_to,claims,cost\n,3,60\n50,2,90\n");
        var run = Rating.Run("curtail", bands, "--upper", "up_to", "--claim-count", "claims", "--amount", "cost");
        Assert.That(run.Error, Does.Contain("line 2, column 'up_to'").And.Contain("only the last"));
    }

    [TestCase("Claims report\n\namount\n100\n300\n")]
    [TestCase("Claims report\n\"\"\namount\n100\n300\n")]
    [TestCase("# Exported: 2020-04-20\n# Source: claims\namount\n100\n300\n")]
    public void One_column_may_have_a_title(string text) =>
        Assert.That(Extract.Read(Write("sizes.csv", text))["amount"].Numbers(), Is.EqualTo([100.0, 300.0]));

    [TestCase("amount\nunknown\n100\n300\n")]
    [TestCase("amount\n\nlow\nhigh\nlow\n")]
    public void A_word_at_the_top_of_one_column_is_no_heading(string text) =>
        Assert.That(Extract.Read(Write("sizes.csv", text))["amount"].Length, Is.EqualTo(3));

    private string Write(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
