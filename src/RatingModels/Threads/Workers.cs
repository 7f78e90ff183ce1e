using System.Runtime.ExceptionServices;

namespace RatingModels;

/// <summary>How long work is run: on how many threads, what stops it and who hears of it. No result depends on these.</summary>
public sealed record Workers
{
    /// <summary>Every core, and no way to stop.</summary>
    public static Workers Default { get; } = new();

    internal static Workers Single { get; } = new() { Threads = 1 };

    /// <summary>The most threads to use; every core by default.</summary>
    public int Threads
    {
        get => Successor?.Invoke().Threads ?? field;
        init => field = value >= 1
            ? value
            : throw new RefusalException(Invariant($"{value} threads cannot do the work. Ask for 1 or more."));
    } = Environment.ProcessorCount;

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get => Successor?.Invoke().Cancellation ?? field; init; }

    /// <summary>Is told of each stage of reading, fitting, selecting, validating or scoring. It should return at once.</summary>
    public IProgress<WorkProgress>? Progress { get => Successor?.Invoke() is { } successor ? successor.Progress : field; init; }

    internal PassCounter? Passes { get; init; }

    internal Footprint? Footprint { get; init; }

    /// <summary>Gives the workers whose threads, cancellation and progress these follow, for a result that outlives its run.</summary>
    internal Func<Workers>? Successor { get; init; }

    private string Context { get; init; } = "";

    /// <summary>The same workers for a part of the work, whose stages are reported under its name.</summary>
    internal Workers Within(string part) =>
        Progress is null && Successor is null && Footprint is null ? this : this with { Context = $"{Context}{part}: " };

    /// <summary>Says how far the work has come, which is also a chance to stop it.</summary>
    internal void Report(string stage, long? rows = null, long? totalRows = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        var now = new WorkProgress(Context + stage, rows, totalRows);
        Footprint?.Stage = now;
        Progress?.Report(now);
    }

    /// <summary>Runs a few different jobs in the same way.</summary>
    internal void Run(bool small, params Action[] jobs) => Run(jobs.Length, index => jobs[index](), small);

    /// <summary>Runs independent jobs, in any order. Work that is <paramref name="small"/> is not worth threads.</summary>
    internal void Run(int jobs, Action<int> job, bool small = false)
    {
        if (small || Threads == 1 || jobs == 1)
        {
            for (var index = 0; index < jobs; index++)
            {
                Cancellation.ThrowIfCancellationRequested();
                job(index);
            }

            return;
        }

        var next = -1;
        var failures = new ExceptionDispatchInfo?[jobs];
        Parallel.For(0, Math.Min(Threads, jobs), _ =>
        {
            while (!Cancellation.IsCancellationRequested && Interlocked.Increment(ref next) is var index && index < jobs)
            {
                try
                {
                    job(index);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                    return;
                }
            }
        });
        Cancellation.ThrowIfCancellationRequested();

        // Jobs start in order, so the first failure is the one that a single thread would have met.
        Array.Find(failures, failure => failure is not null)?.Throw();
    }
}
