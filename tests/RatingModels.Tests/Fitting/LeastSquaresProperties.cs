using CsCheck;

namespace RatingModels.Tests;

public class LeastSquaresProperties
{
    private static readonly string[] Factors = ["a", "b", "c"];
    private static readonly string[] AllTerms = [.. Factors, "a:b", "a:c", "b:c", "a:b:c"];
    private static readonly DenseIrls Squares = new(DenseFamily.Gaussian, DenseLink.Identity);
    private static readonly Gen<Random> Seeds = Gen.Int[0, 1_000_000].Select(seed => new Random(seed));

    [Test]
    public void Owls_is_wls_when_the_weights_factorise() => Seeds.ForAll(20, random =>
    {
        var whole = Grid(random);
        var grid = whole.Where(row => whole["d"].Text(row) == "d0");
        var weightOf = new Dictionary<string, double>();
        double Weight(string level) => weightOf.TryGetValue(level, out var weight) ? weight : weightOf[level] = random.Next(1, 20);
        grid = grid.With(Column.OfNumbers("n", Enumerable.Range(0, grid.RowCount)
            .Select(row => Factors.Aggregate(1.0, (product, factor) => product * Weight(grid[factor].Text(row))))));
        var spec = new ModelSpec("y ~ a * b + c", random.Next(2) == 0 ? Family.Gaussian : Family.Gamma) { Weight = "n" };
        var (owls, wls) = ((spec with { Method = Method.Owls }).Fit(grid), (spec with { Method = Method.Wls }).Fit(grid));
        static IEnumerable<double?> Figures(ModelFit fit) => fit.Coefficients.SelectMany(row => new[] { row.Estimate, row.StandardError });
        Assert.That(Figures(owls), Is.EqualTo(Figures(wls)).Within(1e-8));
        Assert.That(owls.ProductWeights!.Explained, Is.EqualTo(1).Within(1e-10));
    });

    [Test]
    public void Each_method_is_dense_least_squares_with_its_weights(
        [Values(Method.Owls, Method.Wls)] Method method, [Values] bool isFull) => Seeds.ForAll(30, random =>
    {
        var whole = Grid(random);
        var grid = isFull ? whole : whole.Where(row => row != 5);
        var family = random.GetItems([Family.Binomial, Family.Poisson, Family.Gamma, Family.Gaussian], 1)[0];

        // A fourth factor leaves degrees of freedom after the three-way interaction.
        string[] terms = ["d", .. AllTerms[..random.Next(3, 8)]];
        var bases = Factors.ToDictionary(factor => factor, factor => $"{factor}{random.Next(2)}");
        var fit = new ModelSpec($"y ~ {string.Join('+', terms)}", family)
        {
            Exposure = "n",
            Method = method,
            Base = bases.Aggregate(BaseLevels.First, (levels, pair) => levels.With(pair.Key, pair.Value)),
        }.Fit(grid);

        var cells = grid["y"].Numbers().Zip(grid["n"].Numbers(), (c, n) => Transform(family, c, n)).ToList();
        double[] exact = [.. cells.Select(cell => cell.Weight)];
        var weights = method == Method.Wls ? exact : ProductWeights(grid, exact);
        var expected = Squares.Fit(RandomModel.Design(grid, terms, bases.GetValueOrDefault), [.. cells.Select(cell => cell.Z)], weights);
        RandomModel.AssertSame(fit, expected, $"{fit.Spec.Formula}; {family}");
        Assert.That(fit.Warnings.Any(warning => warning.Code == "empty-cells"), Is.EqualTo(method == Method.Owls && !isFull));
    });

    private static (double Z, double Weight) Transform(Family family, double c, double n) => family.Name switch
    {
        "binomial" => (Math.Log(c + 0.5) - Math.Log(n - c + 0.5), n / (n + 1) * (c + 1) / (n + 2) * (n - c + 1)),
        "poisson" => (Math.Log(c + 0.5) - Math.Log(n), c + 0.5),
        "gamma" => (Math.Log(c / n), n),
        _ => (c / n, n),
    };

    private static double[] ProductWeights(Dataset grid, double[] exact) => Array.ConvertAll(
        Squares.Fit(RandomModel.Design(grid, [.. Factors, "d"]), Array.ConvertAll(exact, Math.Log), [.. exact.Select(_ => 1.0)]).Means,
        Math.Exp);

    private static Dataset Grid(Random random)
    {
        var (first, second, third) = (random.Next(2, 5), random.Next(2, 4), random.Next(2, 4));
        var cells = Enumerable.Range(0, first * second * third * 2).ToArray();
        random.Shuffle(cells);
        Column Factor(string name, int stride, int levels) => Column.OfText(name, cells.Select(cell => $"{name}{cell / stride % levels}"));
        return new Dataset(
            Factor("a", 2, first), Factor("b", 2 * first, second), Factor("c", 2 * first * second, third), Factor("d", 1, 2),
            Column.OfNumbers("n", cells.Select(_ => (double)random.Next(40, 400))),
            Column.OfNumbers("y", cells.Select(_ => (double)random.Next(1, 40))));
    }
}
