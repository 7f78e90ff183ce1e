namespace RatingModels;

/// <summary>Improves whole points, within any region, until neither rounding a factor afresh nor moving levels together helps.</summary>
internal static class LocalSearch
{
    private const int MostRounds = 2000;

    public static int[] Improve(ErrorVariance error, int[] start, CancellationToken cancellation, PointsRegion? region = null)
    {
        var points = start;
        void Try(int[] rival) =>
            points = region?.Allows(ErrorVariance.Real(rival)) == false ? points : WholePoints.Better(error, points, rival);
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = points;
            foreach (var factor in error.Factors)
                Try(RoundAfresh(error, points, factor));
            if (points == before)
                Try(MovePair(error, points));
            if (region is not null)
                points = MoveTied(error, points, region);
            if (points == before)
                break;
        }

        return points;
    }

    // With the other factors held, the best points are the levels' ideal ones, rounded after a common shift that the base takes up.
    // As the shift grows the levels round up one by one, largest fraction first, so every case is met in one sweep.
    private static int[] RoundAfresh(ErrorVariance error, int[] points, Range factor)
    {
        var slopes = error.Slopes(points);
        var shares = error.Shares;
        var rounded = (int[])points.Clone();
        var levels = Enumerable.Range(0, error.Size).Take(factor).ToArray();
        var errors = new double[error.Size];
        foreach (var level in levels)
        {
            var ideal = points[level] - slopes[level] / shares[level];
            rounded[level] = (int)Math.Floor(ideal);
            errors[level] = rounded[level] - ideal;
        }

        int[] order = [.. levels.OrderBy(level => errors[level])];
        var mean = levels.Sum(level => shares[level] * errors[level]);
        var squares = 0.0;
        var least = -mean * mean;
        var raised = 0;
        foreach (var (index, level) in order.Index())
        {
            squares += shares[level] * (2 * errors[level] + 1);
            mean += shares[level];
            if (squares - mean * mean < least)
                (least, raised) = (squares - mean * mean, index + 1);
        }

        foreach (var level in order[..raised])
            rounded[level]++;
        return rounded;
    }

    // Moves each level by a point where that helps, together with the equal levels that must keep their order with it.
    private static int[] MoveTied(ErrorVariance error, int[] points, PointsRegion region)
    {
        var slopes = error.Slopes(points);
        foreach (var (level, direction) in Enumerable.Range(0, error.Size).SelectMany(level => new[] { (level, +1), (level, -1) }))
        {
            var tied = region.Beyond(level, direction, other => points[other] == points[level]);
            var share = tied.Sum(member => error.Shares[member]);
            if (2 * direction * tied.Sum(member => slopes[member]) + share * (1 - share) > -1e-12)
                continue;
            var moved = (int[])points.Clone();
            tied.ForEach(member => moved[member] += direction);
            if (region.Allows(ErrorVariance.Real(moved)))
                (points, slopes) = (moved, error.Slopes(moved));
        }

        return points;
    }

    // Where two levels hold much the same risks, a point can pass from one to the other although neither can move alone.
    private static int[] MovePair(ErrorVariance error, int[] points)
    {
        var slopes = error.Slopes(points);
        var (least, best) = (0.0, (Up: 0, Down: 0));
        for (var level = 0; level < error.Size; level++)
        {
            for (var other = 0; other < error.Joint[level].Length; other++)
            {
                var change = error[level, level] + error[other, other] - 2 * error[level, other]
                    - 2 * Math.Abs(slopes[level] - slopes[other]);
                if (change < least)
                    (least, best) = (change, slopes[level] < slopes[other] ? (level, other) : (other, level));
            }
        }

        var moved = (int[])points.Clone();
        moved[best.Up]++;
        moved[best.Down]--;
        return moved;
    }
}
