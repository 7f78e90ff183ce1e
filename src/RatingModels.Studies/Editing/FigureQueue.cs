namespace RatingModels.Studies;

/// <summary>Works out figures in the background, and gives way at once to a change of the study.</summary>
internal sealed class FigureQueue(Workers workers, Action changed) : IDisposable
{
    private static readonly TimeSpan TimeToDraw = TimeSpan.FromMilliseconds(50);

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

    public void Dispose() => Pause();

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

    // The screen that asked may yet ask for something urgent, and then needs the cores to draw it.
    private async Task ScreenDrawn(CancellationToken cancellation)
    {
        await Task.Delay(TimeToDraw, cancellation).ConfigureAwait(false);
        await urgent.ConfigureAwait(false);
        await Task.Delay(TimeToDraw, cancellation).ConfigureAwait(false);
    }

    private async Task<object> Run(Func<Workers, object> work, Task? before, CancellationToken cancellation)
    {
        if (before is not null)
        {
            await Task.WhenAll(before, ScreenDrawn(cancellation)).ConfigureAwait(false);
            await urgent.ConfigureAwait(false);
        }

        var own = workers with { Cancellation = cancellation };
        return await Task.Run(() => LiveStudy.Asking(own, () => work(own)), cancellation).ConfigureAwait(false);
    }
}
