namespace RatingModels;

/// <summary>The exact and the whole points of one section under some constraints, each table from 0.</summary>
/// <param name="Exact">The exact points of every entry.</param>
/// <param name="Whole">The whole points.</param>
/// <param name="IsExactProven">Whether no exact points that keep the constraints are better.</param>
/// <param name="IsProven">Whether no whole points are.</param>
internal sealed record PointsSolution(double[] Exact, int[] Whole, bool IsExactProven, bool IsProven)
{
    /// <summary>Fits within a region, if there is one. A search ends no worse than any <paramref name="known"/> points of it.</summary>
    public static PointsSolution Fit(PointsSpec spec, ExactPoints free, Range[] tables, PointsRegion? region, Workers workers,
        long budget = WholePoints.Budget, int[]? known = null)
    {
        workers.Report("Searching for points");
        var exact = ErrorVariance.FromZero(free.Points, tables);
        var isExactProven = true;
        if (region is not null && !region.Allows(exact))
        {
            (exact, isExactProven) = new ConstrainedSearch(free.OwnError, region, 5 * budget, workers.Cancellation).Exact(exact);
            exact = ErrorVariance.FromZero(exact, tables);
        }

        if (tables.Sum(table => exact[table].Max() + 1) is var highest && highest > ConversionTable.MostPoints / 2)
            throw new RefusalException(Invariant($"A step of {spec.Step} needs {highest:N0} points in all. Give a larger step."));

        // Bounds are whole and rounding keeps order, so the nearest points keep every constraint.
        var nearest = WholePoints.Nearest(exact);
        if (spec.Rounding == Rounding.Nearest)
            return new(exact, nearest, isExactProven, false);
        var (best, isProven) = region is null
            ? WholePoints.Search(free.Error, WholePoints.Better(free.Error, nearest, known ?? nearest), budget, workers.Cancellation)
            : new ConstrainedSearch(free.Error, region, budget, workers.Cancellation).Whole(known is null ? [nearest] : [nearest, known]);
        return new(exact, ErrorVariance.FromZero(best, tables), isExactProven, isProven);
    }
}
