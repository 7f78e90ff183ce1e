using MathNet.Numerics.LinearAlgebra;

namespace RatingModels.Tests;

internal sealed class CholeskyTests
{
    public enum Coupling { None, Chain, SecondDifferences, Star, Grid, Tangle }

    [Test]
    public void Solutions_and_variances_match_a_dense_inverse(
        [Values] Coupling coupling, [Values(0, 3, 41, 107)] int others, [Values(2, 121)] int levels)
    {
        var random = new Random(levels + others);
        var contrasts = Contrasts(coupling, levels, random);
        var (gram, matrix) = Both(levels, others, [.. Observations(levels, others, random), .. contrasts]);
        var inverse = matrix.Inverse();
        var vector = Vector<double>.Build.Dense(gram.Count, _ => random.NextDouble());
        var factor = new Cholesky(gram);

        Assert.That(factor.Skipped, Is.Empty);
        Assert.That(factor.Solve([.. vector]), Is.EqualTo((inverse * vector).ToArray()).Within(1e-9));
        var singles = Enumerable.Range(0, gram.Count).Select(parameter => new[] { (parameter, 1.0) });
        var scattered = Enumerable.Range(1, 20)
            .Select(size => Enumerable.Range(0, size).Select(_ => (random.Next(gram.Count), random.NextDouble() - 0.5)).ToArray());
        foreach ((int At, double Weight)[] parts in contrasts.Concat(singles).Concat(scattered))
        {
            var expected = parts.Sum(first => parts.Sum(second => first.Weight * second.Weight * inverse[first.At, second.At]));
            Assert.That(factor.InverseForm(parts), Is.EqualTo(expected).Within(1e-10));
        }
    }

    [Test]
    public void The_later_of_dependent_columns_is_skipped_in_any_block()
    {
        const int Levels = 5, Others = 150;
        int[] repeats = [20, 77, 85, 154];
        var observations = Observations(Levels, Others, new Random(1)).ConvertAll(row => row
            .Where(part => !repeats.Contains(part.At))
            .SelectMany(part => repeats.Where(repeat => part.At == repeat - 1 || part.At == repeat % 9)
                .Select(repeat => (repeat, part.Weight)).Append(part))
            .ToArray());
        var (gram, matrix) = Both(Levels, Others, observations);
        var factor = new Cholesky(gram, relative: 1e-11);

        Assert.That(factor.Skipped, Is.EqualTo(repeats));
        foreach (var repeat in repeats)
        {
            var expected = new double[gram.Count];
            expected[repeat] = 1;
            expected[repeat - 1] = expected[repeat % 9] = -1;
            Assert.That(factor.NullVector(repeat), Is.EqualTo(expected).Within(1e-10));
            Assert.That(factor.InverseForm([(repeat, 1)]), Is.Zero);
        }
        var reachable = matrix.RowSums();
        Assert.That((matrix * Vector<double>.Build.Dense(factor.Solve([.. reachable]))).ToArray(),
            Is.EqualTo(reachable.ToArray()).Within(1e-9));
    }

    [Test]
    public void Each_island_without_data_has_a_null_vector()
    {
        int[][] islands = [[0, 2, 4, 6], [1, 5], [3]];
        var (gram, _) = Both(7, 0, [Step(0, 2), Step(2, 4), Step(4, 6), Step(6, 0), Step(1, 5)]);
        var factor = new Cholesky(gram, relative: 1e-9);

        var expected = islands.Select(island => Enumerable.Range(0, 7).Select(level => island.Contains(level) ? 1.0 : 0));
        var found = factor.Skipped.Select(skipped => factor.NullVector(skipped).Select(entry => Math.Round(entry, 12)));
        Assert.That(found, Is.EquivalentTo(expected));
    }

    [Test]
    public void Threads_change_no_bit()
    {
        double[] Figures(int threads)
        {
            var random = new Random(2);
            var workers = new Workers { Threads = threads };
            var gram = new Gram(80, 620, workers.Run);
            for (var row = 0; row < gram.Count; row++)
            {
                gram.Add(row, row, gram.Count);
                for (var column = 0; column < row && row >= 80; column++)
                    gram.Add(row, column, random.NextDouble());
            }
            var factor = new Cholesky(gram);
            var variances = new double[gram.Count];
            workers.Run(gram.Count, parameter => variances[parameter] = factor.InverseForm([(parameter, 1)]));
            return [.. variances, .. factor.Solve(variances)];
        }

        Assert.That(Figures(3), Is.EqualTo(Figures(1)));
    }

    // The eigenvalues of a grid's Laplacian are the sums of two chains', 4 sin²(πk / 2n).
    [Test]
    public void Thirty_thousand_places_on_a_grid_have_the_trace_that_their_eigenvalues_give()
    {
        const int Width = 200, Height = 150, Places = Width * Height;
        const double Information = 0.05;
        var edges = Grid(Places, Width);
        var gram = new Gram(Places, 0);
        edges.ForEach(edge => AddSquare(gram, edge));
        for (var place = 0; place < Places; place++)
            gram.Add(place, place, Information);
        var factor = new Cholesky(gram);

        static IEnumerable<double> Chain(int size) =>
            Enumerable.Range(0, size).Select(wave => 4 * Math.Pow(Math.Sin(Math.PI * wave / (2 * size)), 2));
        var degrees = Chain(Width).Sum(across => Chain(Height).Sum(down => Information / (Information + across + down)));
        Assert.That(Information * Enumerable.Range(0, Places).Sum(place => factor.InverseForm([(place, 1)])),
            Is.EqualTo(degrees).Within(1e-7));
        Assert.That(Places - edges.Sum(edge => factor.InverseForm(edge)), Is.EqualTo(degrees).Within(1e-7));
        Assert.That(factor.Solve(RowArrays.Filled(Places, Information)), Is.All.EqualTo(1).Within(1e-10));
        Assert.That(gram.Pattern().Entries, Is.LessThan(Places * Height / 3), "a third of the band that taking them in order would fill");
    }

    [Test]
    public void Every_entry_is_visited_once()
    {
        var random = new Random(3);
        var (gram, matrix) = Both(9, 4, [.. Observations(9, 4, random), .. Contrasts(Coupling.SecondDifferences, 9, random)]);
        var visited = new double[gram.Count, gram.Count];
        gram.ForEach((first, second, value) => visited[second, first] = visited[first, second] += value);
        Assert.That(visited, Is.EqualTo(matrix.ToArray()).Within(1e-12));
    }

    [Test]
    public void A_star_fills_nothing_in()
    {
        var pattern = new SparsePattern(30_000, [.. Enumerable.Range(1, 29_999).Select(level => (0, level))]);
        Assert.That(pattern.Entries, Is.EqualTo(30_000 + 29_999));
    }

    private static (int At, double Weight)[] Step(int from, int to) => [(from, -1), (to, 1)];

    private static List<(int At, double Weight)[]> Grid(int places, int width) =>
    [
        .. Enumerable.Range(0, places).Where(place => place % width > 0).Select(place => Step(place - 1, place)),
        .. Enumerable.Range(0, places).Skip(width).Select(place => Step(place - width, place)),
    ];

    private static List<(int At, double Weight)[]> Contrasts(Coupling coupling, int levels, Random random) => coupling switch
    {
        Coupling.Chain => Grid(levels, levels),
        Coupling.SecondDifferences => [.. Enumerable.Range(0, levels - 2).Select(at => new[] { (at, 1.0), (at + 1, -2), (at + 2, 1) })],
        Coupling.Star => [.. Grid(levels, levels), .. Enumerable.Range(1, levels - 1).Select(level => Step(0, level))],
        Coupling.Grid => Grid(levels, 11),
        Coupling.Tangle => [.. Enumerable.Range(0, 2 * levels).Select(_ => Step(random.Next(levels), random.Next(levels)))],
        _ => [],
    };

    // Each has one level, and numbers in a few of the other columns.
    private static List<(int At, double Weight)[]> Observations(int levels, int others, Random random) =>
    [
        .. Enumerable.Range(0, 3 * (levels + others)).Select(row => Enumerable.Range(levels, others)
            .Where(_ => random.Next(others) < 8).Select(column => (column, random.NextDouble() - 0.5)).Append((row % levels, 1)).ToArray()),
    ];

    private static (Gram Gram, Matrix<double> Matrix) Both(int levels, int others, List<(int At, double Weight)[]> rows)
    {
        var gram = new Gram(levels, others);
        var matrix = Matrix<double>.Build.Dense(gram.Count, gram.Count);
        foreach (var row in rows)
        {
            AddSquare(gram, row);
            foreach (var (first, second) in row.SelectMany(_ => row, (first, second) => (first, second)))
                matrix[first.At, second.At] += first.Weight * second.Weight;
        }
        return (gram.Copy(), matrix);
    }

    private static void AddSquare(Gram gram, (int At, double Weight)[] row)
    {
        foreach (var first in row)
        {
            foreach (var second in row.Where(second => second.At <= first.At))
                gram.Add(first.At, second.At, first.Weight * second.Weight);
        }
    }
}
