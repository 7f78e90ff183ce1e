using System.Diagnostics;

namespace RatingModels.Tests.Workbench;

/// <summary>
/// A process of <c>rating open</c>: the tool that <c>RATING_TOOL</c> names, or else the one that was built with the tests.
/// </summary>
internal sealed class OpenCommand : IDisposable
{
    private readonly Process process;

    public OpenCommand(params string[] args)
    {
        process = Start(["open", .. args, "--no-browser"]);
        var error = process.StandardError.ReadToEndAsync();
        Address = new(process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(error.Result));
    }

    public Uri Address { get; }

    public static Process Start(params string[] args)
    {
        var tool = Environment.GetEnvironmentVariable("RATING_TOOL") ?? Path.Combine(AppContext.BaseDirectory, "rating");
        return Process.Start(new ProcessStartInfo(tool, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
    }

    /// <summary>Kills it, with no chance to tidy up.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
