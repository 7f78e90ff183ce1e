using CsCheck;

namespace RatingModels.Tests;

public class WholePointsTests
{
    [TestCase(2, 3)]
    [TestCase(3, 3)]
    [TestCase(2, 2, 3)]
    public void The_search_matches_trying_every_table(params int[] sizes) => Gen.Int.ForAll(60, seed =>
    {
        // Few cells, so that many of the grids have gaps or aliased levels.
        var grid = Grid.Random(seed, sizes, cells: 3 + (seed & 7));
        var (points, isProven) = WholePoints.Search(grid.Error, new int[sizes.Sum()]);
        var least = EveryTable(sizes, reach: 4).Min(grid.Variance);
        Assert.That(isProven || sizes.Length > 2, "Two factors are only ever aliased in whole multiples.");
        if (isProven)
            Assert.That(grid.Variance(points), Is.AtMost(least + 1e-12));
    });

    [Test]
    public void One_factor_is_solved_without_enumeration() => Gen.Int.ForAll(60, seed =>
    {
        var grid = Grid.Random(seed, [5], cells: 8);
        var points = LocalSearch.Improve(grid.Error, new int[5], default);
        Assert.That(grid.Variance(points), Is.EqualTo(EveryTable([5], reach: 3).Min(grid.Variance)).Within(1e-12));
    });

    [Test]
    public void A_search_that_runs_out_of_budget_says_so_and_leaves_no_level_that_could_move()
    {
        var grid = Grid.Random(1, [150, 40, 10], cells: 2000);
        var (points, isProven) = WholePoints.Search(grid.Error, new int[200], budget: 100_000);
        Assert.That(isProven, Is.False);
        var neighbours = Enumerable.Range(0, 400)
            .Select(move => points.Select((score, level) => score + (level == move / 2 ? move % 2 * 2 - 1 : 0)));
        Assert.That(neighbours.Min(neighbour => grid.Variance([.. neighbour])), Is.GreaterThan(grid.Variance(points)));
    }

    [Test]
    public void The_quadratic_is_the_variance()
    {
        var grid = Grid.Random(2, [2, 3], cells: 20);
        int[] before = [0, 3, 1, -2, 5], after = [1, 1, 4, 0, 2];
        Assert.That(grid.Error.Change(before, after), Is.EqualTo(grid.Variance(after) - grid.Variance(before)).Within(1e-12));
    }

    // Each factor's first level stays at 0, since the base takes up any common shift.
    private static IEnumerable<int[]> EveryTable(int[] sizes, int reach) => sizes.SelectMany(size => Enumerable.Range(0, size)).Aggregate(
        (IEnumerable<int[]>)[[]],
        (tables, level) => tables.SelectMany(
            table => (level == 0 ? [0] : Enumerable.Range(-reach, 2 * reach + 1)).Select(int[] (score) => [.. table, score])));

    private sealed record Grid(Codes[] Factors, double[] Weights, double[] Targets)
    {
        public ErrorVariance Error => new(Factors, Weights, Targets);

        public static Grid Random(int seed, int[] sizes, int cells)
        {
            var random = new Random(seed);
            return new(
                [.. sizes.Select(
                    size => Codes.Of([.. Enumerable.Range(0, cells).Select(cell => cell < size ? cell : random.Next(size))], size))],
                [.. Enumerable.Range(0, cells).Select(_ => Math.Exp(5 * random.NextDouble()))],
                [.. Enumerable.Range(0, cells).Select(_ => 2.5 * random.NextDouble())]);
        }

        public double Variance(int[] points)
        {
            double sum = 0, squares = 0, total = Weights.Sum();
            for (var cell = 0; cell < Weights.Length; cell++)
            {
                var (error, start) = (-Targets[cell], 0);
                foreach (var factor in Factors)
                    (error, start) = (error + points[start + factor[cell]], start + factor.Range);
                (sum, squares) = (sum + Weights[cell] * error, squares + Weights[cell] * error * error);
            }

            return squares / total - Math.Pow(sum / total, 2);
        }
    }
}
