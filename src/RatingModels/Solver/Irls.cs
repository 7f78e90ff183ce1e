namespace RatingModels;

/// <summary>Fits some terms by least deviance, having set aside what the data cannot estimate.</summary>
internal static class Irls
{
    /// <summary>Fits the slots, starting from a similar model's solution if there is one.</summary>
    public static NewtonSolution Fit(Objective whole, Slots slots, NewtonSolution? near, int maxIterations)
    {
        var matrix = whole.Matrix;
        var parameters = new Parameters(slots, whole.Penalties);

        // 1. A combination of levels that no row has cannot be estimated.
        var totals = matrix.Totals(whole.Frame);
        parameters.Hold(parameters.WithNo(totals.Exposure), CoefficientStatus.NoData);

        // 2. Aliasing: nor can a column that is a sum of earlier ones. Terms taken from a model of full rank have full rank.
        var isFullRank = near is { Aliases: [] } && slots.AreAmong(near.Slots);
        var prior = isFullRank ? null : Aliasing.RuleOut(matrix, parameters.Unpenalised, whole.Frame.Weight);
        var aliases = isFullRank || prior is not null ? [] : Aliasing.Find(matrix, parameters.Unpenalised, null);
        parameters.Hold(aliases.Select(alias => alias.Slot), CoefficientStatus.Aliased);
        if (!isFullRank)
        {
            // A level that is fused or must keep an order has to stay free to move with its neighbours.
            bool IsAtCorner(int slot) => whole.Corners?.All.Any(corner => corner.Low == slot || corner.High == slot) == true;
            aliases.AddRange(Aliasing.LeftBy(whole.Penalties, matrix, parameters).Where(alias => !IsAtCorner(alias.Slot)));
            parameters.Hold(aliases.Select(alias => alias.Slot), CoefficientStatus.Aliased);
        }
        var rank = parameters.Unpenalised.Count;

        // 3. Empty levels: one without claims has a rate of nil in the limit, so its rows drop out.
        var separation = new Separation(whole, parameters);
        var empty = separation.DropEmptyLevels(totals);

        // 4. Descent. The factor that ruled out aliases serves for the first step, if the problem is still the same.
        var descent = new Descent(separation.Objective, parameters.Map, slots.Held, maxIterations);
        var minimum = descent.Run(near?.StartFor(slots.Layout), empty is null && whole.Penalties.Length == 0 ? prior : null);

        // 5. Separation: where the likelihood rises without end in some direction, take its limit.
        minimum = separation.TakeLimit(minimum, maxIterations);

        // 6. Levels that have met at a corner share one parameter.
        whole.Corners?.Tie(parameters, minimum.Coefficients);
        empty?.SetAtNil(minimum.Coefficients, whole);
        return new NewtonSolution(separation.Objective, slots, parameters, minimum, aliases, rank);
    }
}
