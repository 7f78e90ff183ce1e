using CsCheck;

namespace RatingModels.Tests;

/// <summary>
/// Holds fits with corners to the conditions for a minimum. The corners are between pairs of levels, so a fit is at one if
/// no set of a term's levels gains by moving up or down together.
/// </summary>
public class AbsolutePenaltyProperties
{
    private const int Rows = 160, Levels = 7;

    private static readonly Kind[] Kinds =
    [
        new(Family.Poisson, Link.Log, mean => mean, mean => mean),
        new(Family.QuasiPoisson, Link.SquareRoot, mean => mean, mean => 2 * Math.Sqrt(mean)),
        new(Family.Gamma, Link.Inverse, mean => mean * mean, mean => -mean * mean),
        new(Family.Gamma, Link.Identity, mean => mean * mean, _ => 1),
        new(Family.Gaussian, Link.Log, _ => 1, mean => mean),
        new(Family.InverseGaussian, Link.Log, mean => mean * mean * mean, mean => mean),
        new(Family.Tweedie(1.5), Link.Log, mean => Math.Pow(mean, 1.5), mean => mean),
        new(Family.QuasiBinomial, Link.ComplementaryLogLog, mean => mean * (1 - mean), mean => -(1 - mean) * Math.Log(1 - mean)),
    ];

    [TestCase("fuse")]
    [TestCase("lasso")]
    [TestCase("smooth")]
    public void No_set_of_levels_gains_by_moving(string function) => Gen.Int.ForAll(96, seed =>
    {
        var random = new Random(seed);
        var kind = Kinds[random.Next(Kinds.Length)];
        var strength = Math.Round(Math.Pow(10, (3 * random.NextDouble()) - 2), 3);
        var direction = random.Next(-1, 2);
        var isFixed = kind.Link == Link.Log && random.Next(2) == 0;
        int[] levels = [.. Enumerable.Range(0, Rows).Select(row => row < Levels ? row : random.Next(Levels))];
        var effects = RowArrays.Make(Levels, _ => 0.2 + (0.3 * random.NextDouble()));
        var hasZeros = kind.Family.Range == ResponseRange.NonNegative && kind.Link == Link.Log;
        var response = RowArrays.Make(Rows, row => hasZeros && levels[row] == 6 ? 0 : effects[levels[row]] * (0.5 + random.NextDouble()));
        var weights = RowArrays.Make(Rows, _ => 1 + random.Next(4));
        var data = new Dataset(
        [
            Column.OfNumbers("y", response), Column.OfNumbers("w", weights), Column.OfNumbers("a", levels.Select(level => (double)level)),
            Column.OfNumbers("x", RowArrays.Make(Rows, row => levels[row] + (9 * random.NextDouble()))),
        ]);
        var order = function == "smooth" ? ", order = 1" : "";
        var spec = new ModelSpec(FormattableString.Invariant($"y ~ {function}(factor(a){order}, strength = {strength}) + x"), kind.Family)
        {
            Link = kind.Link,
            Weight = "w",
            Base = BaseLevels.Parse("a=1"),
            Rising = direction > 0 ? ["a"] : [],
            Falling = direction < 0 ? ["a"] : [],
            Fixed = isFixed ? [new("a", "4", Math.Pow(1.1, direction))] : [],
        };
        var fit = spec.Fit(data);

        var name = $"seed {seed}, {spec.Formula}, {kind.Family}, {kind.Link}, direction {direction}";
        double[] found = [.. fit.Coefficients.Where(level => level.Term == "a").Take(Levels).Select(level => level.Estimate!.Value)];
        var slopes = new double[Levels];
        foreach (var (row, mean) in fit.RowRates.Index())
            slopes[levels[row]] -= 2 * weights[row] * (response[row] - mean) * kind.Slope(mean) / kind.Variance(mean);
        var upward = kind.Link == Link.Inverse ? -direction : direction;
        bool IsInOrder(double[] values) => values.Zip(values.Skip(1)).All(pair => upward * (pair.Second - pair.First) >= 0);
        Assert.That(fit.Converged && IsInOrder(found), name);
        Assert.That(slopes.Sum(), Is.Zero.Within(1e-5), name);
        var held = isFixed ? 0b10010 : 0b10;
        foreach (var set in Enumerable.Range(1, (1 << Levels) - 1).Where(set => (set & held) == 0))
        {
            foreach (var step in (double[])[1e-8, -1e-8])
            {
                var move = RowArrays.Make(Levels, level => ((set >> level) & 1) * step);
                var moved = RowArrays.Make(Levels, level => found[level] + move[level]);
                var change = Dense.Dot(slopes, move) + (strength * (Penalty(function, moved) - Penalty(function, found)));
                Assert.That(!IsInOrder(moved) || change / Math.Abs(step) > -1e-5, $"{name}: set {set} gains {change / step}");
            }
        }
    });

    private static double Penalty(string function, double[] values) => function switch
    {
        "lasso" => values.Min(centre => values.Sum(value => Math.Abs(value - centre))),
        "fuse" => values.Zip(values.Skip(1), (first, next) => Math.Abs(next - first)).Sum(),
        _ => values.Zip(values.Skip(1), (first, next) => (next - first) * (next - first)).Sum(),
    };

    private sealed record Kind(Family Family, Link Link, Func<double, double> Variance, Func<double, double> Slope);
}
