using CsCheck;
using static RatingModels.Tests.CouttsPointsTests;

namespace RatingModels.Tests;

public class ConstraintTests
{
    private static readonly PointsSpec Spec = CouttsPointsTests.Spec;

    // Every table of three levels with points from 0 to 9.
    private static readonly int[][] Triples =
        [.. Enumerable.Range(0, 1000).Select(n => new[] { n / 100, n / 10 % 10, n % 10 }).Where(table => table.Min() == 0)];

    [Test]
    public void The_search_matches_trying_every_table() => Gen.Int.ForAll(120, seed =>
    {
        var random = new Random(seed);
        double[] Draw(double from, double to) => [.. Enumerable.Range(0, 9).Select(_ => from + (to - from) * random.NextDouble())];
        var (logs, weights) = (Draw(10, 14), Draw(0.05, 1));
        var today = new[] { random.GetItems(Triples, 1)[0], random.GetItems(Triples, 1)[0] }
            .Select(table => Array.ConvertAll(table, points => points / 2)).ToArray();
        var spec = new PointsSpec("p", "a", "b")
        {
            Weight = "w",
            Step = 2,
            Pinned = [.. Enumerable.Range(0, random.Next(3)).Select(_ =>
                new PinnedPoints($"{"ab"[random.Next(2)]}", $"{random.Next(3)}", random.Next(4)))],
            Rising = random.Next(2) == 0 ? ["a"] : [],
            Falling = random.Next(3) == 0 ? ["b"] : [],
        };
        var charged = Grid(RowArrays.Make(9, cell => 10 + today[0][cell / 3] + today[1][cell % 3]), weights);
        if (random.Next(2) == 0)
            spec = spec with { Within = new(new PointsSpec("p", "a", "b") { Step = 2 }.Fit(charged).Tariff, random.Next(3)) };

        bool Keeps(double[] points, int table) =>
            points.Min() == 0
            && spec.Pinned.All(pin => pin.Factor[0] - 'a' != table || Math.Abs(points[pin.Level[0] - '0'] - pin.Points) < 1e-8)
            && (table == 1 || spec.Rising.Count == 0 || points.Zip(points.Skip(1)).All(pair => pair.First <= pair.Second + 1e-8))
            && (table == 0 || spec.Falling.Count == 0 || points.Zip(points.Skip(1)).All(pair => pair.First >= pair.Second - 1e-8))
            && (spec.Within is null
                || points.Zip(today[table]).All(pair => Math.Abs(pair.First - pair.Second) <= spec.Within.Points + 1e-8));
        List<double[]> Allowed(int table) => [.. Triples.Select(ErrorVariance.Real).Where(points => Keeps(points, table))];
        double Error(double[] a, double[] b)
        {
            var (sum, squares, total) = (0.0, 0.0, weights.Sum());
            for (var cell = 0; cell < 9; cell++)
            {
                var error = a[cell / 3] + b[cell % 3] - logs[cell];
                (sum, squares) = (sum + weights[cell] * error, squares + weights[cell] * error * error);
            }

            return Math.Log(2) * Math.Sqrt(squares / total - Math.Pow(sum / total, 2));
        }

        var (first, second) = (Allowed(0), Allowed(1));
        if (first.Count * second.Count == 0)
        {
            Assert.That(() => spec.Fit(Grid(logs, weights)), Throws.TypeOf<RefusalException>().With.Message.Contains("cannot"));
            return;
        }

        var fit = spec.Fit(Grid(logs, weights));
        var nearest = (spec with { Rounding = Rounding.Nearest, Method = Method.Owls }).Fit(Grid(logs, weights));
        Assert.That(fit.RmsLogError, Is.EqualTo(first.Min(a => second.Min(b => Error(a, b)))).Within(1e-9));
        Assert.That(fit.IsProvenBest);
        Assert.That(fit.ConstraintCosts.Select(cost => cost.Without), Is.All.AtMost(fit.RmsLogError + 1e-9));
        var tables = new[] { fit, nearest }
            .SelectMany(one => one.Levels.Select(level => level.Exact).Concat(one.Levels.Select(level => (double)level.Points)));
        Assert.That(tables.Chunk(3).Select((points, index) => Keeps(points, index % 2)), Is.All.True);

        // No allowed table, nor any allowed step towards one, improves on the exact points.
        var exact = fit.Levels.Select(level => level.Exact).Chunk(3).ToArray();
        IEnumerable<double[]> Near(List<double[]> allowed, int table) =>
            from other in allowed
            from share in new[] { 1e-3, 0.5, 1 }
            select exact[table].Zip(other, (here, there) => here + share * (there - here)).ToArray() into points
            where Keeps(points, table)
            select points;
        Assert.That(Near(first, 0).Select(a => Error(a, exact[1])).Concat(Near(second, 1).Select(b => Error(exact[0], b)))
            .Append(fit.RmsLogError).Min(),
            Is.AtLeast(fit.ExactRmsLogError - 1e-9));
    });

    [Test]
    public void Constraints_hold_on_many_cells([Values(1, 2, 3)] int seed)
    {
        var random = new Random(seed);
        var levels = new[] { 6, 7, 22, 11, 7, 6 }.Select(size => RowArrays.Make(60_000, _ => random.Next(size))).ToList();
        var data = new Dataset(
        [
            .. levels.Select((values, factor) => Column.OfNumbers($"f{factor}", values)),
            Column.OfNumbers("p", RowArrays.Make(60_000, row => 300 * Math.Exp(levels.Sum(values => Math.Sin(values[row])) / 5))),
            Column.OfNumbers("w", RowArrays.Make(60_000, _ => 0.01 * random.Next(1, 4))),
        ]);
        var spec = new PointsSpec("p", [.. levels.Select((_, factor) => $"f{factor}")]) { Weight = "w", Rounding = Rounding.Nearest };
        var points = (spec with { Rising = ["f1", "f2"], Pinned = [new("f0", "2", 9), new("f3", "1", 5)] }).Fit(data).Levels
            .ToLookup(level => level.Factor, level => level.Points);
        Assert.That(new[] { points["f1"], points["f2"] }, Is.All.Ordered);
        Assert.That((points["f0"].ElementAt(2), points["f3"].ElementAt(1)), Is.EqualTo((9, 5)));
    }

    // An order that binds pools two levels, so the fit is that of the merged factor.
    [Test]
    public void An_order_pools_the_levels_that_would_cross()
    {
        var ordered = (Spec with { Method = Method.Wls, Falling = ["policyholder_age"], SeparateBy = "cover" }).Fit(Premiums).Sections[1];
        var merged = (Spec with { Factors = ["car_age", "vehicle_group", "merge(policyholder_age, older = [30-34, 35+])"] })
            .Fit(Premiums.Where(row => Premiums["cover"].Text(row) == "Non-comp"));
        Assert.That(ordered.Levels.Select(level => level.Exact),
            Is.EqualTo(merged.Levels.Select(level => level.Exact).Append(0)).Within(1e-7));
    }

    [Test]
    public void A_pin_costs_closeness_but_no_income()
    {
        var fit = (Spec with { Pinned = [PinnedPoints.Parse("car_age=0-3:7")] }).Fit(Premiums);
        Assert.That(fit.Levels.Single(level => level.Level == "0-3").Points, Is.EqualTo(7));
        Assert.That(fit.TariffTotal, Is.EqualTo(8_545_172).Within(0.01).Percent);
        Assert.That(fit.ConstraintCosts.Single().Without, Is.EqualTo(0.066964).Within(1e-6));
    }

    [Test]
    public void A_pin_may_name_its_section()
    {
        var fit =
            (Spec with { SeparateBy = "cover", Pinned = [new("cover:car_age", "Comp:0-3", 30), new("vehicle_group", "D", 9)] })
                .Fit(Premiums);
        Assert.That(fit.Sections.Select(section => (section.Levels[0].Points == 30, section.Levels[6].Points)),
            Is.EqualTo(new[] { (true, 9), (false, 9) }));
    }

    [Test]
    public void Todays_points_are_summed_for_a_two_way_table_and_restated_in_the_new_step()
    {
        double[] logs = [10, 11, 13, 12, 13, 15, 11, 12, 14], weights = RowArrays.Filled(9, 1);
        var today = new PointsSpec("p", "a", "b") { Step = 2 }.Fit(Grid(logs, weights)).Tariff;
        var fit = new PointsSpec("p", "a:b") { Step = Math.Sqrt(2), Within = new(today, 0) }.Fit(Grid(RowArrays.Filled(9, 10), weights));
        Assert.That(fit.Levels.Select(level => level.Points), Is.EqualTo(logs.Select(log => 2 * (log - 10))));
    }

    [TestCase("A:5 C:3", "vehicle_group A pinned at 5|vehicle_group rising")]
    [TestCase("A:0 B:7 D:2 B:6", "vehicle_group B pinned at 7|vehicle_group B pinned at 6")]
    public void A_smallest_conflict_is_named(string pins, string named)
    {
        var spec =
            Spec with
            {
                Rising = ["vehicle_group"],
                Pinned = [.. pins.Split(' ').Select(pin => PinnedPoints.Parse($"vehicle_group={pin}"))],
            };
        var lines = Assert.Throws<RefusalException>(() => (spec with { Falling = ["car_age"] }).Fit(Premiums))!.Message.Split("\n  ")[1..];
        Assert.That(lines, Is.EqualTo(named.Split('|')));
    }

    private static Dataset Grid(double[] logs, double[] weights) => new(
        Column.OfNumbers("a", logs.Select((_, cell) => (double)(cell / 3))),
            Column.OfNumbers("b", logs.Select((_, cell) => (double)(cell % 3))),
        Column.OfNumbers("p", logs.Select(log => Math.Pow(2, log))), Column.OfNumbers("w", weights));
}
