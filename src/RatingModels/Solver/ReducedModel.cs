namespace RatingModels;

/// <summary>
/// A quadratic model in the slots that have corners alone, the other parameters being at their best for each move of those.
/// Its information is the Schur complement, H₁₁ − H₁₂ H₂₂⁻¹ H₂₁.
/// </summary>
internal sealed class ReducedModel
{
    // A level without rows has no curvature. This share of some gives it a long move, which a corner stops. It shifts no minimum.
    private const double Damping = 1e-9;

    private readonly ParameterMap map, others;
    private readonly JobRunner runner;
    private readonly double[] othersStep;
    private readonly double[][] responses;

    public ReducedModel(QuadraticModel model, Layout layout, Corners corners)
    {
        map = model.Map;
        runner = model.Information.Runner;
        Scores = map.Gather(model.Scores);
        Slots =
        [
            .. corners.All.SelectMany(corner => new[] { corner.Low, corner.High }).Distinct()
                .Where(slot => slot != corners.Ground && map.ParameterOf[slot] != ParameterMap.Held).Order(),
        ];
        Positions = Slots.Positions();
        others = new(layout, [.. map.ParameterOf.Select((parameter, slot) =>
            parameter == ParameterMap.Held || Positions.ContainsKey(slot) ? ParameterMap.Held : map.SlotOf[parameter])]);
        Information = Array.ConvertAll(Slots, _ => new double[Slots.Length]);
        var (factor, columns) = Split(model.Information);
        Damp(layout);
        IsSingular = factor.Skipped.Count > 0;
        othersStep = factor.Solve(others.Gather(model.Scores));
        responses = new double[Slots.Length][];
        runner(Slots.Length, row => responses[row] = factor.Solve(columns[row]), small: true);
        OwnScores = RowArrays.Make(Slots.Length, row => model.Scores[Slots[row]] - Dense.Dot(columns[row], othersStep));
        for (var row = 0; row < Slots.Length; row++)
        {
            runner.Checkpoint();
            for (var column = 0; column <= row; column++)
                Information[column][row] = Information[row][column] -= Dense.Dot(columns[row], responses[column]);
        }
    }

    /// <summary>The free slots that have corners.</summary>
    public int[] Slots { get; }

    /// <summary>Where each stands among them.</summary>
    public Dictionary<int, int> Positions { get; }

    /// <summary>Their information, in full.</summary>
    public double[][] Information { get; }

    /// <summary>Their scores, once the other parameters have moved.</summary>
    public double[] OwnScores { get; }

    /// <summary>The whole model's scores, by parameter.</summary>
    public double[] Scores { get; }

    /// <summary>Whether some of the other parameters have no curvature left.</summary>
    public bool IsSingular { get; }

    public bool IsPositive() => !IsSingular && Factor([.. Enumerable.Range(0, Slots.Length)], Slots.Length).Skipped.Count == 0;

    /// <summary>The factored information of some groups of the slots, given each slot's group or <see cref="ParameterMap.Held"/>.</summary>
    public Cholesky Factor(int[] groups, int count)
    {
        runner.Checkpoint();
        var gram = new Gram(0, count, runner);
        int[] moving = [.. Enumerable.Range(0, Slots.Length).Where(position => groups[position] != ParameterMap.Held)];
        foreach (var row in moving)
        {
            foreach (var column in moving)
            {
                if (groups[column] <= groups[row])
                    gram.Add(groups[row], groups[column], Information[row][column]);
            }
        }
        return new(gram);
    }

    /// <summary>The step in every parameter that goes with some moves of the slots.</summary>
    public double[] Step(double[] moves)
    {
        var step = new double[map.Count];
        var rest = othersStep.ToArray();
        foreach (var (position, slot) in Slots.Index())
        {
            step[map.ParameterOf[slot]] = moves[position];
            Dense.AddMultiple(rest, responses[position], -moves[position]);
        }
        foreach (var (parameter, slot) in others.SlotOf.Index())
            step[map.ParameterOf[slot]] = rest[parameter];
        return step;
    }

    // Fills in the lower triangle of H₁₁, and gives the factor of H₂₂ and the columns of H₂₁.
    private (Cholesky Factor, double[][] Columns) Split(Gram whole)
    {
        var gram = others.NewGram(runner);
        var columns = Array.ConvertAll(Slots, _ => new double[others.Count]);
        var own = Array.ConvertAll(map.SlotOf, slot => Positions.GetValueOrDefault(slot, -1));
        var other = Array.ConvertAll(map.SlotOf, slot => others.ParameterOf[slot]);
        whole.ForEach((first, second, value) =>
        {
            if (own[first] >= 0 && own[second] >= 0)
                Information[Math.Max(own[first], own[second])][Math.Min(own[first], own[second])] = value;
            else if (own[first] >= 0 || own[second] >= 0)
                columns[Math.Max(own[first], own[second])][Math.Max(other[first], other[second])] = value;
            else
                gram.Add(other[first], other[second], value);
        });
        return (new(gram), columns);
    }

    private void Damp(Layout layout)
    {
        var absolute = Enumerable.Range(0, Slots.Length).Where(at => layout.TermOf(Slots[at]).Roughness!.IsAbsolute).ToList();
        var least = absolute.Select(at => Information[at][at]).Where(curvature => curvature > 0).DefaultIfEmpty(1).Min();
        absolute.ForEach(at => Information[at][at] += Damping * Math.Max(least, Information[at][at]));
    }
}
