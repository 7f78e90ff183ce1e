namespace RatingModels.Tests;

public class ExampleCommandTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory("my example").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void The_example_runs_by_the_command_that_it_prints()
    {
        var next = Rating.Run("example", folder).Output.Trim().Split('\n')[^1];
        var run = Rating.Run([.. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(next).Skip(1)]);
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(Path.Combine(folder, "out", "report.html"), Does.Exist);
        Assert.That(Rating.Run("example", folder).Output, Does.StartWith("The example is already in"));
    }

    [Test]
    public void A_changed_file_is_kept_and_nothing_is_written()
    {
        var study = Path.Combine(folder, "study.yaml");
        File.WriteAllText(study, "mine");
        var run = Rating.Run("example", folder);
        Assert.That((run.Status, File.ReadAllText(study)), Is.EqualTo((Cli.ExitStatus.Refused, "mine")));
        Assert.That(run.Error, Does.Contain(study));
        Assert.That(Directory.GetFileSystemEntries(folder), Has.Length.EqualTo(1));
    }

    [TestCase("coutts-1984/study.yaml")]
    [TestCase("examples/fleets.csv")]
    [TestCase("hey-fleets/claim-sizes.csv")]
    public void All_the_examples_are_laid_out_as_in_a_checkout(string name)
    {
        Assert.That(Rating.Run("example", folder, "--all").Status, Is.Zero);
        Assert.That(File.ReadAllBytes(Path.Combine(folder, name)), Is.EqualTo(File.ReadAllBytes(Repository.File("data/" + name))));
    }
}
