namespace RatingModels;

/// <summary>Finds the exact minimum of a reduced quadratic model plus the corners, starting from the ties that are there.</summary>
internal sealed class CornerSearch : ActiveSet
{
    private readonly ReducedModel model;
    private readonly List<Inequality> corners;
    private readonly double[] start;
    private readonly double rounding, largestScore;
    private double[]? lastRest;

    // Ties are undone many at a time. Where corners form loops that can go round in circles, which Bland's rule cannot.
    private bool isStalled;

    private CornerSearch(ReducedModel model, List<Inequality> corners, double[] start, double rounding)
        : base(corners, [.. start, 0])
    {
        this.model = model;
        this.corners = corners;
        this.start = start;
        this.rounding = rounding;
        largestScore = model.OwnScores.Append(0).Max(Math.Abs);
        Ties.AddRange(corners.Where(corner => Math.Abs(Room(corner)) <= rounding));
        corners.ForEach(corner => PutOnSide(corner, isBelow: !corner.IsRule && Room(corner) < 0));
    }

    protected override double LeastClosing => 0;

    /// <summary>The best move of each of the model's slots, and whether the search came to rest.</summary>
    public static (double[] Moves, bool IsSettled) Run(ReducedModel model, Corners corners, double[] coefficients)
    {
        // A held slot is the ground plus its coefficient.
        int End(int slot) => model.Positions.GetValueOrDefault(slot, model.Slots.Length);
        double Height(int slot) => slot == corners.Ground || model.Positions.ContainsKey(slot) ? 0 : coefficients[slot];
        var own = corners.All.Where(corner => End(corner.Low) != End(corner.High))
            .Select(corner =>
                corner with { Low = End(corner.Low), High = End(corner.High), Gap = Height(corner.Low) - Height(corner.High) });
        var search = new CornerSearch(model, [.. own], coefficients.Select(model.Slots), Corners.Rounding(coefficients));
        var isSettled = search.Minimise();
        return (search.Moves(), isSettled);
    }

    protected override double[] BestMove(int[] groups)
    {
        var numbers = groups.Where(group => group != Ground).Distinct().Positions();
        var numberOf = Array.ConvertAll(groups, group => numbers.GetValueOrDefault(group, ParameterMap.Held));
        double[] slopes = [.. SmoothSlopes(), 0];
        AddCornerSlopes(slopes);
        var scores = new double[numbers.Count];
        foreach (var (at, number) in numberOf.Index().Where(value => value.Item != ParameterMap.Held))
            scores[number] -= slopes[at] / 2;
        var moves = model.Factor(numberOf, numbers.Count).Solve(scores);
        return Array.ConvertAll(numberOf, number => number == ParameterMap.Held ? 0 : moves[number]);
    }

    protected override double[] Slopes()
    {
        isStalled = lastRest is not null && lastRest.Zip(Values).All(pair => Math.Abs(pair.First - pair.Second) <= rounding);
        lastRest = [.. Values];
        return SmoothSlopes();
    }

    protected override IEnumerable<Pull> ToRelease(List<Pull> pulls)
    {
        var largestValue = Values.Max(Math.Abs);
        double Curvature(int at) => at == Ground ? 0 : model.Information[at][at];
        double Noise(Inequality tie) => (1e-10 * largestScore) + (1e-13 * largestValue * (Curvature(tie.Low) + Curvature(tie.High)));
        var real = pulls.Where(pull => pull.Gain > Noise(pull.Tie));
        return isStalled ? real.OrderBy(pull => corners.IndexOf(pull.Tie)).Take(1) : real;
    }

    protected override IEnumerable<Inequality> ToTie(IEnumerable<Inequality> blocking) => isStalled ? blocking.Take(1) : blocking;

    private double[] Moves() => RowArrays.Make(start.Length, at => Values[at] - start[at]);

    // The deviance changes by δᵀHδ − 2 δᵀscore.
    private double[] SmoothSlopes()
    {
        var moves = Moves();
        return RowArrays.Make(moves.Length, at => 2 * (Dense.Dot(moves, model.Information[at]) - model.OwnScores[at]));
    }
}
