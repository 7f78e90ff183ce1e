namespace RatingModels;

/// <summary>
/// Anderson's acceleration of an iteration x → g(x): the next trial is the combination of recent results whose steps most nearly cancel.
/// Factors that nearly repeat one another would otherwise take thousands of rounds to share out their effect.
/// </summary>
internal sealed class Anderson
{
    private const int Memory = 30;
    private const double LongestLeap = 1, ShortestReach = 1e-3;

    // Differences between successive steps, made orthonormal, each with the same combination of the differences between results.
    private readonly List<(double[] Step, double[] Result)> directions = [];
    private double[]? lastStep, lastResult;
    private double reach = LongestLeap, lastLeap;

    /// <summary>Says that the last trial was worse than where it started, so that the next leaps are learnt afresh, and shorter.</summary>
    public void Retreat()
    {
        directions.Clear();
        lastStep = null;
        reach = Math.Max(lastLeap / 4, ShortestReach);
    }

    public double[] Next(double[] trial, double[] result)
    {
        var step = Difference(result, trial);
        if (directions.Count == Memory)
            directions.Clear();
        if (lastStep is not null)
            Remember(Difference(step, lastStep), Difference(result, lastResult!));
        lastStep = step;
        lastResult = result;
        var leap = new double[step.Length];
        foreach (var direction in directions)
            Dense.AddMultiple(leap, direction.Result, -Dense.Dot(direction.Step, step));
        var size = leap.Max(Math.Abs);
        lastLeap = size > 0 ? Math.Min(size, reach) : reach;
        double[] next = [.. result];
        Dense.AddMultiple(next, leap, size > reach ? reach / size : 1);
        if (size > reach)
            reach = Math.Min(LongestLeap, 2 * reach);
        return next;
    }

    private static double[] Difference(double[] first, double[] second) => RowArrays.Make(first.Length, at => first[at] - second[at]);

    private static double Length(double[] vector) => Math.Sqrt(Dense.Dot(vector, vector));

    private void Remember(double[] step, double[] result)
    {
        var before = Length(step);
        foreach (var direction in directions)
        {
            var shared = Dense.Dot(direction.Step, step);
            Dense.AddMultiple(step, direction.Step, -shared);
            Dense.AddMultiple(result, direction.Result, -shared);
        }

        // A difference that adds next to nothing new shows that the older ones are out of date.
        var length = Length(step);
        if (length <= 1e-4 * before)
        {
            directions.Clear();
            return;
        }

        Dense.Scale(step, 1 / length);
        Dense.Scale(result, 1 / length);
        directions.Add((step, result));
    }
}
