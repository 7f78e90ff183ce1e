namespace RatingModels.Benchmarks;

/// <summary>Whole points for a standing business, by each way of rounding.</summary>
[MemoryDiagnoser]
public class PointsBenchmarks
{
    private Dataset business = null!;
    private PointsSpec spec = null!;

    [Params(3, 6)]
    public int Factors { get; set; }

    [Params(4, 10)]
    public int Levels { get; set; }

    [ParamsAllValues]
    public Rounding Rounding { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var traits = SyntheticPortfolio.Factors(Enumerable.Repeat(Levels, Factors));
        var data = SyntheticPortfolio.Draw(50_000, traits);
        var rates = SyntheticPortfolio.Model(traits, Family.Poisson).Fit(data).Model.Predict(data).Rates;
        business = data.With(Column.OfNumbers("premium", rates.Select(rate => 60 + 1500 * rate)));
        spec = new("premium", [.. traits.Select(trait => trait.Name)]) { Rounding = Rounding };
    }

    [Benchmark]
    public PointsFit Search() => spec.Fit(business);
}
