using System.Runtime.CompilerServices;
using RatingModels.Cli;

namespace RatingModels.Tests;

[NonParallelizable]
internal sealed class CollectorTests
{
    private const int Size = 40 << 20;

    [Test]
    public void A_heap_above_the_limit_loses_its_garbage_and_the_limit_then_makes_room_for_what_is_live()
    {
        var live = new byte[Size];
        var garbage = OldGarbage();
        using var collector = new Collector(leastHeap: Size);
        Assert.That(() => collector.Limit, Is.GreaterThan(Size).After(60_000, 10));
        Assert.That(garbage.IsAlive, Is.False);
        GC.KeepAlive(live);
    }

    // Only a full collection frees a large array.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference OldGarbage() => new(new byte[Size]);
}
