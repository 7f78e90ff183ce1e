namespace RatingModels;

/// <summary>
/// The variance about some starting points as a sum of squares, Σ pivot × (move + offset + Σ multiplier × later move)²,
/// which is the form that a closest-vector search needs. A level that the others determine stays at its start.
/// </summary>
internal sealed class PointsLattice
{
    private const double Aliased = 1e-10;
    private readonly int[] start;
    private readonly List<int> levels = [];

    public PointsLattice(ErrorVariance error, int[] start)
        : this(error, start, error.Slopes(start), Enumerable.Range(0, error.Size))
    {
    }

    /// <summary>The lattice in which only some levels move, about the centre that the slopes at the start imply.</summary>
    public PointsLattice(ErrorVariance error, int[] start, double[] slopes, IEnumerable<int> free)
    {
        this.start = start;
        var (open, all) = (free.ToList(), Enumerable.Range(0, error.Size).ToList());
        var rest = all.ConvertAll(row => all.Select(column => error[row, column]).ToArray());
        var rows = new List<double[]>();
        while (open.Count > 0)
        {
            // The search takes levels in the reverse of this order, and prunes soonest if it meets the heavy ones first.
            var level = open.MinBy(candidate => rest[candidate][candidate]);
            open.Remove(level);
            var (row, pivot) = (rest[level], rest[level][level]);
            if (pivot <= Aliased * error.Shares[level])
                continue;
            foreach (var other in open)
            {
                var multiplier = row[other] / pivot;
                Dense.AddMultiple(rest[other], row, -multiplier);
                slopes[other] -= multiplier * slopes[level];
            }

            levels.Add(level);
            rows.Add(Array.ConvertAll(row, entry => entry / pivot));
        }

        Pivots = [.. levels.Select(level => rest[level][level])];
        Offsets = [.. levels.Select(level => slopes[level] / rest[level][level])];
        Multipliers = [.. rows.Select(row => levels.Select(level => row[level]).ToArray())];
        IsComplete = Enumerable.Range(0, error.Size).Except(levels).All(held => IsWholeSum([.. rows.Select(row => row[held])]));
    }

    /// <summary>The level at each position.</summary>
    public IReadOnlyList<int> Levels => levels;

    public double[] Pivots { get; }

    public double[] Offsets { get; }

    /// <summary>Whether moving the free levels alone reaches every tariff that whole points can make.</summary>
    public bool IsComplete { get; }

    private double[][] Multipliers { get; }

    /// <summary>The move, not yet whole, that is best at a position once the later ones are chosen.</summary>
    public double Centre(int position, double[] moves) => -Offsets[position] - Later(position, moves);

    /// <summary>The points that the moves lead to.</summary>
    public int[] Points(double[] moves)
    {
        var points = (int[])start.Clone();
        foreach (var (level, move) in levels.Zip(moves))
            points[level] += (int)move;
        return points;
    }

    /// <summary>Rounds one level at a time, letting the rest make up for it (Babai's nearest plane).</summary>
    public int[] RoundInTurn()
    {
        var moves = new double[Pivots.Length];
        for (var position = moves.Length - 1; position >= 0; position--)
            moves[position] = Math.Round(Centre(position, moves));
        return Points(moves);
    }

    private double Later(int position, double[] moves)
    {
        var (multipliers, sum) = (Multipliers[position], 0.0);
        for (var later = position + 1; later < moves.Length; later++)
            sum += multipliers[later] * moves[later];
        return sum;
    }

    // Holding a level loses nothing if a point on it can be made of whole points on the free levels.
    private bool IsWholeSum(double[] column)
    {
        for (var position = column.Length - 1; position >= 0; position--)
            column[position] -= Later(position, column);
        return column.All(entry => Math.Abs(entry - Math.Round(entry)) < 1e-4);
    }
}
