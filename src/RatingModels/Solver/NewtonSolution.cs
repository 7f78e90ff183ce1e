namespace RatingModels;

/// <summary>What <see cref="Irls"/> found. Its further figures are worked out when first asked for, by one thread at a time.</summary>
internal sealed class NewtonSolution : Solution
{
    private readonly Objective objective;
    private readonly Parameters parameters;
    private readonly ParameterMap map;
    private readonly Minimum minimum;
    private readonly Lazy<Cholesky> information, statedInformation;
    private readonly Lazy<double[]> means;
    private readonly Dictionary<TermLayout, Lazy<double>> effectiveDegrees;

    // An objective has one set of working arrays.
    private readonly Lock evaluating = new();

    public NewtonSolution(Objective objective, Slots slots, Parameters parameters, Minimum minimum, IReadOnlyList<Alias> aliases, int rank)
    {
        this.objective = objective;
        this.minimum = minimum;
        this.parameters = parameters;
        map = parameters.Map;
        Slots = slots;
        Status = parameters.Status;
        Aliases = aliases;
        FreeRank = rank;
        var penalised = objective.Stated?.Evaluate(minimum.Coefficients, observed: false) ?? minimum.Deviance;
        Deviance = penalised - Stated.Penalise(minimum.Coefficients, observed: false);
        Coefficients = RowArrays.Make(Layout.Size, slot => Matrix.Scaling.ToUserScale(slot).Apply(minimum.Coefficients));
        means = new(() => objective.Means(minimum.Coefficients));
        information = new(() => minimum.Information ?? AtMinimum(objective, () => objective.Factor(map)));
        statedInformation = new(() => AtMinimum(Stated, () => Stated.Factor(map)));
        effectiveDegrees = objective.Penalties.ToDictionary(
            penalty => penalty.Term, penalty => new Lazy<double>(() => Trace(penalty), LazyThreadSafetyMode.PublicationOnly));
    }

    public override ModelMatrix Matrix => objective.Matrix;

    public Slots Slots { get; }

    public override double[] Coefficients { get; }

    public override CoefficientStatus[] Status { get; }

    public IReadOnlyList<Alias> Aliases { get; }

    public bool IsOnBoundary => minimum.IsOnBoundary;

    public override int Rank => FreeRank + (int)Math.Round(PenalisedDegrees);

    public override double UnroundedRank => FreeRank + PenalisedDegrees;

    public override int FreeRank { get; }

    public override double Deviance { get; }

    public override double Penalised => minimum.Deviance;

    public override bool Converged => minimum.Converged;

    public override int Iterations => minimum.Iterations;

    public override double[] Means => means.Value;

    /// <summary>The prior weights, with 0 for the rows of levels without claims.</summary>
    public double[] CountedWeights => Stated.Frame.Weight;

    public override double[] WorkingWeights => field ??= AtMinimum(objective, objective.Information.ToArray);

    /// <summary>What the penalised slots add to <see cref="FreeRank"/>.</summary>
    private double PenalisedDegrees => effectiveDegrees.Values.Sum(degrees => degrees.Value);

    private Objective Stated => objective.Stated ?? objective;

    public override double Variance(Contrast contrast) => Variance(contrast, information.Value);

    /// <summary>A credible level's error grows with its relativity as the family says, whatever the weights that found it.</summary>
    public override double StatedVariance(Contrast contrast) =>
        objective.Stated is not null && contrast.Parts.All(part => Layout.TermOf(part.Slot).HasCollective)
            ? Variance(contrast, statedInformation.Value)
            : Variance(contrast);

    public override double Pearson()
    {
        var frame = Stated.Frame;
        var fitted = Means;
        return Stated.Family.Sum(frame.Response, frame.Weight, (start, part) => fitted.AsSpan(start, part.Length).CopyTo(part), Squares,
            objective.Workers);

        double Squares(int start, Block block)
        {
            Span<double> y = block.Response, weight = block.Weight, mean = block.Mean, precision = block.Precision;
            var sum = 0.0;
            for (var i = 0; i < y.Length; i++)
            {
                var squares = weight[i] * (y[i] - mean[i]) * (y[i] - mean[i]) + (frame.WithinSquares?[start + i] ?? 0);
                sum += weight[i] == 0 ? 0 : precision[i] * squares;
            }
            return sum;
        }
    }

    /// <summary>Half the rate at which the deviance falls as each slot's coefficient rises.</summary>
    public double[] ScoresBySlot() => AtMinimum(objective, objective.ScoresBySlot);

    /// <summary>A penalised term's part of the trace of the hat matrix; 0 if it is held at the collective.</summary>
    public double EffectiveDegrees(TermLayout term) => (effectiveDegrees.GetValueOrDefault(term)?.Value ?? 0)
        + map.SlotOf.Count(slot => Layout.TermOf(slot) == term && !parameters.IsPenalised(slot));

    public ParameterMap ParametersOf(TermLayout term) => parameters.Among(slot => Layout.TermOf(slot) == term);

    /// <summary>The objective to second order about this solution, less the penalties of some terms.</summary>
    public QuadraticModel Quadratic(Func<TermLayout, bool> without) =>
        AtMinimum(objective, () => objective.Quadratic(map, minimum.Coefficients, without));

    /// <summary>These coefficients as a start for another choice of terms; null if they would be a poor one.</summary>
    public double[]? StartFor(Layout other)
    {
        if (!Converged || IsOnBoundary || Status.Contains(CoefficientStatus.Separated))
            return null;
        var start = new double[other.Size];
        foreach (var term in other.Terms)
        {
            if (Layout.Find(term.Term) is not { } mine || mine.Name != term.Name)
                continue;
            foreach (var slot in mine.Slots.Where(slot => Status[slot] != CoefficientStatus.NoClaims))
                start[term.FirstSlot + slot - mine.FirstSlot] = minimum.Coefficients[slot];
        }
        return start;
    }

    private double Trace(Penalty penalty)
    {
        var count = map.SlotOf.Count(slot => Layout.TermOf(slot) == penalty.Term && parameters.IsPenalised(slot));
        return Math.Max(0, count - penalty.Evaluate(minimum.Coefficients, observed: false).DegreesTaken(information.Value, map));
    }

    private double Variance(Contrast contrast, Cholesky factor) =>
        factor.InverseForm(map.ByParameter(contrast.Substitute(Matrix.Scaling.ToUserScale)));

    private T AtMinimum<T>(Objective target, Func<T> read)
    {
        lock (evaluating)
        {
            target.Evaluate(minimum.Coefficients, observed: false);
            return read();
        }
    }
}
