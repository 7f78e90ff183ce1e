using Microsoft.Extensions.Hosting;

namespace RatingModels.Workbench;

/// <summary>Leaves Ctrl-C and the other signals to the command, which the web host would otherwise take for itself.</summary>
internal sealed class CommandLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
