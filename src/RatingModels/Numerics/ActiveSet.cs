namespace RatingModels;

/// <summary>Asks that the value <paramref name="High"/> exceed the value <paramref name="Low"/> by at least a gap.</summary>
/// <remarks>With a finite cost for falling short it is no rule, but a corner such as |High − Low| has.</remarks>
internal sealed record Inequality(int Low, int High, double Gap)
{
    /// <summary>The cost of each unit by which the gap is exceeded.</summary>
    public double Above { get; init; }

    /// <summary>The cost of each unit by which it is missed.</summary>
    public double Below { get; init; } = double.PositiveInfinity;

    public bool IsRule => double.IsInfinity(Below);

    public int Other(int end) => Low + High - end;
}

/// <summary>
/// Minimises a convex function under inequalities between its values, by the primal active-set method (Nocedal and Wright, 16.5).
/// The last value is a ground that stays at 0, so that a bound is an inequality too. Those that bind tie values into groups.
/// </summary>
/// <param name="inequalities">What must hold.</param>
/// <param name="values">A start at which it does, the ground last. It is moved to the minimum.</param>
internal abstract class ActiveSet(IReadOnlyList<Inequality> inequalities, double[] values)
{
    // The corners that are passed on their lower side.
    private readonly HashSet<Inequality> below = new(ReferenceEqualityComparer.Instance);

    /// <summary>The values so far, which always keep the inequalities.</summary>
    protected double[] Values => values;

    protected int Ground => values.Length - 1;

    /// <summary>The inequalities that are held as equalities.</summary>
    protected List<Inequality> Ties { get; } = [];

    /// <summary>The pull on a tie that is put down to rounding.</summary>
    protected virtual double Slack => 0;

    /// <summary>The closing of a gap that is put down to rounding.</summary>
    protected virtual double LeastClosing => 1e-13;

    protected double Room(Inequality inequality) => values[inequality.High] - values[inequality.Low] - inequality.Gap;

    /// <summary>Moves the values to the minimum; false if it does not settle.</summary>
    protected bool Minimise()
    {
        for (var round = 0; round < 100 * (inequalities.Count + 10); round++)
        {
            var (groups, branches) = Forest();
            if (Advance(BestMove(groups)) && !(Slopes() is { } slopes && Release(branches, [.. slopes, 0])))
                return true;
        }
        return false;
    }

    /// <summary>The best move of every value, if each group, named by one of its members, moves as one and the ground's stays.</summary>
    protected abstract double[] BestMove(int[] groups);

    /// <summary>The function's slope in each value but the ground, corners aside, after a whole move; null to stop there.</summary>
    protected abstract double[]? Slopes();

    /// <summary>Which of the ties that are pulled at to undo; the hardest pulled, unless overridden.</summary>
    protected virtual IEnumerable<Pull> ToRelease(List<Pull> pulls) => pulls.OrderByDescending(pull => pull.Gain).Take(1);

    /// <summary>Which of the inequalities that block a move together to tie; all, unless overridden.</summary>
    protected virtual IEnumerable<Inequality> ToTie(IEnumerable<Inequality> blocking) => blocking;

    protected void PutOnSide(Inequality corner, bool isBelow) => _ = isBelow ? below.Add(corner) : below.Remove(corner);

    /// <summary>Adds the slope that each corner which is not tied has on its present side.</summary>
    protected void AddCornerSlopes(double[] slopes)
    {
        var tied = new HashSet<Inequality>(Ties, ReferenceEqualityComparer.Instance);
        foreach (var corner in inequalities.Where(corner => (corner.Above != 0 || !corner.IsRule) && !tied.Contains(corner)))
        {
            var slope = below.Contains(corner) ? -corner.Below : corner.Above;
            slopes[corner.High] += slope;
            slopes[corner.Low] -= slope;
        }
    }

    // Each value's group, and the ties from the roots outwards. A tie that would close a loop is dropped.
    private (int[] Groups, List<(Inequality Tie, int Child)> Branches) Forest()
    {
        var touching = Ties.SelectMany(tie => new[] { (From: tie.Low, Tie: tie), (From: tie.High, Tie: tie) }).ToLookup(end => end.From);
        var groups = Array.ConvertAll(values, _ => -1);
        var branches = new List<(Inequality Tie, int Child)>();
        for (var root = Ground; root >= 0; root--)
        {
            if (groups[root] >= 0)
                continue;
            groups[root] = root;
            for (var waiting = new Queue<int>([root]); waiting.TryDequeue(out var parent);)
            {
                foreach (var (_, tie) in touching[parent].Where(end => groups[end.Tie.Other(end.From)] < 0))
                {
                    var child = tie.Other(parent);
                    groups[child] = root;
                    values[child] = values[parent] + (child == tie.High ? tie.Gap : -tie.Gap);
                    branches.Add((tie, child));
                    waiting.Enqueue(child);
                }
            }
        }
        Ties.Clear();
        Ties.AddRange(branches.Select(branch => branch.Tie));
        return (groups, branches);
    }

    // Goes as far along a move as the inequalities allow, ties those that block it, and says whether that was all the way.
    private bool Advance(double[] move)
    {
        var blocks = (
            from inequality in inequalities
            let side = below.Contains(inequality) ? -1 : 1
            let closing = side * (move[inequality.Low] - move[inequality.High])
            where closing > LeastClosing && side * Room(inequality) < closing
            select (Inequality: inequality, At: Math.Max(0, side * Room(inequality) / closing))).ToList();
        var length = blocks.Count == 0 ? 1 : blocks.Min(block => block.At);
        Dense.AddMultiple(values, move, length);
        Ties.AddRange(ToTie(blocks.Where(block => block.At <= length).Select(block => block.Inequality)));
        return blocks.Count == 0;
    }

    // A tie's Lagrange multiplier is the sum of the slopes beyond it. Undoes ties whose far side pulls harder than their corner holds.
    private bool Release(List<(Inequality Tie, int Child)> branches, double[] slopes)
    {
        AddCornerSlopes(slopes);
        var pulls = new List<Pull>();
        foreach (var (tie, child) in Enumerable.Reverse(branches))
        {
            slopes[tie.Other(child)] += slopes[child];
            var opening = child == tie.Low ? slopes[child] : -slopes[child];
            if (opening - tie.Above > Slack)
                pulls.Add(new(tie, opening - tie.Above, IsBelow: false));
            else if (-opening - tie.Below > Slack)
                pulls.Add(new(tie, -opening - tie.Below, IsBelow: true));
        }
        var released = ToRelease(pulls).ToList();
        foreach (var pull in released)
        {
            Ties.Remove(pull.Tie);
            PutOnSide(pull.Tie, pull.IsBelow);
        }
        return released.Count > 0;
    }

    /// <summary>A tie that it would pay to undo, by how much for each unit, and to which side.</summary>
    protected sealed record Pull(Inequality Tie, double Gain, bool IsBelow);
}
