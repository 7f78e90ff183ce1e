using System.Diagnostics;

namespace RatingModels.Benchmarks;

internal static class Timing
{
    /// <summary>The seconds of the quickest run, of at least three and as many as fit in the time.</summary>
    public static double Best(Action work, double seconds = 2)
    {
        var (best, clock) = (double.PositiveInfinity, Stopwatch.StartNew());
        for (var run = 0; run < 3 || clock.Elapsed.TotalSeconds < seconds; run++)
        {
            var start = clock.Elapsed;
            work();
            best = Math.Min(best, (clock.Elapsed - start).TotalSeconds);
        }

        return best;
    }

    /// <summary>A ratio of times means nothing unless both sides find the same fit.</summary>
    public static bool Agree(string what, double ours, double theirs)
    {
        var agree = Math.Abs(ours / theirs - 1) <= 1e-6;
        if (!agree)
            Console.Error.WriteLine(Invariant($"FAILED: {what} has a deviance of {theirs}, but ours is {ours}."));
        return agree;
    }
}
