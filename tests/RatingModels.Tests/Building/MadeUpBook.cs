using RatingModels.Studies;

namespace RatingModels.Tests;

/// <summary>
/// Policies whose claims depend on age, density and make, and for the young on power, and whose costs depend on value alone.
/// With no signal they depend on nothing.
/// </summary>
internal sealed class MadeUpBook
{
    private readonly Draws draws;
    private readonly int rows;

    public MadeUpBook(int rows = 12_000, int seed = 1, double signal = 1)
    {
        this.rows = rows;
        draws = new(seed);
        var age = Each(_ => 18 + draws.Below(60));
        var density = Each(_ => Math.Round(300 * draws.Lognormal(1.2), 1));
        var power = Each(_ => 4 + draws.Below(8));
        var value = Each(_ => 100 * Math.Round(150 * draws.Lognormal(0.5)));
        var make = Each(_ => draws.Below(8));
        Years = Each(_ => 0.2 + (0.8 * draws.Uniform()));
        double Effect(int row) => (0.9 * Math.Exp((18 - age[row]) / 10)) + (0.2 * Math.Log(density[row] / 300))
            + (make[row] % 3 == 0 ? 0.5 : 0) + (age[row] < 35 ? 0.25 * (power[row] - 7.5) : 0);
        Claims = Each(row => Poisson(0.25 * Years[row] * Math.Exp(signal * Effect(row))));
        Costs = Each(row => Enumerable.Range(0, (int)Claims[row])
            .Sum(_ => 1000 * Math.Pow(value[row] / 15_000, 0.7 * signal) * draws.Lognormal(0.9)));
        Table = new(
            Column.OfNumbers("claims", Claims), Column.OfNumbers("years", Years), Column.OfNumbers("cost", Costs),
            Column.OfNumbers("age", age), Column.OfNumbers("density", density), Column.OfNumbers("power", power),
            Column.OfNumbers("value", value), Column.OfText("make", make.Select(code => $"M{code}")),
            Column.OfText("colour", Each(_ => draws.Below(12)).Select(code => $"C{code}")));
    }

    public static BuildSpec Frequency { get; } = new("claims", Family.Poisson) { Exposure = "years" };

    public Dataset Table { get; }

    public double[] Years { get; }

    public double[] Claims { get; }

    public double[] Costs { get; }

    public double[] Each(Func<int, double> valueOf) => RowArrays.Make(rows, valueOf);

    public double Poisson(double mean)
    {
        var count = 0;
        for (var at = draws.Exponential(); at < mean; at += draws.Exponential())
            count++;
        return count;
    }
}
