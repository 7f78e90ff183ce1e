using System.CommandLine;
using System.Text;
using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The <c>rating</c> command: finds the verb, runs it, and turns what happened into an exit status.</summary>
internal static class Program
{
    public static int Run(string[] args, TextWriter output, TextWriter error, ProgressLine? progress, CancellationToken cancellation)
    {
        if (progress is not null)
            (output, error) = (progress.Before(output), progress.Before(error));
        try
        {
            var parsed = Usage.Parse(RehearsedVerb(args) is { } create ? [new("", create())] : Job.All(), args);
            var status = parsed.CommandResult.Command is Verb verb && parsed.Action == verb.Action
                ? verb.Run(new Call(parsed, output, error, cancellation) { Progress = progress })
                : parsed.Invoke(new() { Output = output, Error = error, EnableDefaultExceptionHandler = false });
            output.Flush();
            return status;
        }
        catch (IOException failure) when (WriteFailure.IsDiskFull(failure))
        {
            error.Write($"rating: {WriteFailure.Refusal("standard output", "the result is cut short", failure).Message}\n");
            return ExitStatus.Refused;
        }
        catch (Exception refusal) when (refusal is RefusalException or IOException or UnauthorizedAccessException)
        {
            // Not wrapped, so that a search of a log finds the file and "line 6" together.
            error.Write($"rating: {string.Join('\n', refusal.Message.Split('\n').Select(PlainText.Harmless))}\n");
            return ExitStatus.Refused;
        }
        catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
        {
            error.Write("rating: there is not enough memory. Allow more.\n");
            return ExitStatus.Refused;
        }
        catch (OperationCanceledException)
        {
            error.Write(Signals.Message);
            return ExitStatus.Interrupted;
        }
        catch (Exception fault)
        {
            error.Write($"rating: this is a fault of the program, not of your input. Please report it.\n{fault}\n");
            return ExitStatus.Fault;
        }
    }

    // Declaring every verb's options takes a tenth of a small fit's time, so the verbs that have a rehearsal are declared alone.
    private static Func<Command>? RehearsedVerb(string[] args) => args.FirstOrDefault() switch
    {
        "run" => RunVerb.Create,
        "fit" => FitVerb.Create,
        "anova" => AnovaVerb.Create,
        "compare" => CompareVerb.Create,
        _ => null,
    };

    private static int Main(string[] args)
    {
        if (RehearsedVerb(args) is not null && args.AsSpan().IndexOf(["--threads", "1"]) < 0 && !args.Contains("--threads=1"))
            Rehearsal.Start(isReview: args[0] == "run");
        using var collector = args is ["run", ..] ? new Collector() : null;
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
            Console.OutputEncoding = utf8;

        // The console's streams ignore a closed pipe, so `rating ... | head` ends quietly.
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14);
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        using var progress = ProgressLine.IsWanted ? new ProgressLine(error) : null;
        using var signals = new Signals(progress?.Before(error) ?? error);
        try
        {
            var status = Run(args, output, error, progress, signals.Cancellation);
            return status == ExitStatus.Interrupted ? signals.Status : status;
        }
        catch (IOException) when (signals.Cancellation.IsCancellationRequested)
        {
            // The terminal has hung up, so there is nowhere to say so.
            return signals.Status;
        }
    }
}
