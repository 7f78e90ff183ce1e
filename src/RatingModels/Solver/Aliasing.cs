namespace RatingModels;

/// <summary>A slot that some rows cannot tell from earlier ones.</summary>
/// <param name="Slot">The later slot, which goes.</param>
/// <param name="Direction">The change of coefficients, by slot, that moves it by 1 and none of those rows.</param>
internal sealed record Alias(int Slot, double[] Direction)
{
    public IEnumerable<int> Involved =>
        Enumerable.Range(0, Direction.Length).Where(slot => Math.Abs(Direction[slot]) > Aliasing.Negligible);
}

/// <summary>Finds the columns that are sums of columns before them in the formula.</summary>
internal static class Aliasing
{
    public const double Negligible = 1e-6;

    /// <summary>The factor of XᵀWX, if its pivots are so far from 0 that no rounding could hide an alias.</summary>
    public static Cholesky? RuleOut(ModelMatrix matrix, ParameterMap map, double[] weights) =>
        new Cholesky(matrix.Gram(weights, map), relative: 1e-7, absolute: 1e-10 * weights.Total()) is { Skipped: [] } factor
            ? factor
            : null;

    /// <summary>
    /// The aliases among the rows marked 1, or among all. Counting rows rather than weighing them keeps the factors' cross-tables exact.
    /// </summary>
    public static List<Alias> Find(ModelMatrix matrix, ParameterMap map, double[]? counted) =>
        In(matrix.Gram(counted, map), matrix, map, goesLast: _ => false);

    /// <summary>
    /// The aliases in what penalties leave free: the straight line of second differences, or the height of levels whose base
    /// stands apart from them. Each contrast counts as rows that a change must not move. A penalised slot goes only if no other can.
    /// </summary>
    public static List<Alias> LeftBy(IEnumerable<Penalty> penalties, ModelMatrix matrix, Parameters parameters)
    {
        bool IsLoose(Penalty penalty) =>
            penalty is { Term: { Term.Order: 1, HasCollective: false, HasCurves: false }, Contrasts.Count: > 0 }
            && penalty.Contrasts.All(contrast => contrast.Parts.Count > 2 || contrast.Parts.All(part => parameters.IsFree(part.Slot)));
        if (penalties.Where(IsLoose).ToList() is not [_, ..] loose)
            return [];
        var map = parameters.Among(slot =>
            !parameters.IsPenalised(slot) || loose.Exists(penalty => penalty.Term == matrix.Layout.TermOf(slot)));
        var gram = matrix.Gram(null, map);
        foreach (var penalty in loose)
            new PenaltyValue(penalty, 0, [], RowArrays.Filled(penalty.Contrasts.Count, matrix.Rows)).AddCurvature(gram, map);
        return In(gram, matrix, map, goesLast: parameters.IsPenalised);
    }

    private static List<Alias> In(Gram gram, ModelMatrix matrix, ParameterMap map, Func<int, bool> goesLast)
    {
        var factor = new Cholesky(gram, relative: 1e-11, absolute: 1e-13 * matrix.Rows);
        if (factor.Skipped.Count == 0)
            return [];
        var open = factor.Skipped.ConvertAll(factor.NullVector);
        var found = new List<(int Parameter, double[] Vector)>();

        // The factorisation took the largest factor first. Reducing its null vectors from the last column back restores formula order.
        foreach (var parameter in map.SlotOf.OrderBy(slot => slot == 0 || goesLast(slot)).ThenByDescending(slot => slot)
            .Select(slot => map.ParameterOf[slot]))
        {
            if (open.MaxBy(vector => Math.Abs(vector[parameter])) is not { } pivot || Math.Abs(pivot[parameter]) <= Negligible)
                continue;
            open.Remove(pivot);
            var unit = Array.ConvertAll(pivot, entry => entry / pivot[parameter]);
            foreach (var other in open.Concat(found.Select(alias => alias.Vector)).Where(other => other[parameter] != 0))
                Dense.AddMultiple(other, unit, -other[parameter]);
            found.Add((parameter, unit));
        }

        var none = new double[matrix.Layout.Size];
        return [.. found.Select(alias => new Alias(map.SlotOf[alias.Parameter], map.Move(none, alias.Vector, 1)))
            .OrderBy(alias => alias.Slot)];
    }
}
