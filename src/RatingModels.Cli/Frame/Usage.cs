using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace RatingModels.Cli;

/// <summary>Parses the command line, and refuses a wrong one with the nearest right word.</summary>
internal static class Usage
{
    public static ParseResult Parse(Job[] jobs, string[] args)
    {
        var root = new Command("rating", "Turns a portfolio extract into a tariff.")
        {
            new HelpOption("--help", "-h") { Action = new Help(jobs), Description = "Show this help" },
        };
        foreach (var verb in jobs.SelectMany(job => job.Verbs))
            root.Add(verb);
        root.Add(new VersionOption());

        // A level or a file may begin with @, so that is no response file.
        var parsed = root.Parse(args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args,
            new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Action is Help && parsed.CommandResult.Command is Verb || Problem(parsed) is not { } problem)
            return parsed;
        throw new RefusalException($"{problem}\nSee '{Path(parsed.CommandResult)} --help'.");
    }

    public static string Path(CommandResult command) =>
        (command.Parent is CommandResult parent ? Path(parent) + " " : "") + command.Command.Name;

    private static string? Problem(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
            return $"There is no command '{word}'. {Names.Suggest(word, command.Subcommands.Select(verb => verb.Name))}";

        // The parser takes a misspelt option for an argument if one is still open.
        var loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        var quoted = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        if (loose.Concat(parsed.UnmatchedTokens).Except(quoted).FirstOrDefault(token => token is ['-', _, ..]) is { } unknown)
        {
            var name = unknown.Split('=')[0];
            return $"There is no option '{name}'. {Names.Suggest(name, command.Options.Select(option => option.Name).Append("--help"))}";
        }

        if (parsed.Errors.Count > 0 && parsed.UnmatchedTokens is [var extra, ..])
            return $"'{extra}' was not expected. Put quotes round a value that has spaces.";
        return parsed.Errors.Count == 0 ? null : string.Join('\n', parsed.Errors.Select(error =>
            error.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens.Count: 0, Argument: var missing }
                ? $"{missing.Name} is missing: {missing.Description}."
                : error.Message));
    }
}
