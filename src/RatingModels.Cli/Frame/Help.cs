using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace RatingModels.Cli;

/// <summary>Prints the verbs by their jobs, or one verb's options and an example.</summary>
internal sealed class Help(Job[] jobs) : SynchronousCommandLineAction
{
    private const string FirstSteps = """
        From an extract to new rates (the first line makes one up):
          rating sample extract
          rating init extract/policies.csv --claims extract/claims.csv --out review.yaml
          rating open review.yaml
          rating run review.yaml --out review
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        var called = parseResult.CommandResult;
        output.Write(called.Parent is null ? Overview(called.Command) : Standard(parseResult));
        output.Write("\n\n");
        output.Write(called.Command is Verb verb
            ? Whereabouts(verb) + "Example:\n" + string.Concat(verb.Examples.Select(Continued))
            : $"See '{Usage.Path(called)} COMMAND --help' for a command's options and an example.\n");
        return ExitStatus.Done;
    }

    // Scripts read the commands as one block under their heading, so rules part the jobs, and no blank line does.
    private string Overview(Command root)
    {
        var width = root.Subcommands.Max(verb => verb.Name.Length);
        List<string> lines = [root.Description!, "", "Usage:", "  rating COMMAND [options]", "  rating --version", "", "Commands:"];
        foreach (var job in jobs)
        {
            lines.Add($"{job.Title} ".PadRight(PlainText.PageWidth, '-'));
            lines.AddRange(job.Verbs.Select(verb => $"  {verb.Name.PadRight(width)}  {verb.Description}"));
        }

        return string.Join('\n', [.. lines, "", FirstSteps.ReplaceLineEndings("\n")]);
    }

    private static string Standard(ParseResult parseResult)
    {
        using var text = new StringWriter();
        parseResult.InvocationConfiguration.Output = text;
        new HelpAction { MaxWidth = PlainText.PageWidth }.Invoke(parseResult);
        return string.Join('\n', text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }

    private static string Whereabouts(Verb verb) => verb.Examples.Any(example => example.Contains(" data/", StringComparison.Ordinal))
        ? "The example reads the folder data, which a checkout has and 'rating example --all' writes.\n\n"
        : "";

    // A long example breaks before an option, as a shell continues a line.
    private static string Continued(string example)
    {
        var parts = example.Split(" --");
        List<string> lines = ["  " + parts[0]];
        foreach (var part in parts[1..])
        {
            if (lines[^1].Length + part.Length + " -- \\".Length > PlainText.PageWidth)
                lines.Add("   ");
            lines[^1] += " --" + part;
        }

        return string.Join(" \\\n", lines) + "\n";
    }
}
