using BenchmarkDotNet.Attributes;
using RatingModels.Tests;

namespace RatingModels.Benchmarks;

/// <summary>One frequency model by each method, from policy rows in memory to estimates with standard errors.</summary>
[MemoryDiagnoser]
public class FittingBenchmarks
{
    private Dataset data = null!;
    private DenseColumn[] design = [];
    private double[] rates = [];
    private double[] years = [];

    [Params(10_000, 100_000)]
    public int Policies { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var portfolio = new SyntheticPortfolio(Policies);
        data = portfolio.ToDataset();
        years = portfolio.Years;
        rates = [.. portfolio.Claims.Zip(years, (claims, exposure) => claims / exposure)];
        design = [.. DenseColumn.Intercept(Policies), .. portfolio.Factors.SelectMany(term => DenseColumn.Factor(term.Name, term.Labels))];
    }

    /// <summary>A ratio of times means nothing unless both sides find the same fit.</summary>
    [GlobalCleanup(Target = nameof(Dense))]
    public void CheckAgreement()
    {
        var (dense, kernel) = (Dense(), SyntheticPortfolio.Frequency.Fit(data).Deviance);
        if (!(Math.Abs(kernel / dense - 1 ?? double.NaN) <= 1e-8))
            throw new InvalidOperationException(FormattableString.Invariant($"The deviance is {dense} when dense, but {kernel} by IRLS."));
    }

    [Benchmark(Baseline = true)]
    public double Dense() => new DenseIrls(DenseFamily.Poisson, DenseLink.Log).Fit(design, rates, years).Deviance;

    [Benchmark]
    public IReadOnlyList<Coefficient> Irls() => Fit(Method.Irls);

    [Benchmark]
    public IReadOnlyList<Coefficient> Wls() => Fit(Method.Wls);

    [Benchmark]
    public IReadOnlyList<Coefficient> Owls() => Fit(Method.Owls);

    private IReadOnlyList<Coefficient> Fit(Method method) => (SyntheticPortfolio.Frequency with { Method = method }).Fit(data).Coefficients;
}
