namespace RatingModels;

/// <summary>
/// Finds a valid start for Newton's method, and sees it through to a minimum, even one on the edge of the family's range.
/// </summary>
internal sealed class Descent(Objective objective, ParameterMap map, double[] held, int maxIterations)
{
    private readonly double mean = objective.Frame.MeanResponse;

    // With these links a finite predictor can take the mean out of range.
    private bool HasBoundary => objective.Family.Range switch
    {
        ResponseRange.NonNegative => !objective.Link.IsUnitless,
        ResponseRange.Proportion => !objective.Link.IsForProportions,
        _ => false,
    };

    /// <summary>
    /// Starts from <paramref name="near"/> if it can. Without that, a factor of XᵀWX at the prior weights serves for the first step.
    /// </summary>
    public Minimum Run(double[]? near, Cholesky? prior)
    {
        var minimum = Minimise(objective, near, near is null ? prior : null);
        if (!HasBoundary || minimum.Converged && !TouchesBoundary(minimum))
            return minimum;

        // Drawing each response a little towards the mean is a barrier at the edge. As it shrinks, the minimum nears the constrained one.
        var frame = objective.Frame;
        var iterations = minimum.Iterations;
        var inner = default(Minimum);
        foreach (var pull in (double[])[1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10])
        {
            var pulled = frame with { Response = Array.ConvertAll(frame.Response, y => y + pull * (mean - y)) };
            var next = Minimise(objective.On(pulled), inner?.Coefficients);
            iterations += next.Iterations;
            // The last two barriers only add spare digits, and can be too steep for rounding to let them settle.
            if (pull < 1e-8 && !next.Converged && inner!.Converged)
                break;
            inner = next;
        }

        var isOnBoundary = TouchesBoundary(inner!);
        var deviance = objective.Evaluate(inner!.Coefficients, observed: false);
        return new Minimum(inner.Coefficients, deviance, iterations, inner.Converged) { IsOnBoundary = isOnBoundary };
    }

    private bool TouchesBoundary(Minimum minimum) => objective.Means(minimum.Coefficients)
        .Where((_, row) => objective.Frame.Weight[row] > 0)
        .Any(rate => rate < 1e-6 * mean || objective.Family.Range == ResponseRange.Proportion && rate > 1 - 1e-6);

    private Minimum Minimise(Objective target, double[]? near, Cholesky? prior = null)
    {
        foreach (var start in Starts(near).Select(start => target.Corners?.PutInOrder(start) ?? start))
        {
            if (target.Evaluate(start, observed: true) is var deviance && double.IsFinite(deviance))
            {
                return target.Corners is null
                    ? Newton.Minimise(target, map, start, deviance, maxIterations, prior)
                    : ProximalNewton.Minimise(target, map, start, deviance, maxIterations);
            }
        }

        throw new RefusalException(
            $"No coefficients were found that keep every rate within the range of the {objective.Family} family "
            + $"under the {objective.Link} link. Check the response and any offset or fixed relativity, or use the family's default link.");
    }

    private IEnumerable<double[]> Starts(double[]? near)
    {
        if (near is not null)
            yield return RowArrays.Make(held.Length, slot => map.ParameterOf[slot] == ParameterMap.Held
                ? held[slot]
                : near[map.SlotOf[map.ParameterOf[slot]]]);
        var matrix = objective.Matrix;
        var frame = objective.Frame;
        var level = objective.Link.Predictor(mean);
        var hasIntercept = matrix.Layout.HasIntercept && map.ParameterOf[0] != ParameterMap.Held;
        double[] WithIntercept(double intercept) => [intercept, .. held.AsSpan(1)];
        if (hasIntercept && frame.Offset is null && held.All(value => value == 0))
            yield return WithIntercept(level);

        // The coefficients that come nearest, in least squares, to giving every row the overall mean.
        var given = matrix.Multiply(held, frame.Offset);
        var shortfall = RowArrays.Make(frame.Count, row => frame.Weight[row] * (level - given[row]));
        objective.Penalise(held, observed: false);
        yield return map.Move(held, objective.Factor(map, frame.Weight).Solve(map.Gather(matrix.TransposeMultiply(shortfall))), 1);
        if (hasIntercept)
        {
            yield return WithIntercept(level - given.Min());
            yield return WithIntercept(level - given.Max());
        }
    }
}
