namespace RatingModels;

/// <summary>Finds the whole points with the least weighted variance of error: a closest-vector problem.</summary>
internal static class WholePoints
{
    /// <summary>The operations allowed to the exact search.</summary>
    public const long Budget = 200_000_000;

    /// <summary>The size above which there is no exact search.</summary>
    public const int MostLevels = 1000;

    private const double LeastGain = 1e-13;

    /// <summary>Points that are never worse than <paramref name="start"/>, and whether the search proved that none are better.</summary>
    public static (int[] Points, bool IsProven) Search(ErrorVariance error, int[] start, long budget = Budget,
        CancellationToken cancellation = default)
    {
        var points = LocalSearch.Improve(error, start, cancellation);
        if (error.Size > MostLevels)
            return (points, false);
        points = Better(error, points, LocalSearch.Improve(error, new PointsLattice(error, start).RoundInTurn(), cancellation));

        var lattice = new PointsLattice(error, points);
        var work = new SearchBudget(budget, cancellation);
        var best = new double[lattice.Pivots.Length];
        new Enumeration(lattice, work, (moves, cost) =>
        {
            moves.CopyTo(best, 0);
            return cost - LeastGain;
        }).Run(lattice.Pivots.Zip(lattice.Offsets, (pivot, offset) => pivot * offset * offset).Sum() - LeastGain);
        points = Better(error, points, lattice.Points(best));
        return !work.IsSpent && lattice.IsComplete ? (points, true) : (LocalSearch.Improve(error, points, cancellation), false);
    }

    /// <summary>The rival if it gains more than rounding error, else the same array of points.</summary>
    public static int[] Better(ErrorVariance error, int[] points, int[] rival) => error.Change(points, rival) < -LeastGain ? rival : points;

    /// <summary>Points that a solver left a hair either side of a half go the same way, so that rounding keeps their order.</summary>
    public static int[] Nearest(double[] exact) => Array.ConvertAll(exact, points => (int)Math.Floor(points + 0.5 + 1e-9));
}
