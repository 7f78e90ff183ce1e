using static RatingModels.Tests.SyntheticPortfolio;

namespace RatingModels.Benchmarks;

/// <summary>One frequency model by each method, from policy rows in memory to estimates with standard errors.</summary>
[MemoryDiagnoser]
public class MethodBenchmarks
{
    private static readonly Trait[] Traits = Factors(3, 4, 8, 15);
    private Dataset data = null!;

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [ParamsAllValues]
    public Method Method { get; set; }

    // Seal's method is for proportions, so here a policy is one trial and has a claim or not.
    [GlobalSetup]
    public void Setup()
    {
        data = Draw(Rows, Traits);
        if (Method == Method.Seal)
            data = FamilyBenchmarks.AsTrials(data);
    }

    [Benchmark]
    public ModelFit Fit() => (Model(Traits, Method == Method.Seal ? Family.Binomial : Family.Poisson) with { Method = Method }).Fit(data);
}

/// <summary>Each family, on rows that do not reduce to cells.</summary>
[MemoryDiagnoser]
public class FamilyBenchmarks
{
    private static readonly Trait[] Traits = [.. Factors(3, 4, 8, 15), Value];
    private Dataset data = null!;
    private ModelSpec spec = null!;

    public static IEnumerable<Family> Families => [.. Family.All.Where(family => family.Name != "tweedie"), Family.Tweedie(1.5)];

    [ParamsSource(nameof(Families))]
    public Family Family { get; set; } = Family.Poisson;

    [GlobalSetup]
    public void Setup()
    {
        (data, spec) = (Draw(200_000, Traits), Model(Traits, Family));
        if (Family.Range == ResponseRange.Proportion)
            data = AsTrials(data);
        else if (Family == Family.Gamma || Family == Family.InverseGaussian)
            (data, spec) = (data.With(Column.OfNumbers("loss", data["loss"].Numbers().Select(loss => loss + 100))), Cost());
    }

    [Benchmark]
    public ModelFit Fit() => spec.Fit(data);

    internal static Dataset AsTrials(Dataset data) => data
        .With(Column.OfNumbers("claims", data["claims"].Numbers().Select(claims => Math.Min(claims, 1))))
        .With(Column.OfNumbers("exposure", Enumerable.Repeat(1.0, data.RowCount)));

    private ModelSpec Cost() => new($"loss ~ {Terms(Traits)}", Family);
}

/// <summary>A Poisson fit and what follows it, as the portfolio and the machine grow.</summary>
[MemoryDiagnoser]
public class SizeBenchmarks
{
    private Dataset data = null!;
    private ModelFit fit = null!;

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [Params(4, 16)]
    public int Factors { get; set; }

    [Params(5, 50)]
    public int Levels { get; set; }

    [Params(1, 2)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Trait[] traits = [.. SyntheticPortfolio.Factors(Enumerable.Repeat(Levels, Factors)), Value];
        data = Draw(Rows, traits);
        fit = Model(traits, Family.Poisson).Fit(data, new Workers { Threads = Threads });
    }

    [Benchmark]
    public ModelFit Fit() => fit.Spec.Fit(data, fit.Data.Workers);

    [Benchmark]
    public DevianceTable Sequential() => fit.AnalysisOfDeviance();

    [Benchmark]
    public DevianceTable DropOne() => fit.AnalysisOfDeviance(AnovaType.Drop);

    [Benchmark]
    public Prediction Score() => fit.Model.Predict(data);
}
