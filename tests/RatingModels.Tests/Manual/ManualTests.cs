using RatingModels.Cli;

namespace RatingModels.Tests;

/// <summary>Holds the README and the docs to the product. The page on architecture says which fence word does what.</summary>
[NonParallelizable]
internal sealed class ManualTests
{
    private static IEnumerable<string> Pages => ManualPage.All;

    private static IEnumerable<string> PagesWithExamples =>
        Pages.Where(page => new ManualPage(page).Blocks.Any(block => block.Language is "sh" or "csharp" or "cs"));

    [TestCaseSource(nameof(PagesWithExamples))]
    public void The_examples_run_in_order_and_print_what_is_shown(string page)
    {
        using var folder = new ReadersFolder();
        string[] printed = [];
        foreach (var (language, code) in new ManualPage(page).Blocks)
        {
            if (language == "csharp")
                Snippet.Run(code);
            else if (language == "cs")
                Snippet.Compile(code);
            else if (language == "text" && printed.Length > 0)
                Assert.That(Lines(code).Except(printed), Is.Empty, "The command before these lines does not print them.");

            if (language != "text")
                printed = language == "sh" ? [.. ManualPage.Commands(code).SelectMany(command => Lines(Run(command)))] : [];
        }
    }

    [TestCaseSource(nameof(Pages))]
    [TestCase("data/README.md")]
    public void Links_lead_to_files_and_headings(string page) =>
        Assert.That(new ManualPage(page).Links.Where(link => !Resolves(page, link)), Is.Empty);

    [Test]
    public void The_readme_lists_every_page() => Assert.That(Pages.Skip(1).Except(new ManualPage("README.md").Links), Is.Empty);

    [Test]
    public void The_page_of_commands_lists_every_verb()
    {
        var page = File.ReadAllText(Repository.File("docs/commands.md"));
        var verbs = Job.All().SelectMany(job => job.Verbs).Select(verb => verb.Name);
        Assert.That(verbs.Where(verb => !page.Contains($"| `{verb}", StringComparison.Ordinal)), Is.Empty);
    }

    private static string Run(string[] command)
    {
        if (command is ["cd", var folder])
            Environment.CurrentDirectory = folder;
        var args = command switch
        {
            // The workbench does not return, so its own tests run it as a process.
            ["rating", "open", ..] => null,
            ["rating", .. var rest] => rest,
            ["dotnet", "run", "--project", "src/RatingModels.Cli", "-c", "Release", "--", .. var rest] => rest,
            _ => null,
        };
        if (args is null)
            return "";

        using var output = new StringWriter();
        var status = Program.Run(args, output, output);
        Assert.That(status, Is.EqualTo(ExitStatus.Done), $"{string.Join(' ', command)}\n{output}");
        return output.ToString();
    }

    private static IEnumerable<string> Lines(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries).Where(line => line is not ("" or "…" or "..."));

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(Repository.File(target)) && (parts.Length == 1 || new ManualPage(target).Anchors.Contains(parts[1]));
    }
}
