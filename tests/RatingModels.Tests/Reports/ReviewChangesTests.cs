using System.Text.Json.Nodes;
using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Tests;

internal sealed class ReviewChangesTests : StudyFolder
{
    private const string Study = """
        version: 2
        policies: {file: d.csv, exposure: years}
        frequency: {formula: claims ~ area, family: poisson}
        claim_types: {all: {cost: 1000}}
        points: {factors: [area]}
        existing: {tariff: today.csv}

        """;

    [SetUp]
    public void WriteData()
    {
        Write("d.csv", "area,years,claims\nA,30,3\nB,40,8\n");
        Write("today.csv", "factor,level,value\n(base),,150\n");
    }

    // Folders that users keep have these labels, so a table that is reworded must still be read by its old words too.
    [Test]
    public void Every_total_is_found_by_its_label()
    {
        var folder = Run("out", "expenses: {share_of_premium: 20%}");
        var changes = ReviewChanges.Between(folder, folder);
        var expected = new Dictionary<string, double>
        {
            ["Policy rows read: rows"] = 2,
            ["Policy rows read: exposure"] = 70,
            ["On average: Risk premium"] = 11_000 / 70.0,
            ["On average: Expenses"] = 2_750 / 70.0,
            ["On average: Office premium"] = 13_750 / 70.0,
            ["Income of the tariff"] = 13_750,
            ["Existing income"] = 150 * 70,
        };
        Assert.That(changes.Warnings, Is.Empty);
        foreach (var (name, total) in expected)
            Assert.That(changes.Totals.Single(found => found.Name == name).New, Is.EqualTo(total).Within(0.01).Percent, name);
    }

    [Test]
    public void An_expense_is_listed_with_its_zero_and_a_new_provision_without_its_zeros()
    {
        var changes = ReviewChanges.Between(Run("old", "expenses: {per_claim: 9}"), Run("new", "expenses: {profit: {per_policy: 5}}"));
        TextChange[] expected =
        [
            new("scenarios > base > expenses > per_claim", "9", "0"), new("scenarios > base > expenses > profit > per_policy", null, "5"),
        ];
        Assert.That(changes.Settings, Is.EquivalentTo(expected));
        Assert.That(File.ReadAllText(PathOf("new/manifest.json")), Does.Not.Contain("reinsurance"));
    }

    [TestCase("/home/ann/review/today.csv")]
    [TestCase(@"C:\Reviews\today.csv")]
    public void What_the_first_release_recorded_otherwise_is_no_change(string path)
    {
        var old = Run("old", "");
        var now = Run("new", "");
        Edit(old, scenario => scenario["existing"]!["tariff_path"] = path);
        Edit(now, scenario => scenario["later_flag"] = false);
        Assert.That(ReviewChanges.Between(old, now).Settings, Is.Empty);

        Edit(old, scenario => scenario["later_flag"] = true);
        Assert.That(ReviewChanges.Between(old, now).Settings,
            Is.EqualTo([new TextChange("scenarios > base > later_flag", "true", "false")]));
    }

    private static void Edit(string folder, Action<JsonNode> change)
    {
        var path = Path.Combine(folder, Manifest.Name);
        var manifest = JsonNode.Parse(File.ReadAllText(path))!;
        change(manifest["settings"]!["scenarios"]![0]!);
        File.WriteAllText(path, manifest.ToJsonString());
    }

    private string Run(string folder, string further)
    {
        StudyFile.Run(Write("study.yaml", Study + further)).Save(PathOf(folder));
        return PathOf(folder);
    }
}
