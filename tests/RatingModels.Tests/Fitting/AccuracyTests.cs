namespace RatingModels.Tests;

/// <summary>Numbers that lose digits, with the certified values of NIST's Statistical Reference Datasets.</summary>
public class AccuracyTests
{
    [Test]
    public void Longley_to_nine_digits()
    {
        var data = new Dataset(
            Column.OfNumbers("y", [60323, 61122, 60171, 61187, 63221, 63639, 64989, 63761, 66019, 67857, 68169, 66513, 68655, 69564,
                69331, 70551]),
            Column.OfNumbers("x1", [83, 88.5, 88.2, 89.5, 96.2, 98.1, 99, 100, 101.2, 104.6, 108.4, 110.8, 112.6, 114.2, 115.7, 116.9]),
            Column.OfNumbers("x2", [234289, 259426, 258054, 284599, 328975, 346999, 365385, 363112,
                397469, 419180, 442769, 444546, 482704, 502601, 518173, 554894]),
            Column.OfNumbers("x3", [2356, 2325, 3682, 3351, 2099, 1932, 1870, 3578, 2904, 2822, 2936, 4681, 3813, 3931, 4806, 4007]),
            Column.OfNumbers("x4", [1590, 1456, 1616, 1650, 3099, 3594, 3547, 3350, 3048, 2857, 2798, 2637, 2552, 2514, 2572, 2827]),
            Column.OfNumbers("x5", [107608, 108632, 109773, 110929, 112075, 113270, 115094, 116219,
                117388, 118734, 120445, 121950, 123366, 125368, 127852, 130081]),
            Column.OfNumbers("x6", Enumerable.Range(1947, 16).Select(year => (double)year)));
        var levels = new ModelSpec("y ~ x1 + x2 + x3 + x4 + x5 + x6", Family.Gaussian).Fit(data).Coefficients;
        double[] estimates = [-3482258.63460, 15.0618722714, -0.0358191792926, -2.02022980382, -1.03322686717,
            -0.0511041056536, 1829.15146461];
        double[] errors = [890420.383607, 84.9149257748, 0.0334910077722, 0.488399681652, 0.214274163162, 0.226073200069, 455.478499142];
        Assert.That(levels.Select(level => level.Estimate), Is.EqualTo(estimates).Within(1e-7).Percent);
        Assert.That(levels.Select(level => level.StandardError), Is.EqualTo(errors).Within(1e-7).Percent);
    }

    // SmLs01, 04 and 07. A double holds the last one's tenths to only four digits.
    [TestCase(1, 1e-12)]
    [TestCase(1e6, 1e-8)]
    [TestCase(1e12, 2e-3)]
    public void Leading_digits_cost_only_their_own(double origin, double tolerance)
    {
        static int Tenths(int group, int place) => (group == 0 ? 4 : group % 2 == 1 ? 3 : 5) + (place == 0 ? 0 : place % 2 == 1 ? -1 : 1);
        var rows = Enumerable.Range(0, 189).ToList();
        var fit = new ModelSpec("y ~ group", Family.Gaussian).Fit(new Dataset(
            Column.OfText("group", rows.Select(row => $"g{row / 21}")),
            Column.OfNumbers("y", rows.Select(row => origin + Tenths(row / 21, row % 21) / 10.0))));
        Assert.That(new[] { fit.Deviance, fit.NullDeviance - fit.Deviance }, Is.EqualTo([1.8, 1.68]).Within(tolerance));
    }
}
