namespace RatingModels;

/// <summary>
/// Finds the best points of a region. That some entry of each table be 0 is not a convex condition,
/// so the search branches on which entry it is, and drops a branch whose exact points are no better than the best known.
/// </summary>
internal sealed class ConstrainedSearch(ErrorVariance error, PointsRegion region, long operations, CancellationToken cancellation)
{
    private const double LeastGain = 1e-11;
    private readonly SearchBudget budget = new(operations, cancellation);
    private double[] best = [];
    private double least = double.PositiveInfinity;
    private bool isComplete = true;

    /// <summary>The best exact points, given the best without constraints, and whether the search finished.</summary>
    public (double[] Points, bool IsProven) Exact(double[] free)
    {
        Branch(region, free, isWhole: false);
        return (best, isComplete);
    }

    /// <summary>Whole points that are no worse than any of the starts, all of which must be allowed.</summary>
    public (int[] Points, bool IsProven) Whole(params int[][] starts)
    {
        foreach (var start in starts)
            Offer(ErrorVariance.Real(LocalSearch.Improve(error, start, cancellation, region)));
        if (error.Size > WholePoints.MostLevels)
            return (WholePoints.Nearest(best), false);
        Branch(region, ErrorVariance.FromZero(best, error.Factors), isWhole: true);
        return (LocalSearch.Improve(error, WholePoints.Nearest(best), cancellation, region), isComplete && !budget.IsSpent);
    }

    private void Offer(double[] points)
    {
        budget.Spend(error.Work);
        if (error.Variance(points) is var variance && variance < least - LeastGain)
            (best, least) = (points, variance);
    }

    private void Branch(PointsRegion part, double[] near, bool isWhole)
    {
        // However small the budget, the first descent runs to its end, so that there is an answer.
        if (budget.IsSpent && best.Length > 0)
        {
            isComplete = false;
            return;
        }

        var exact = BoundedFit.Solve(error, part, near, budget);
        if (error.Variance(exact) >= least - LeastGain)
            return;
        var open = part.BoundedTables.Where(table => part.Upper[table].Min() > 0).ToList();
        if (!isWhole && (open.Count == 0 || region.Allows(exact)))
        {
            Offer(exact);
        }
        else if (open.Count == 0)
        {
            Enumerate(part, exact);
        }
        else
        {
            var entries = Enumerable.Range(0, error.Size).Take(open.MaxBy(table => exact[table].Min()));
            foreach (var entry in entries.Where(entry => part.Lower[entry] == 0).OrderBy(entry => exact[entry]))
            {
                if (isComplete || !budget.IsSpent)
                    Branch(part.WithZero(entry), exact, isWhole);
            }
        }
    }

    // No allowed points have a variance below that of the exact ones plus their own distance from those, which the lattice measures.
    private void Enumerate(PointsRegion part, double[] exact)
    {
        var (start, floor) = (WholePoints.Nearest(exact), error.Variance(exact));
        var free = Enumerable.Range(0, error.Size).Where(entry => part.Lower[entry] < part.Upper[entry]).ToList();
        var lattice = new PointsLattice(error, start, error.Times([.. start.Zip(exact, (whole, real) => whole - real)]), free);
        budget.Spend((long)free.Count * free.Count * error.Size);

        // Holding one entry of a table without bounds loses nothing, but holding an aliased one may.
        isComplete &= lattice.Levels.Count == free.Count - error.Factors.Except(part.BoundedTables).Count();
        var positions = lattice.Levels.Positions();
        var (floors, ceilings) = (Chosen(-1), Chosen(+1));
        new Enumeration(lattice, budget, Reach, Room).Run(least - LeastGain - floor);

        // For each position, the entries that are settled before it and must stand below or above it.
        (int Start, int Position)[][] Chosen(int direction) =>
        [
            .. lattice.Levels.Select((level, position) => part.Beyond(level, direction, _ => true)
                .Select(other => (start[other], Position: positions.GetValueOrDefault(other, int.MaxValue)))
                .Where(other => other.Position > position).ToArray()),
        ];

        double Reach(double[] moves, double cost)
        {
            Offer(ErrorVariance.Real(lattice.Points(moves)));
            return least - LeastGain - floor;
        }

        (double, double) Room(int position, double[] moves)
        {
            var level = lattice.Levels[position];
            var (lowest, highest) = (part.Lower[level], part.Upper[level]);
            foreach (var (points, at) in floors[position])
                lowest = Math.Max(lowest, points + (at < moves.Length ? moves[at] : 0));
            foreach (var (points, at) in ceilings[position])
                highest = Math.Min(highest, points + (at < moves.Length ? moves[at] : 0));
            return (lowest - start[level], highest - start[level]);
        }
    }
}
