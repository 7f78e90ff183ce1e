using System.CommandLine;
using System.CommandLine.Parsing;
using RatingModels.Cli;

namespace RatingModels.Tests;

public class HelpTests
{
    [Test]
    [NonParallelizable]
    public void Every_verb_ends_its_help_with_an_example_that_runs()
    {
        // Examples may save files, so they run in a folder of their own.
        var (before, folder) = (Environment.CurrentDirectory, Directory.CreateTempSubdirectory());
        Environment.CurrentDirectory = folder.FullName;
        try
        {
            foreach (var path in Job.All().SelectMany(job => job.Verbs).SelectMany(Paths))
            {
                var help = Rating.Run([.. path, "--help"]);
                Assert.That(help.Output, Does.Contain("\nExample:\n"));
                Assert.That(help.Output.Split('\n').Max(line => line.Length), Is.AtMost(100), help.Output);
                var examples = help.Output.Split("\nExample:\n")[1].Replace("\\\n", "", StringComparison.Ordinal).Trim().Split('\n');
                Assert.That(examples[^1].Trim(), Does.StartWith($"rating {string.Join(' ', path)}"));

                // The workbench does not return, so OpenVerbTests runs its example as a process.
                foreach (var example in path is ["open"] ? [] : examples)
                {
                    var run = Rating.Run([.. CommandLineParser.SplitCommandLine(example).Skip(1)]);
                    Assert.That(run.Status, Is.Zero, example + "\n" + run.Error);
                    Assert.That((run.Output + run.Error).Split('\n').Max(PlainText.Width), Is.AtMost(100), run.Output);
                }
            }
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    [TestCase]
    [TestCase("--help")]
    [TestCase("help")]
    public void The_command_alone_lists_its_verbs(params string[] args)
    {
        var run = Rating.Run(args);
        Assert.That(run.Status, Is.Zero);
        Assert.That(run.Output, Does.Contain("Usage:\n  rating "));
        Assert.That(Job.All().SelectMany(job => job.Verbs).Select(verb => verb.Name), Is.SubsetOf(run.Output.Split(' ', '\n')));
    }

    [Test]
    public void The_list_of_verbs_begins_with_a_newcomers_and_fits_the_page()
    {
        var lines = Rating.Run("--help").Output.Split('\n');
        var list = lines.SkipWhile(line => line != "Commands:").Skip(1).TakeWhile(line => line.Length > 0).ToList();
        var first = list.Skip(1).TakeWhile(line => line.StartsWith(' ')).Select(line => line.Trim().Split(' ')[0]);
        Assert.That(list[0], Does.StartWith("Start here"));
        Assert.That(string.Join(' ', first), Is.EqualTo("sample init open run quote"));
        Assert.That(list.Count(line => line.StartsWith(' ')), Is.EqualTo(Job.All().Sum(job => job.Verbs.Length)));
        Assert.That(lines.Max(line => line.Length), Is.AtMost(100));
    }

    private static IEnumerable<string[]> Paths(Command command) =>
        command is Verb ? [[command.Name]] : command.Subcommands.SelectMany(Paths).Select(string[] (path) => [command.Name, .. path]);
}
