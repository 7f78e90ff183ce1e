using System.Numerics;
using System.Runtime.InteropServices;

namespace RatingModels.Benchmarks;

/// <summary>Sets each sweep of an iteration beside the time in which memory could deliver its columns once.</summary>
internal static class Bandwidth
{
    public static void Measure(Workload workload)
    {
        var (pass, rate) = (new Pass(workload.Spec.Fit(workload.Data)), BytesPerSecond());
        void Sweep(string name, int columns, Action sweep)
        {
            var bytes = pass.RowBytes + columns * sizeof(double);
            var (seconds, least) = (Timing.Best(sweep, seconds: 0.5), (double)bytes * pass.Rows / rate);
            Table.Row(Invariant($"`{workload.Name}`, pass for {name} ({bytes} bytes a row)"), seconds,
                Invariant($"memory at {rate / 1e9:F1} GB/s"), least, Invariant($"{seconds / least:F1} × the time"));
        }

        // The first reads the response and the weight and writes the score and the information; the others read one of those.
        Sweep("the deviance", 4, () => pass.Deviance());
        Sweep("the scores", 1, () => pass.Scores());
        Sweep("the cross-tables", 1, () => pass.CrossTables());
    }

    // Every core sums its share of a gigabyte, which no cache holds.
    private static double BytesPerSecond()
    {
        var cores = Environment.ProcessorCount;
        var shares = Enumerable.Range(0, cores).Select(_ => Enumerable.Repeat(1L, (1 << 27) / cores).ToArray()).ToArray();
        var sums = new long[cores];
        return (1 << 30) / Timing.Best(() => Parallel.For(0, cores, core => sums[core] = Sum(shares[core])), seconds: 1);
    }

    private static long Sum(long[] values)
    {
        var sum = Vector<long>.Zero;
        foreach (var vector in MemoryMarshal.Cast<long, Vector<long>>(values.AsSpan()))
            sum += vector;
        return Vector.Sum(sum);
    }
}
