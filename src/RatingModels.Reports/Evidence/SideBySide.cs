namespace RatingModels.Reports;

/// <summary>Makes two parts of the results at once, since much of each is work for one thread. More would only add to the memory.</summary>
internal static class SideBySide
{
    /// <summary>Each part may use all the threads itself, so where those are limited the parts take turns.</summary>
    public static void Run(Workers workers, Action first, Action second) =>
        workers.Run(small: workers.Threads < Environment.ProcessorCount, first, second);
}
