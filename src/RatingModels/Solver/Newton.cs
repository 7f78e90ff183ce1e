namespace RatingModels;

/// <summary>Where a search for the least deviance ended.</summary>
internal sealed record Minimum(double[] Coefficients, double Deviance, int Iterations, bool Converged)
{
    /// <summary>The deviance had stopped falling while some coefficient was still free to move, as it is under separation.</summary>
    public bool IsFlat { get; init; }

    /// <summary>Whether it holds some rate at the very edge of its range.</summary>
    public bool IsOnBoundary { get; init; }

    /// <summary>The factored expected information at the end, if the last step left it behind.</summary>
    public Cholesky? Information { get; init; }
}

/// <summary>
/// IRLS as Newton's method, β ← β + (XᵀWX)⁻¹ score: steps on the observed information, halved where they are invalid or worse.
/// </summary>
internal static class Newton
{
    // Convergence is quadratic, so a step this small leaves an error near its square.
    public const double SmallStep = 1e-7;
    private const double ShortStep = 3e-4;

    public static Minimum Minimise(Objective objective, ParameterMap map, double[] coefficients, double deviance, int maxIterations,
        Cholesky? prior)
    {
        var firstDeviance = Math.Abs(deviance);
        var wasStill = false;
        var recent = default(Cholesky);
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            var score = map.Gather(objective.ScoresBySlot());

            // While every row has the same mean, the information is the prior weights' times a constant.
            var multiple = iteration == 1 && prior is not null ? objective.Information.Total() / objective.Frame.Weight.Total() : 0;
            var information = multiple > 0 ? prior! : recent ?? Factor(objective, map, coefficients);
            var step = information.Solve(score);
            Dense.Scale(step, multiple > 0 ? 1 / multiple : 1);
            var gain = Dense.Dot(step, score);
            var size = Size(step, coefficients, objective.Link);

            if (Descend(objective, map, coefficients, step, size <= 10 * SmallStep ? double.MaxValue : deviance) is not { } lower)
                return new Minimum(coefficients, deviance, iteration, Converged: false);
            (coefficients, deviance) = lower;

            var isStill = size <= SmallStep || gain <= 1e-13 * (Math.Abs(deviance) + firstDeviance);
            if (multiple > 0)
                continue;

            // After so short a step the same factor serves for one more. A canonical link keeps its last for the standard errors instead.
            var canServeAgain = objective is { IsCanonical: false, Link.IsUnitless: true } && information.Skipped.Count == 0;
            recent = canServeAgain && recent is null && size <= ShortStep ? information : null;
            if (isStill && wasStill || size <= SmallStep && gain <= 1e-11 * Math.Abs(deviance))
            {
                return new Minimum(coefficients, deviance, iteration, Converged: true)
                {
                    IsFlat = size > SmallStep || information.Skipped.Count > 0,
                    Information = objective.IsCanonical && size <= SmallStep ? information : null,
                };
            }

            wasStill = isStill;
        }

        return new Minimum(coefficients, deviance, maxIterations, Converged: false);
    }

    // Far from the minimum the observed information need not be positive; the expected always is.
    private static Cholesky Factor(Objective objective, ParameterMap map, double[] coefficients)
    {
        var factor = objective.Factor(map);
        if (factor.Skipped.Count == 0 || objective.IsCanonical)
            return factor;
        objective.Evaluate(coefficients, observed: false);
        return objective.Factor(map);
    }

    /// <summary>The first of a step, half of it and so on that is valid and no worse than the ceiling; null if none is.</summary>
    public static (double[] Coefficients, double Deviance)? Descend(Objective objective, ParameterMap map, double[] from, double[] step,
        double ceiling)
    {
        // On a log or logit scale a longer step than this is an overshoot, and could strand a level where its curve is flat.
        const double LongestStep = 10;
        var first = objective.Link.IsUnitless ? Math.Min(1, LongestStep / Largest(step)) : 1;
        for (var length = first; length > 1e-15 * first; length /= 2)
        {
            var trial = map.Move(from, step, length);
            if (objective.Evaluate(trial, observed: true) is var deviance && deviance - ceiling <= 1e-12 * Math.Abs(ceiling))
                return (trial, deviance);
        }

        return null;
    }

    public static double Size(double[] step, double[] coefficients, Link link) =>
        Largest(step) is > 0 and var largest ? largest / (link.IsUnitless ? 1 : Largest(coefficients)) : Largest(step);

    private static double Largest(double[] values) => values.Aggregate(0.0, (largest, value) => Math.Max(largest, Math.Abs(value)));
}
