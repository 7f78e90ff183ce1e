using System.CommandLine;

namespace RatingModels.Cli;

/// <summary>An option or argument of a verb, as the way to read its value from the command line.</summary>
internal delegate T Setting<out T>(Call call);

/// <summary>One run of a verb: what was typed, where to write, and what stops it.</summary>
internal sealed record Call(ParseResult Parsed, TextWriter Output, TextWriter Error, CancellationToken Cancellation)
{
    private readonly List<string> inputs = [];

    /// <summary>Where long work shows how far it has come; null unless there is a terminal.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>The path of a file to read, noted so that no output replaces it.</summary>
    public string Input(string path)
    {
        if (path != "-")
            inputs.Add(path);
        return path;
    }

    /// <summary>The path of a file to write, unless it is one that this run has read.</summary>
    public string Writable(string path) => File.Exists(path) && inputs.Exists(input => Target(input) == Target(path))
        ? throw new RefusalException($"{path}: writing this would replace the input. Choose another name or folder.") { File = path }
        : path;

    private static string Target(string path)
    {
        var full = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        return OperatingSystem.IsLinux() ? full : full.ToUpperInvariant();
    }
}
