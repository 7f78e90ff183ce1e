namespace RatingModels;

/// <summary>The exact points of least variance within bounds and orders.</summary>
internal sealed class BoundedFit : ActiveSet
{
    private const double Settled = 1e-21;

    private readonly ErrorVariance error;
    private readonly SearchBudget budget;

    private BoundedFit(ErrorVariance error, List<Inequality> inequalities, double[] start, SearchBudget budget)
        : base(inequalities, [.. start, 0])
    {
        this.error = error;
        this.budget = budget;
        Ties.AddRange(inequalities.Where(inequality => Room(inequality) <= 0));
    }

    protected override double Slack => 1e-10;

    /// <summary>The best points, which ignore the rule that a table's lowest entry is 0.</summary>
    public static double[] Solve(ErrorVariance error, PointsRegion region, double[] near, SearchBudget budget)
    {
        var ground = error.Size;
        IEnumerable<Inequality> inequalities =
        [
            .. region.Orders.Select(pair => new Inequality(pair.Low, pair.High, 0)),
            .. region.Lower.Select((least, entry) => new Inequality(ground, entry, least)),
            .. region.Upper.Select((most, entry) => new Inequality(entry, ground, -most)),
        ];
        var fit = new BoundedFit(error, [.. inequalities.Where(inequality => double.IsFinite(inequality.Gap))], region.Enter(near), budget);
        return fit.Minimise() ? fit.Values[..^1] : throw new RefusalException(
            "The constrained points did not settle. Give fewer constraints, or merge levels with little business.");
    }

    protected override double[] Slopes() => error.Slopes(Values[..^1]);

    // Conjugate gradients over the groups, which need no matrix and are not upset by aliased levels.
    protected override double[] BestMove(int[] groups)
    {
        var codes = new Codes(groups[..^1], groups.Length);
        var shares = codes.Sum(error.Shares);
        var residual = codes.Sum(Slopes());
        var move = new double[groups.Length];
        var direction = new double[groups.Length];
        var before = 1.0;
        for (var round = 0; round < 10 * groups.Length; round++)
        {
            budget.Spend(error.Work);
            var scaled =
                RowArrays.Make(groups.Length, group => group == Ground || shares[group] == 0 ? 0 : residual[group] / shares[group]);
            var size = Dense.Dot(scaled, residual);
            if (size < Settled)
                break;
            Dense.Scale(direction, size / before);
            Dense.AddMultiple(direction, scaled, -1);
            var product = codes.Sum(error.Times(codes.Look(direction)));
            var curvature = Dense.Dot(direction, product);
            if (curvature <= 1e-14 * Dense.Dot(Dense.Products(direction, direction), shares))
                break;
            Dense.AddMultiple(move, direction, size / curvature);
            Dense.AddMultiple(residual, product, size / curvature);
            before = size;
        }

        return Array.ConvertAll(groups, group => move[group]);
    }
}
