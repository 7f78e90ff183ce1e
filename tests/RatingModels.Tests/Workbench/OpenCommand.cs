using System.Diagnostics;
using System.Globalization;

namespace RatingModels.Tests.Workbench;

/// <summary>
/// A process of <c>rating open</c>: the tool that <c>RATING_TOOL</c> names, or else the one that was built with the tests.
/// </summary>
internal sealed class OpenCommand : IDisposable
{
    private readonly Process process;
    private readonly Task<string> error;

    public OpenCommand(params string[] args)
        : this(Command(["open", .. args, "--no-browser"]))
    {
    }

    public OpenCommand(ProcessStartInfo command)
    {
        process = Process.Start(command)!;
        error = process.StandardError.ReadToEndAsync();
        Address = new(process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(error.Result));
    }

    public Uri Address { get; }

    public int Id => process.Id;

    public static ProcessStartInfo Command(params string[] args)
    {
        var tool = Environment.GetEnvironmentVariable("RATING_TOOL") ?? Path.Combine(AppContext.BaseDirectory, "rating");
        return new(tool, args) { RedirectStandardOutput = true, RedirectStandardError = true };
    }

    public static Process Start(params string[] args) => Process.Start(Command(args))!;

    /// <summary>Asks it to stop, and gives what it printed after the address. Tests in the background may be deaf to Ctrl-C.</summary>
    public Rating Stop()
    {
        using var kill = Process.Start("/bin/sh", ["-c", "kill -TERM $0", Id.ToString(CultureInfo.InvariantCulture)]);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    /// <summary>Kills it, with no chance to tidy up.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
