using System.Runtime.InteropServices;

namespace RatingModels.Reports;

/// <summary>Makes a signal that would end the process wait until this is disposed of. It then takes its usual course.</summary>
internal sealed class SignalHold : IDisposable
{
    private static readonly PosixSignal[] Endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
    private readonly TaskCompletionSource released = new();
    private readonly PosixSignalRegistration[] registrations;

    public SignalHold() => registrations = Array.ConvertAll(Endings, signal => PosixSignalRegistration.Create(signal, Wait));

    public void Dispose()
    {
        released.TrySetResult();
        foreach (var registration in registrations)
            registration.Dispose();
    }

    private void Wait(PosixSignalContext signal) => released.Task.Wait();
}
