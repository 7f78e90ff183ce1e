using static RatingModels.Tests.SyntheticPortfolio;

namespace RatingModels.Benchmarks;

/// <summary>The parts of one iteration of a Tweedie fit.</summary>
[MemoryDiagnoser]
public class PassBenchmarks
{
    private Pass pass = null!;

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [Params(20, 1000)]
    public int Levels { get; set; }

    [Params(1, 2)]
    public int Threads { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Trait[] traits = [.. Factors(2, 3, 4, 6, 8, 12, 20, Levels), Value];
        pass = new(Model(traits, Family.Tweedie(1.5)).Fit(Draw(Rows, traits), new Workers { Threads = Threads }));
    }

    [Benchmark]
    public double Deviance() => pass.Deviance();

    [Benchmark]
    public double[] Scores() => pass.Scores();

    [Benchmark]
    public object CrossTables() => pass.CrossTables();

    [Benchmark]
    public object CrossTablesAndCholesky() => new Cholesky(pass.CrossTables());
}
