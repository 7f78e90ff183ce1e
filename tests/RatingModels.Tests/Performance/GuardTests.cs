using static RatingModels.Tests.SyntheticPortfolio;

namespace RatingModels.Tests;

public class GuardTests
{
    private const int Policies = 40_000;

    private static readonly Trait[] Small = Factors(3, 4, 8);
    private static readonly Trait[] All = [.. Factors(3, 4, 8, 12, 150), Value];
    private static readonly Dataset Data = Draw(Policies, All);

    private static IEnumerable<string> Workloads => Baselines.Efforts.Keys;

    [TestCaseSource(nameof(Workloads))]
    public void The_kernel_works_no_harder_than_its_baseline(string workload)
    {
        // The first run fills the caches and the thread's scratch space.
        Measure(workload);
        var (effort, baseline) = (Measure(workload), Baselines.Efforts[workload]);
        Assert.That(effort.Passes, Is.Positive, "The passes are no longer counted.");
        Assert.That(effort.Excesses(baseline), Is.Empty, $"{workload}: {effort}, against {baseline}");
    }

    [TestCase(6, 20, 1000, "Iterations")]
    [TestCase(5, 20.1, 1000, "Passes")]
    [TestCase(5, 20, 1051, "Bytes")]
    [TestCase(5, 20, 1049, "")]
    [TestCase(4, 19, 500, "")]
    public void Each_measure_fails_by_itself(int iterations, double passes, long bytes, string expected) =>
        Assert.That(string.Concat(new Effort(iterations, passes, bytes).Excesses(new Effort(5, 20, 1000))), Is.EqualTo(expected));

    [TestCase(1, true)]
    [TestCase(0.6, true)]
    [TestCase(0.4, false)]
    [TestCase(double.NaN, false)]
    public void The_yardstick_fails_well_below_its_baseline(double share, bool expected) =>
        Assert.That(Baselines.MeetsYardstick(share * Baselines.Yardstick), Is.EqualTo(expected));

    private static Effort Measure(string workload)
    {
        var spec = workload switch
        {
            "poisson on cells" => Model(Small, Family.Poisson),
            "tweedie with a large factor" => Model(All, Family.Tweedie(1.5)),
            "wls" => Model(Small, Family.Poisson) with { Method = Method.Wls },
            _ => Model(All, Family.Poisson),
        };
        var (counter, before) = (new PassCounter(), GC.GetAllocatedBytesForCurrentThread());
        var fit = spec.Fit(Data, new Workers { Threads = 1, Passes = counter });
        var converged = workload == "drop-one table" ? fit.AnalysisOfDeviance(AnovaType.Drop).Converged : fit.Converged;
        var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That(converged, Is.True);
        return new(fit.Iterations, Math.Round((double)counter.Rows / Policies, 3), bytes);
    }
}
