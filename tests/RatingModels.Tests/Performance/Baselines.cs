namespace RatingModels.Tests;

/// <summary>What a calculation costs, by measures that do not depend on the clock. A pass over cells is a fraction of a pass.</summary>
internal sealed record Effort(int Iterations, double Passes, long Bytes)
{
    /// <summary>The measures that are worse than the baseline's. Allocations vary a little with the runtime and the build.</summary>
    public IEnumerable<string> Excesses(Effort baseline)
    {
        if (Iterations > baseline.Iterations)
            yield return nameof(Iterations);
        if (Passes > baseline.Passes)
            yield return nameof(Passes);
        if (Bytes > 1.05 * baseline.Bytes)
            yield return nameof(Bytes);
    }
}

/// <summary>The kernel's own past measurements, which it must not fall behind. Tighten them when it improves.</summary>
internal static class Baselines
{
    /// <summary>How many times as fast as the dense IRLS a fit is, on one thread.</summary>
    public const double Yardstick = 130;

    /// <summary>The same for a whole review of as many policies, with its report and workbook.</summary>
    public const double ReviewYardstick = 2;

    public static IReadOnlyDictionary<string, Effort> Efforts { get; } = new Dictionary<string, Effort>
    {
        ["poisson on cells"] = new(5, 0.046, 1_254_000),
        ["poisson on rows"] = new(6, 22, 4_791_000),
        ["tweedie with a large factor"] = new(4, 18, 4_711_000),
        ["wls"] = new(2, 0.029, 1_142_000),
        ["drop-one table"] = new(6, 106, 13_559_000),
    };

    /// <summary>Half the baseline leaves room for another processor and a busy machine.</summary>
    public static bool MeetsYardstick(double ratio, double baseline = Yardstick) => ratio >= baseline / 2;
}
