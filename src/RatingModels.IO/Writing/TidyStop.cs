namespace RatingModels.IO;

/// <summary>Marks work, such as the drafting of a file, that must be left to stop by itself, since it has something to clear up.</summary>
internal sealed class TidyStop : IDisposable
{
    private static int open;

    public TidyStop() => Interlocked.Increment(ref open);

    /// <summary>Whether any such work is going on in this process.</summary>
    public static bool IsNeeded => Volatile.Read(ref open) > 0;

    public void Dispose() => Interlocked.Decrement(ref open);
}
