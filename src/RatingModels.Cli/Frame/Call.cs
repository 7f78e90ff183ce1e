using System.CommandLine;
using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>An option or argument of a verb, as the way to read its value from the command line.</summary>
internal delegate T Setting<out T>(Call call);

/// <summary>One run of a verb: what was typed, where to write, and what stops it.</summary>
internal sealed record Call(ParseResult Parsed, TextWriter Output, TextWriter Error, CancellationToken Cancellation)
{
    private readonly List<string> inputs = [], outputs = [];
    private readonly Queue<Action> pending = [];

    /// <summary>Where long work shows how far it has come; null unless there is a terminal.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>What the run is doing and holding.</summary>
    public Footprint Footprint { get; } = new();

    /// <summary>Workers on every core, which answer to this run.</summary>
    public Workers Workers => new() { Cancellation = Cancellation, Progress = Progress, Footprint = Footprint };

    /// <summary>The path of a file to read, noted so that no output replaces it.</summary>
    public string Input(string path)
    {
        inputs.Add(path);
        return path;
    }

    /// <summary>The path of a file to write, unless it is one that this run reads, or writes as something else.</summary>
    public string Writable(string path)
    {
        RealPath.RequireNotInput(path, inputs);
        if (outputs.Find(output => RealPath.AreSame(output, path)) is { } other)
        {
            var clash = other == path ? "two outputs name the same file" : $"this and {other} are the same file";
            throw new RefusalException($"{path}: {clash}. Give each output its own.") { File = path };
        }

        outputs.Add(path);
        return path;
    }

    /// <summary>Has a file written when the result is printed, by when every output is known to be <see cref="Writable"/>.</summary>
    public void Save(string path, Action<string> write)
    {
        Writable(path);
        pending.Enqueue(() => write(path));
    }

    /// <summary>Writes the files that were given to <see cref="Save"/>.</summary>
    public void WriteFiles()
    {
        while (pending.TryDequeue(out var write))
            write();
    }
}
