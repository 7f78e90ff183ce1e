using System.Runtime;

namespace RatingModels.Cli;

/// <summary>
/// Collects a review's garbage early. It is nearly all in arrays with an entry for each row, which the runtime lets grow to several
/// times the live memory. The runtime's own setting against that would hold for every verb, and slow a plain fit.
/// </summary>
internal static class Collector
{
    private const long LeastHeap = 150 << 20, LeastGarbage = 16 << 20;

    // Garbage may come to this share of the live memory, and the gaps between arrays to this share of the heap.
    private const double GarbageShare = 0.05, GapShare = 0.1;

    // A heap of many small objects is slow to collect, so the work has this multiple of each pause to itself.
    private const int RestForPause = 3;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(4);

    /// <summary>Watches the heap until the process ends.</summary>
    public static void Start() => new Thread(Watch) { IsBackground = true, Name = "Collector" }.Start();

    private static void Watch()
    {
        var limit = LeastHeap;
        while (true)
        {
            Thread.Sleep(Interval);
            if (GC.GetTotalMemory(forceFullCollection: false) < limit)
                continue;

            // Small garbage, as of writing a long table, goes more cheaply.
            GC.Collect(0);
            if (GC.GetTotalMemory(forceFullCollection: false) < limit - LeastGarbage / 2)
                continue;
            var before = GC.GetGCMemoryInfo(GCKind.FullBlocking);
            if (before.FragmentedBytes > Math.Max(LeastGarbage, GapShare * before.HeapSizeBytes))
                GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
            GC.Collect();
            var after = GC.GetGCMemoryInfo(GCKind.FullBlocking);

            // The limit never falls, since nothing below it can lower the peak.
            limit = Math.Max(limit, after.PromotedBytes + Math.Max(LeastGarbage, (long)(GarbageShare * after.PromotedBytes)));
            if (!after.Compacted)
                Thread.Sleep(RestForPause * after.PauseDurations[0]);
        }
    }
}
