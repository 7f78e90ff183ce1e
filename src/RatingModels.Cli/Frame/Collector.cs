using System.Runtime;

namespace RatingModels.Cli;

/// <summary>
/// Collects a review's garbage early. It is nearly all in arrays with an entry for each row, which the runtime lets grow to several
/// times the live memory. The runtime's own setting against that would hold for every verb, and slow a plain fit.
/// </summary>
internal sealed class Collector : IDisposable
{
    private const long LeastHeap = 150 << 20, LeastGarbage = 16 << 20;

    // Garbage may come to this share of the live memory, and the gaps between arrays to this share of the heap.
    private const double GarbageShare = 0.05, GapShare = 0.1;

    // A heap of many small objects is slow to collect, so the work has this multiple of each pause to itself.
    private const int RestForPause = 3;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(4);
    private volatile bool isStopped;
    private long limit;

    /// <summary>Watches the heap until it is disposed of, and leaves one that is below <paramref name="leastHeap"/> bytes alone.</summary>
    public Collector(long leastHeap = LeastHeap)
    {
        limit = leastHeap;
        new Thread(Watch) { IsBackground = true, Name = "Collector" }.Start();
    }

    /// <summary>The size of heap at which it next collects. It never falls, since nothing below it can lower the peak.</summary>
    public long Limit => Volatile.Read(ref limit);

    public void Dispose() => isStopped = true;

    private void Watch()
    {
        while (!isStopped)
        {
            if (GC.GetTotalMemory(forceFullCollection: false) >= limit)
                Collect();
            Thread.Sleep(Interval);
        }
    }

    private void Collect()
    {
        // Small garbage, as of writing a long table, goes more cheaply.
        GC.Collect(0);
        if (GC.GetTotalMemory(forceFullCollection: false) < limit - LeastGarbage / 2)
            return;
        var before = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        if (before.FragmentedBytes > Math.Max(LeastGarbage, GapShare * before.HeapSizeBytes))
            GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
        GC.Collect();
        var after = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        var garbage = Math.Max(LeastGarbage, (long)(GarbageShare * after.PromotedBytes));
        Volatile.Write(ref limit, Math.Max(limit, after.PromotedBytes + garbage));
        if (!after.Compacted)
            Thread.Sleep(RestForPause * after.PauseDurations[0]);
    }
}
