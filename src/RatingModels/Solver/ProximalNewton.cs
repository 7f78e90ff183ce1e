namespace RatingModels;

/// <summary>
/// Newton's method for an objective with corners (Lee, Sun and Saunders, 2014). Each step goes to the exact minimum of the quadratic
/// model plus the corners, so the ties are found without touching the rows, and the passes are as few as in a smooth fit.
/// </summary>
internal static class ProximalNewton
{
    public static Minimum Minimise(Objective objective, ParameterMap map, double[] coefficients, double deviance, int maxIterations)
    {
        var corners = objective.Corners!;
        var firstDeviance = Math.Abs(deviance);
        var wasStill = false;
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            var model = Reduce(objective, map, coefficients);
            var (moves, isSettled) = CornerSearch.Run(model, corners, coefficients);
            var step = model.Step(moves);
            var gain = Dense.Dot(step, model.Scores) - ((corners.Cost(map.Move(coefficients, step, 1)) - corners.Cost(coefficients)) / 2);
            var size = Newton.Size(step, coefficients, objective.Link);

            var ceiling = size <= 10 * Newton.SmallStep ? double.MaxValue : deviance;
            if (Newton.Descend(objective, map, coefficients, step, ceiling) is not { } lower)
                return new Minimum(coefficients, deviance, iteration, Converged: false);
            (coefficients, deviance) = lower;

            var isStill = size <= Newton.SmallStep || gain <= 1e-13 * (Math.Abs(deviance) + firstDeviance);
            if ((isStill && wasStill) || (size <= Newton.SmallStep && gain <= 1e-11 * Math.Abs(deviance)))
                return new Minimum(coefficients, deviance, iteration, isSettled) { IsFlat = size > Newton.SmallStep || model.IsSingular };
            wasStill = isStill;
        }
        return new Minimum(coefficients, deviance, maxIterations, Converged: false);
    }

    // Far from the minimum the observed information need not be positive; the expected always is.
    private static ReducedModel Reduce(Objective objective, ParameterMap map, double[] coefficients)
    {
        ReducedModel Model() =>
            new(objective.Quadratic(map, coefficients, without: _ => false), objective.Matrix.Layout, objective.Corners!);
        var model = Model();
        if (objective.IsCanonical || objective.Information.Extremes().Lowest >= 0 || model.IsPositive())
            return model;
        objective.Evaluate(coefficients, observed: false);
        return Model();
    }
}
