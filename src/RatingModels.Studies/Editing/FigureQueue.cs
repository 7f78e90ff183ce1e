namespace RatingModels.Studies;

/// <summary>Works out figures in the background, and gives way at once to a change of the study.</summary>
internal sealed class FigureQueue(Workers workers, Action changed)
{
    private readonly Lock gate = new();
    private CancellationTokenSource? running = new();
    private Task urgent = Task.CompletedTask, last = Task.CompletedTask;

    /// <summary>Cancels all the work, and starts none until it is resumed.</summary>
    public void Pause()
    {
        lock (gate)
        {
            running?.Cancel();
            running = null;
        }
    }

    public void Resume()
    {
        lock (gate)
            running ??= new();
    }

    /// <summary>Starts some work, unless the queue is paused.</summary>
    public Task<object>? Start(Func<Workers, object> work, Urgency urgency)
    {
        lock (gate)
        {
            if (running is not { Token: var cancellation })
                return null;
            var task = Run(work, urgency == Urgency.Now ? null : last, cancellation);
            var settled = task.ContinueWith(_ => changed(), TaskScheduler.Default);
            if (urgency == Urgency.Now)
                urgent = urgent.IsCompleted ? settled : Task.WhenAll(urgent, settled);
            else
                last = settled;
            return task;
        }
    }

    private async Task<object> Run(Func<Workers, object> work, Task? before, CancellationToken cancellation)
    {
        if (before is not null)
        {
            // The screen that asked is still being drawn, and may yet ask for something urgent.
            await Task.WhenAll(before, Task.Delay(TimeSpan.FromMilliseconds(50), cancellation)).ConfigureAwait(false);
            await urgent.ConfigureAwait(false);
        }

        var own = workers with { Cancellation = cancellation };
        return await Task.Run(() => LiveStudy.Asking(own, () => work(own)), cancellation).ConfigureAwait(false);
    }
}
