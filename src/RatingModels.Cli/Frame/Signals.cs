using System.Runtime.InteropServices;
using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, so that the work can remove its drafts.</summary>
internal sealed class Signals : IDisposable
{
    public const string Message = "rating: interrupted.\n";
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3), Patience = TimeSpan.FromSeconds(2);
    private readonly CancellationTokenSource stop = new();
    private readonly TaskCompletionSource finished = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals(TextWriter error) => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Interrupt(signal, error)),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => End(signal, ExitStatus.Terminated)),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => End(signal, ExitStatus.HungUp)),
    ];

    public CancellationToken Cancellation => stop.Token;

    /// <summary>The exit status of work that a signal has stopped.</summary>
    public int Status { get; private set; } = ExitStatus.Interrupted;

    // The source of the token is left alone, since a signal may still be on its way to it.
    public void Dispose()
    {
        finished.TrySetResult();
        foreach (var registration in registrations)
            registration.Dispose();
    }

    // The first Ctrl-C lets the work stop tidily, and a second ends the process. So does a long step that has nothing to clear up.
    private void Interrupt(PosixSignalContext signal, TextWriter error)
    {
        signal.Cancel = !stop.IsCancellationRequested;
        stop.Cancel();
        while (signal.Cancel && !finished.Task.Wait(Patience))
        {
            if (TidyStop.IsNeeded)
                continue;
            error.Write(Message);
            Environment.Exit(ExitStatus.Interrupted);
        }
    }

    // These are sent only once, so work that does not stop in time is ended.
    private void End(PosixSignalContext signal, int status)
    {
        Status = status;
        stop.Cancel();
        signal.Cancel = finished.Task.Wait(Grace);
    }
}
