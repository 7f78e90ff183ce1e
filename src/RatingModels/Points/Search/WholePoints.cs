namespace RatingModels;

/// <summary>Finds the whole points with the least weighted variance of error: a closest-vector problem.</summary>
internal sealed class WholePoints
{
    /// <summary>The work allowed to the exact search. It is counted, not timed, so every machine gives the same points.</summary>
    public const long Budget = 200_000_000;

    private const int MostLevels = 1000;
    private const int WorkPerNode = 20;
    private const double LeastGain = 1e-13;

    private readonly PointsLattice lattice;
    private readonly double[] moves;
    private readonly CancellationToken cancellation;
    private double[] best;
    private double bound;
    private long workLeft;

    private WholePoints(PointsLattice lattice, long budget, CancellationToken cancellation)
    {
        (this.lattice, workLeft, this.cancellation) = (lattice, budget, cancellation);
        (moves, best) = (new double[lattice.Pivots.Length], new double[lattice.Pivots.Length]);
        bound = lattice.Pivots.Zip(lattice.Offsets, (pivot, offset) => pivot * offset * offset).Sum() - LeastGain;
    }

    /// <summary>Points that are never worse than <paramref name="start"/>, and whether the search proved that none are better.</summary>
    public static (int[] Points, bool IsProven) Search(LevelGram gram, int[] start, long budget = Budget,
        CancellationToken cancellation = default)
    {
        var points = LocalSearch.Improve(gram, start, cancellation);
        if (gram.Size > MostLevels)
            return (points, false);
        points = Better(gram, points, LocalSearch.Improve(gram, new PointsLattice(gram, start).RoundInTurn(), cancellation));

        var search = new WholePoints(new PointsLattice(gram, points), budget, cancellation);
        search.Descend(search.moves.Length - 1, 0);
        points = Better(gram, points, search.lattice.Points(search.best));
        return search.workLeft > 0 && search.lattice.IsComplete ? (points, true) : (LocalSearch.Improve(gram, points, cancellation), false);
    }

    /// <summary>The rival if it gains more than rounding error, else the same array of points.</summary>
    public static int[] Better(LevelGram gram, int[] points, int[] rival) => gram.Change(points, rival) < -LeastGain ? rival : points;

    // Schnorr and Euchner's enumeration: try whole moves outwards from the centre until the cost so far reaches the best known.
    private void Descend(int position, double cost)
    {
        if (position < 0)
        {
            (best, bound) = ([.. moves], cost - LeastGain);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        workLeft -= moves.Length - position + WorkPerNode;
        var centre = lattice.Centre(position, moves);
        var move = Math.Round(centre);
        for (var stride = centre >= move ? 1 : -1; workLeft > 0; move += stride, stride = -stride - Math.Sign(stride))
        {
            var reached = cost + lattice.Pivots[position] * (move - centre) * (move - centre);
            if (reached >= bound)
                return;
            moves[position] = move;
            Descend(position - 1, reached);
        }
    }
}
