using System.Diagnostics.CodeAnalysis;

namespace RatingModels;

/// <summary>Fits some terms by least deviance, having set aside what the data cannot estimate.</summary>
internal sealed class NewtonSolution : Solution
{
    private readonly Objective objective;
    private readonly int[] leaders;
    private readonly Minimum minimum;
    private readonly Dictionary<TermLayout, double> effectiveDegrees = [];
    private ParameterMap map;
    private Cholesky? information, statedInformation;

    public NewtonSolution(Objective whole, Slots slots, NewtonSolution? near, int maxIterations)
    {
        (objective, leaders, Status) = (whole, [.. slots.Leaders], [.. slots.Status]);
        var (held, totals, counted) = (slots.Held.ToArray(), Matrix.Totals(whole.Frame), default(double[]));
        Hold(FreeSlotsWithNo(totals.Exposure), CoefficientStatus.NoData);

        // Terms taken from a model of full rank have full rank.
        var isFullRank = near is { Aliases: [] } && slots.AreAmong(near.Slots);
        var prior = isFullRank ? null : Aliasing.RuleOut(Matrix, Unshrunk(), whole.Frame.Weight);
        Aliases = isFullRank || prior is not null ? [] : Aliasing.Find(Matrix, Unshrunk(), null);
        Hold(Aliases.Select(alias => alias.Slot), CoefficientStatus.Aliased);
        (Slots, FreeRank) = (slots, Unshrunk().Count);

        var empty = CanReachZero ? FreeSlotsWithNo(totals.Actual).FindAll(slot => !Layout.TermOf(slot).HasCurves) : [];
        if (empty.Count > 0)
        {
            // The limit is known, so those rows drop out at once instead of over thirty iterations.
            var isInEmpty = Matrix.Multiply(RowArrays.Make(held.Length, slot => empty.BinarySearch(slot) >= 0 ? 1 : 0));
            (counted, prior) = (RowArrays.Make(isInEmpty.Length, row => isInEmpty[row] > 0 ? 0 : 1), null);
            objective = whole.Counting(counted);
            Hold(FreeSlotsWithNo(totals.Actual), CoefficientStatus.NoClaims);
            HoldUnbounded(counted);
        }

        var descent = new Descent(objective, map, held, maxIterations);
        minimum = descent.Run(near?.StartFor(Layout), whole.Penalties.Length == 0 ? prior : null);
        var bearing = counted;
        if (CanReachZero && (!minimum.Converged || descent.EndedOnBoundary) && RowsNotSinking(counted) is { } afloat
            && HoldUnbounded(afloat))
        {
            // Near a Tweedie power of 2, or against an edge, separation is too slow to wait for. Its limit is taken instead.
            (bearing, objective) = (afloat, whole.Counting(afloat));
            descent = new Descent(objective, map, RowArrays.Make(held.Length, HeldNow), maxIterations);
            var limit = descent.Run(minimum.Coefficients, null);
            minimum = limit with { Iterations = minimum.Iterations + limit.Iterations };

            double HeldNow(int slot) => leaders[slot] == ParameterMap.Held ? minimum.Coefficients[slot] : 0;
        }

        (information, IsOnBoundary) = (minimum.Information, descent.EndedOnBoundary);
        if (minimum.IsFlat && HoldUnbounded(RowsThatBear(bearing)))
            information = null;
        if (counted is not null)
            StandIn(empty, counted);
        Deviance = (objective.Stated?.Evaluate(minimum.Coefficients, observed: false) ?? minimum.Deviance)
            - Stated.Penalise(minimum.Coefficients, observed: false);
        Coefficients = RowArrays.Make(Layout.Size, slot => Matrix.Scaling.ToUserScale(slot).Apply(minimum.Coefficients));
    }

    public override ModelMatrix Matrix => objective.Matrix;

    public Slots Slots { get; }

    public override double[] Coefficients { get; }

    public override CoefficientStatus[] Status { get; }

    public IReadOnlyList<Alias> Aliases { get; }

    public bool IsOnBoundary { get; }

    public override int Rank => FreeRank + (int)Math.Round(objective.Penalties.Sum(penalty => EffectiveDegrees(penalty.Term)));

    public override int FreeRank { get; }

    public override double Deviance { get; }

    public override double Penalised => minimum.Deviance;

    public override bool Converged => minimum.Converged;

    public override int Iterations => minimum.Iterations;

    public override double[] Means => field ??= objective.Means(minimum.Coefficients);

    /// <summary>The prior weights, with 0 for the rows of levels without claims.</summary>
    public double[] CountedWeights => Stated.Frame.Weight;

    public override double[] WorkingWeights => field ??= Evaluated().Information.ToArray();

    private Objective Stated => objective.Stated ?? objective;

    private bool CanReachZero =>
        objective.Link.IsUnitless && objective.Family.Range is ResponseRange.NonNegative or ResponseRange.Proportion;

    public override double Variance(Contrast contrast) => Variance(contrast, information ??= Evaluated().Factor(map));

    /// <summary>A credible level's error grows with its relativity as the family says, whatever the weights that found it.</summary>
    public override double StatedVariance(Contrast contrast)
    {
        if (objective.Stated is null || !contrast.Parts.All(part => Layout.TermOf(part.Slot).IsCredible))
            return Variance(contrast);
        if (statedInformation is null)
        {
            Stated.Evaluate(minimum.Coefficients, observed: false);
            statedInformation = Stated.Factor(map);
        }

        return Variance(contrast, statedInformation);
    }

    public override double Pearson()
    {
        var (frame, means) = (Stated.Frame, Means);
        return Stated.Family.Sum(frame.Response, frame.Weight, (start, part) => means.AsSpan(start, part.Length).CopyTo(part), Squares,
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
    public double[] ScoresBySlot() => Evaluated().ScoresBySlot();

    /// <summary>A credible term's part of the trace of the hat matrix: its levels, less what their made-up observations take.</summary>
    public double EffectiveDegrees(TermLayout term)
    {
        if (!effectiveDegrees.ContainsKey(term) && Array.Find(objective.Penalties, penalty => penalty.Term == term) is { } penalty)
        {
            var variances = RowArrays.Make(term.Size, level => Variance(Contrast.Of(term.FirstSlot + level)));
            penalty.Evaluate(minimum.Coefficients, observed: false);
            effectiveDegrees[term] = Math.Max(0, term.Size - variances.Total(penalty.Information));
        }

        return effectiveDegrees.GetValueOrDefault(term);
    }

    private double Variance(Contrast contrast, Cholesky factor) => factor.InverseForm(contrast.Substitute(Matrix.Scaling.ToUserScale).Parts
        .Select(part => (Parameter: map.ParameterOf[part.Slot], part.Weight))
        .Where(part => part.Parameter != ParameterMap.Held));

    // The penalty settles every credible level, so only the other parameters can be aliased or unbounded.
    private ParameterMap Unshrunk() => objective.Penalties.Length == 0 ? map
        : new(Layout, [.. leaders.Select((leader, slot) => Layout.TermOf(slot).IsCredible ? ParameterMap.Held : leader)]);

    // The other coefficients may lift a level's rows by any amount, above all under separation, and its stand-in must outweigh that.
    private void StandIn(List<int> withoutClaims, double[] counted)
    {
        var predictors = Matrix.Multiply(minimum.Coefficients, objective.Frame.Offset);
        var lift = predictors.Where((_, row) => counted[row] == 0).Append(0).Max();
        withoutClaims.ForEach(slot => minimum.Coefficients[slot] = Objective.Nil - lift);
    }

    private Objective Evaluated()
    {
        objective.Evaluate(minimum.Coefficients, observed: false);
        return objective;
    }

    private double[]? StartFor(Layout other)
    {
        if (!Converged || IsOnBoundary || Status.Contains(CoefficientStatus.Separated))
            return null;
        var start = new double[other.Size];
        foreach (var term in other.Terms)
        {
            foreach (var slot in Layout.Find(term.Term) is { } mine && mine.Name == term.Name ? mine.Slots : [])
                start[term.FirstSlot + slot - Layout.TermOf(slot).FirstSlot] = Status[slot] == CoefficientStatus.NoClaims
                    ? 0
                    : minimum.Coefficients[slot];
        }

        return start;
    }

    private List<int> FreeSlotsWithNo(double[] totalsBySlot)
    {
        var totals = new double[leaders.Length];
        foreach (var slot in Enumerable.Range(0, leaders.Length).Where(slot => leaders[slot] != ParameterMap.Held))
            totals[leaders[slot]] += totalsBySlot[slot];
        return [.. Enumerable.Range(0, leaders.Length)
            .Where(slot => leaders[slot] != ParameterMap.Held && totals[leaders[slot]] == 0 && !Layout.TermOf(slot).IsCredible)];
    }

    [MemberNotNull(nameof(map))]
    private void Hold(IEnumerable<int> slots, CoefficientStatus status)
    {
        var going = slots.ToHashSet();
        if (going.Count == 0 && map is not null)
            return;
        foreach (var slot in Enumerable.Range(0, leaders.Length).Where(slot => going.Contains(slot) || going.Contains(leaders[slot])))
            (leaders[slot], Status[slot]) = (ParameterMap.Held, status);
        map = new ParameterMap(Layout, leaders);
    }

    // The rows not fitted, to within rounding, by a rate at the very end of its range.
    private double[] RowsThatBear(double[]? counted)
    {
        var frame = objective.Frame;
        var deviances = objective.Family.Measure(frame.Response, frame.Weight, Means, block => block.UnitDeviance);
        var (isProportion, negligible) = (objective.Family.Range == ResponseRange.Proportion, 1e-9 * (Math.Abs(Deviance) + frame.Count));
        bool IsAtEnd(double y) => y <= 0 || isProportion && y >= 1;
        return RowArrays.Make(frame.Count, row => IsAtEnd(frame.Response[row]) && deviances[row] * frame.Weight[row] <= negligible
            ? 0
            : counted?[row] ?? 1);
    }

    // Marks 0 the rows without claims whose rates are all but nil and can go on falling while no other row moves; null if there are none.
    private double[]? RowsNotSinking(double[]? counted)
    {
        var (frame, means) = (objective.Frame, objective.Means(minimum.Coefficients));
        var least = 1e-9 * frame.MeanResponse;
        var afloat = RowArrays.Make(frame.Count, row => frame.Response[row] == 0 && means[row] < least ? 0 : counted?[row] ?? 1);
        var moves = Aliasing.Find(Matrix, Unshrunk(), afloat).ConvertAll(alias => Matrix.Multiply(alias.Direction));
        return moves.Count == 0 ? null
            : RowArrays.Make(frame.Count,
                row => moves.Exists(move => Math.Abs(move[row]) > Aliasing.Negligible) ? afloat[row] : counted?[row] ?? 1);
    }

    // Marks the coefficients that the rows left cannot estimate, and holds enough of them for the rest to have variances.
    private bool HoldUnbounded(double[] counted)
    {
        var unbounded = Aliasing.Find(Matrix, Unshrunk(), counted);
        foreach (var slot in Enumerable.Range(0, Layout.Size).Where(slot => leaders[slot] != ParameterMap.Held))
        {
            var coefficient = Matrix.Scaling.ToUserScale(slot);
            var negligible = Aliasing.Negligible * coefficient.Parts.Sum(part => Math.Abs(part.Weight));
            if (unbounded.Any(alias => Math.Abs(coefficient.Apply(alias.Direction)) > negligible))
                Status[slot] = CoefficientStatus.Separated;
        }

        Hold(unbounded.Select(alias => alias.Slot), CoefficientStatus.Separated);
        return unbounded.Count > 0;
    }
}
