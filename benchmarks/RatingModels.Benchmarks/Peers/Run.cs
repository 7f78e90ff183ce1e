using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace RatingModels.Benchmarks;

/// <summary>A finished process: what it printed, how long it took and its peak resident memory, by GNU time.</summary>
internal sealed record Run(string Output, double Elapsed, double Megabytes)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public double Deviance => (double)Json["deviance"]!;

    public double Fit => Seconds("fit");

    /// <summary>A peer's time to read, fit once and report, without the further work that it timed in the same process.</summary>
    public double Whole => Elapsed - Seconds("further");

    public double Seconds(string part) => (double)Json["seconds"]![part]!;

    /// <summary>Runs a command to its end, optionally with one of the runtime's switches off.</summary>
    public static Run Of(string[] command, string? switchOff = null)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["--format", "%M", .. command])
        { RedirectStandardOutput = true, RedirectStandardError = true };
        if (switchOff is not null)
            start.Environment[switchOff] = "0";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(output, clock.Elapsed.TotalSeconds, Kilobytes(errors.Result) * 1024 / 1e6)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{errors.Result}");
    }

    /// <summary>The run of median length.</summary>
    public static Run Median(int runs, string[] command) => Median(runs, _ => command);

    /// <summary>The same, with a command for each run's number.</summary>
    public static Run Median(int runs, Func<int, string[]> command) =>
        Enumerable.Range(0, runs).Select(run => Of(command(run))).OrderBy(run => run.Elapsed).ElementAt(runs / 2);

    public static bool Succeeds(params string[] command)
    {
        try
        {
            Of(command);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static double Kilobytes(string errors) => double.Parse(errors.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture);
}
