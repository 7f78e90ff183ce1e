namespace RatingModels;

/// <summary>Asks that the value <paramref name="High"/> exceed the value <paramref name="Low"/> by at least a gap.</summary>
internal sealed record Inequality(int Low, int High, double Gap)
{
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
    /// <summary>The values so far, which always keep the inequalities.</summary>
    protected double[] Values => values;

    protected int Ground => values.Length - 1;

    /// <summary>The inequalities that are held as equalities.</summary>
    protected List<Inequality> Ties { get; } = [];

    /// <summary>The pull on a tie that is put down to rounding.</summary>
    protected virtual double Slack => 0;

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

    /// <summary>The function's slope in each value but the ground, after a whole move; null to stop there.</summary>
    protected abstract double[]? Slopes();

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
            let closing = move[inequality.Low] - move[inequality.High]
            where closing > 1e-13 && Room(inequality) < closing
            select (Inequality: inequality, At: Math.Max(0, Room(inequality) / closing))).ToList();
        var length = blocks.Count == 0 ? 1 : blocks.Min(block => block.At);
        Dense.AddMultiple(values, move, length);
        Ties.AddRange(blocks.Where(block => block.At <= length).Select(block => block.Inequality));
        return blocks.Count == 0;
    }

    // A tie's Lagrange multiplier is the sum of the slopes beyond it. Undoes the tie whose far side pulls away hardest, if any does.
    private bool Release(List<(Inequality Tie, int Child)> branches, double[] slopes)
    {
        var hardest = Slack;
        var loosest = default(Inequality);
        foreach (var (tie, child) in Enumerable.Reverse(branches))
        {
            slopes[tie.Other(child)] += slopes[child];
            if ((child == tie.Low ? slopes[child] : -slopes[child]) is var pull && pull > hardest)
            {
                hardest = pull;
                loosest = tie;
            }
        }
        return loosest is not null && Ties.Remove(loosest);
    }
}
