using RatingModels.IO;

namespace RatingModels.Tests;

/// <summary>Making a link on Windows needs a privilege.</summary>
[Platform(Exclude = "Win")]
internal sealed class OutputGuardTests : StudyFolder
{
    private const string Data = "area,years,claims\nA,10,1\nA,20,2\nB,5,2\nB,40,6\n";

    [SetUp]
    public void MakeLinks()
    {
        Write("real/d.csv", Data);
        Directory.CreateDirectory(PathOf("real/deep"));
        File.CreateSymbolicLink(PathOf("folder"), "real");
        File.CreateSymbolicLink(PathOf("deep"), PathOf("real/deep"));
        File.CreateSymbolicLink(PathOf("file.csv"), "folder/d.csv");
        File.CreateSymbolicLink(PathOf("chain.csv"), "file.csv");
        File.CreateSymbolicLink(PathOf("real/deep/up.csv"), "../d.csv");
        File.CreateSymbolicLink(PathOf("back.csv"), "deep/../d.csv");
    }

    [Test]
    public void No_link_hides_the_input(
        [Values("real/d.csv", "folder/d.csv", "chain.csv", "deep/up.csv")] string input,
        [Values("real/d.csv", "folder/d.csv", "chain.csv", "deep/up.csv", "back.csv", "deep/../d.csv")] string output)
    {
        var run = Fit(input, "--save", PathOf(output));
        Assert.That((run.Status, File.ReadAllText(PathOf("real/d.csv"))), Is.EqualTo((2, Data)));
        Assert.That(run.Error, Does.Contain("would replace the input"));
    }

    [TestCase("real/m", "--report", "real/m")]
    [TestCase("real/m", "--report", "folder/m")]
    [TestCase("real/m", "--report", "real/M")]
    [TestCase("real/summary.csv", "--out", "folder")]
    public void Two_outputs_in_one_file_are_refused_before_either_is_written(string model, string option, string other)
    {
        var run = Fit("real/d.csv", "--save", PathOf(model), option, PathOf(other));
        Assert.That((run.Status, File.Exists(PathOf(model))), Is.EqualTo((2, false)));
        Assert.That(run.Error, Does.Contain("the same file"));
    }

    [Test]
    public void A_device_takes_any_number_of_outputs() =>
        Assert.That(Fit("real/d.csv", "--save", "/dev/null", "--report", "/dev/null").Status, Is.Zero);

    [Test]
    public void Writing_to_a_link_replaces_its_target()
    {
        WholeFile.Write(PathOf("deep/up.csv"), stream => stream.Write("new"u8));
        Assert.That(File.ReadAllText(PathOf("real/d.csv")), Is.EqualTo("new"));
        Assert.That(new FileInfo(PathOf("deep/up.csv")).LinkTarget, Is.EqualTo("../d.csv"));
    }

    [Test]
    public void A_circle_of_links_is_refused()
    {
        File.CreateSymbolicLink(PathOf("round"), "round");
        Assert.That(Fit("real/d.csv", "--save", PathOf("round")).Error, Does.Contain("circle"));
    }

    [Test]
    public void Case_counts_only_where_the_disk_keeps_it()
    {
        Assert.That(RealPath.AsListed(PathOf("REAL/D.csv")), Is.EqualTo(RealPath.AsListed(PathOf("real/d.csv"))));
        var ignoresCase = File.Exists(PathOf("real/D.csv"));
        Assert.That(RealPath.AreSame(PathOf("real/d.csv"), PathOf("real/D.csv")), Is.EqualTo(ignoresCase));
        Write("real/D.csv", Data);
        Assert.That(RealPath.AreSame(PathOf("real/d.csv"), PathOf("real/D.csv")), Is.EqualTo(ignoresCase));
    }

    [TestCase("out/tariff.json")]
    [TestCase("last/scenarios/other.json")]
    public void A_study_does_not_replace_or_remove_a_result_that_it_reads(string tariff)
    {
        const string Study = """
            version: 1
            policies: {file: real/d.csv, exposure: years}
            frequency: {formula: claims ~ area, family: poisson}
            claim_types: {all: {cost: 1000}}
            points: {factors: [area]}

            """;
        File.CreateSymbolicLink(PathOf("last"), "out");
        var first = Rating.Run("run", Write("first.yaml", Study + "scenarios: {base: {}, other: {}}"), "--out", PathOf("out"));
        Assert.That(first.Status, Is.Zero, first.Error);
        var manifest = File.ReadAllText(PathOf("out/manifest.json"));

        var second = Rating.Run("run", Write("second.yaml", Study + $"existing: {{tariff: {tariff}}}"), "--out", PathOf("out"));
        Assert.That(second.Error, Does.Contain("would replace the input"));
        Assert.That((File.Exists(PathOf(tariff)), File.ReadAllText(PathOf("out/manifest.json"))), Is.EqualTo((true, manifest)));
    }

    private Rating Fit(string input, params string[] outputs) =>
        Rating.Run(["fit", PathOf(input), "--formula", "claims ~ area", "--family", "poisson", "--exposure", "years", .. outputs]);
}
