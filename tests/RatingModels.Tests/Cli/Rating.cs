using System.Text.Json;
using RatingModels.Cli;

namespace RatingModels.Tests;

/// <summary>What one run of the command, in this process, printed and returned.</summary>
internal sealed record Rating(int Status, string Output, string Error)
{
    /// <summary>The output of a run with <c>--json</c>.</summary>
    public JsonElement Json => Output.Length > 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException(Error);

    /// <summary>Runs the command. An argument that begins with <c>data/</c> is a file of the repository.</summary>
    public static Rating Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var status = Program.Run([.. args.Select(arg => arg.StartsWith("data/", StringComparison.Ordinal) ? Repository.File(arg) : arg)],
            output, error);
        return new(status, output.ToString(), error.ToString());
    }
}
