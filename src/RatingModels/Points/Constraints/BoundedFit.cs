namespace RatingModels;

/// <summary>
/// The exact points of least variance within bounds and orders, by an active set. Each condition is on the difference of two entries,
/// or of an entry and a ground that stays at 0, so those that bind tie the entries into groups which move as one.
/// </summary>
internal sealed class BoundedFit
{
    private const double Settled = 1e-21, Slack = 1e-10;
    private readonly LevelGram gram;
    private readonly SearchBudget budget;
    private readonly double[] points;
    private readonly List<Condition> conditions;
    private readonly List<Condition> ties;

    private BoundedFit(LevelGram gram, PointsRegion region, double[] near, SearchBudget budget)
    {
        (this.gram, this.budget, points) = (gram, budget, [.. region.Enter(near), 0]);
        conditions =
        [
            .. region.Orders.Select(pair => new Condition(pair.Low, pair.High, 0)),
            .. region.Lower.Select((least, entry) => new Condition(Ground, entry, least)).Where(bound => double.IsFinite(bound.Gap)),
            .. region.Upper.Select((most, entry) => new Condition(entry, Ground, -most)).Where(bound => double.IsFinite(bound.Gap)),
        ];
        ties = conditions.FindAll(condition => Room(condition) <= 0);
    }

    private int Ground => gram.Size;

    /// <summary>The best points, which ignore the rule that a table's lowest entry is 0.</summary>
    public static double[] Solve(LevelGram gram, PointsRegion region, double[] near, SearchBudget budget)
    {
        var fit = new BoundedFit(gram, region, near, budget);
        for (var round = 0; round < 100 * (fit.conditions.Count + 10); round++)
        {
            var (groups, branches) = fit.Forest();
            if (fit.Advance(fit.BestMove(groups)) && !fit.Release(branches))
                return fit.points[..^1];
        }

        throw new RefusalException("The constrained points did not settle. Give fewer constraints, or merge levels with little business.");
    }

    private double Room(Condition condition) => points[condition.High] - points[condition.Low] - condition.Gap;

    // Each entry's group, named by its root, and the ties from the roots outwards. A tie that would close a loop is dropped.
    private (int[] Groups, List<(Condition Tie, int Child)> Branches) Forest()
    {
        var touching = ties.SelectMany(tie => new[] { (From: tie.Low, Tie: tie), (From: tie.High, Tie: tie) }).ToLookup(end => end.From);
        var (groups, branches) = (Array.ConvertAll(points, _ => -1), new List<(Condition Tie, int Child)>());
        for (var root = Ground; root >= 0; root--)
        {
            if (groups[root] >= 0)
                continue;
            groups[root] = root;
            for (var waiting = new Queue<int>([root]); waiting.TryDequeue(out var parent);)
            {
                foreach (var (_, tie) in touching[parent].Where(end => groups[end.Tie.Other(end.From)] < 0))
                {
                    groups[tie.Other(parent)] = root;
                    branches.Add((tie, tie.Other(parent)));
                    waiting.Enqueue(tie.Other(parent));
                }
            }
        }

        ties.Clear();
        ties.AddRange(branches.Select(branch => branch.Tie));
        return (groups, branches);
    }

    // Conjugate gradients over the groups, which need no matrix and are not upset by aliased levels.
    private double[] BestMove(int[] groups)
    {
        var codes = new Codes(groups[..^1], groups.Length);
        var (shares, residual) = (codes.Sum(gram.Shares), codes.Sum(gram.Slopes(points[..^1])));
        var (move, direction, before) = (new double[groups.Length], new double[groups.Length], 1.0);
        for (var round = 0; round < 10 * groups.Length; round++)
        {
            budget.Spend(gram.Work);
            var scaled =
                RowArrays.Make(groups.Length, group => group == Ground || shares[group] == 0 ? 0 : residual[group] / shares[group]);
            var size = Dense.Dot(scaled, residual);
            if (size < Settled)
                break;
            Dense.Scale(direction, size / before);
            Dense.AddMultiple(direction, scaled, -1);
            var bend = codes.Sum(gram.Times(codes.Look(direction)));
            var curvature = Dense.Dot(direction, bend);
            if (curvature <= 1e-14 * Dense.Dot(Dense.Products(direction, direction), shares))
                break;
            Dense.AddMultiple(move, direction, size / curvature);
            Dense.AddMultiple(residual, bend, size / curvature);
            before = size;
        }

        return Array.ConvertAll(groups, group => move[group]);
    }

    // Goes as far along a move as the conditions allow, and says whether that was all the way.
    private bool Advance(double[] move)
    {
        var (length, blocker) = (1.0, default(Condition));
        foreach (var condition in conditions)
        {
            if (move[condition.Low] - move[condition.High] is > 1e-13 and var closing && Room(condition) / closing < length)
                (length, blocker) = (Math.Max(0, Room(condition) / closing), condition);
        }

        Dense.AddMultiple(points, move, length);
        if (blocker is not null)
            ties.Add(blocker);
        return blocker is null;
    }

    // Undoes the tie whose far side pulls away hardest, if any does.
    private bool Release(List<(Condition Tie, int Child)> branches)
    {
        double[] slopes = [.. gram.Slopes(points[..^1]), 0];
        var (hardest, loosest) = (Slack, default(Condition));
        foreach (var (tie, child) in Enumerable.Reverse(branches))
        {
            slopes[tie.Other(child)] += slopes[child];
            if ((child == tie.Low ? slopes[child] : -slopes[child]) is var pull && pull > hardest)
                (hardest, loosest) = (pull, tie);
        }

        return loosest is not null && ties.Remove(loosest);
    }

    // High − Low must be at least Gap.
    private sealed record Condition(int Low, int High, double Gap)
    {
        public int Other(int end) => Low + High - end;
    }
}
