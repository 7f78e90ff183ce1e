using System.Diagnostics.CodeAnalysis;

namespace RatingModels;

/// <summary>Fits some terms by least deviance, having set aside what the data cannot estimate.</summary>
internal sealed class NewtonSolution : Solution
{
    // Far enough down a log, logit or probit scale for the rate to be nil to any printed digit.
    private const double NoClaimsStandIn = -30;
    private readonly Objective objective;
    private readonly int[] leaders;
    private readonly Minimum minimum;
    private ParameterMap map;
    private Cholesky? information;

    public NewtonSolution(Objective whole, Slots slots, NewtonSolution? near, int mostIterations)
    {
        (objective, leaders, Status) = (whole, [.. slots.Leaders], [.. slots.Status]);
        var (held, totals, counted) = (slots.Held.ToArray(), Matrix.Totals(whole.Frame), default(double[]));
        Hold(FreeSlotsWithNo(totals.Exposure), CoefficientStatus.NoData);

        // Terms taken from a model of full rank have full rank.
        var isFullRank = near is { Aliases: [] } && slots.AreAmong(near.Slots);
        var prior = isFullRank ? null : Aliasing.RuleOut(Matrix, map, whole.Frame.Weight);
        Aliases = isFullRank || prior is not null ? [] : Aliasing.Find(Matrix, map, null);
        Hold(Aliases.Select(alias => alias.Slot), CoefficientStatus.Aliased);
        (Slots, Rank) = (slots, map.Count);

        if (CanReachZero && FreeSlotsWithNo(totals.Actual).FindAll(slot => !Layout.TermOf(slot).HasCurves) is [_, ..] empty)
        {
            // The limit is known, so those rows drop out at once instead of over thirty iterations.
            var isInEmpty = Matrix.Multiply(RowArrays.Make(held.Length, slot => empty.BinarySearch(slot) >= 0 ? 1 : 0));
            (counted, prior) = (RowArrays.Make(isInEmpty.Length, row => isInEmpty[row] > 0 ? 0 : 1), null);
            objective = whole.On(whole.Frame with { Weight = Dense.Products(counted, whole.Frame.Weight) });
            Hold(FreeSlotsWithNo(totals.Actual), CoefficientStatus.NoClaims);
            HoldUnbounded(counted);
            empty.ForEach(slot => held[slot] = NoClaimsStandIn);
        }

        var descent = new Descent(objective, map, held, mostIterations);
        minimum = descent.Run(near?.StartFor(Layout), prior);
        (information, IsOnBoundary) = (minimum.Information, descent.EndedOnBoundary);
        if (minimum.IsFlat && HoldUnbounded(RowsThatBear(counted)))
            information = null;
        Coefficients = RowArrays.Make(Layout.Size, slot => Matrix.Scaling.ToUserScale(slot).Apply(minimum.Coefficients));
    }

    public override ModelMatrix Matrix => objective.Matrix;

    public Slots Slots { get; }

    public override double[] Coefficients { get; }

    public override CoefficientStatus[] Status { get; }

    public IReadOnlyList<Alias> Aliases { get; }

    public bool IsOnBoundary { get; }

    public override int Rank { get; }

    public override double Deviance => minimum.Deviance;

    public override bool Converged => minimum.Converged;

    public override int Iterations => minimum.Iterations;

    public override double[] Means => field ??= objective.Means(minimum.Coefficients);

    public override double[] WorkingWeights => field ??= Evaluated().Information.ToArray();

    private bool CanReachZero => objective.Link.IsUnitless && objective.Family.Range is ResponseRange.NonNegative or ResponseRange.Proportion;

    public override double Variance(Contrast contrast)
    {
        information ??= new Cholesky(Matrix.Gram(Evaluated().Information, map));
        return information.InverseForm(contrast.Substitute(Matrix.Scaling.ToUserScale).Parts
            .Select(part => (Parameter: map.ParameterOf[part.Slot], part.Weight))
            .Where(part => part.Parameter != ParameterMap.Held));
    }

    public override double Pearson()
    {
        var (frame, means) = (objective.Frame, Means);
        return objective.Family.Sum(frame.Response, frame.Weight, (start, part) => means.AsSpan(start, part.Length).CopyTo(part), Squares, objective.Workers);

        double Squares(int start, Block block)
        {
            Span<double> y = block.Response, weight = block.Weight, mean = block.Mean, precision = block.Precision;
            var sum = 0.0;
            for (var i = 0; i < y.Length; i++)
                sum += weight[i] == 0 ? 0 : precision[i] * (weight[i] * (y[i] - mean[i]) * (y[i] - mean[i]) + (frame.WithinSquares?[start + i] ?? 0));
            return sum;
        }
    }

    /// <summary>Half the rate at which the deviance falls as each slot's coefficient rises.</summary>
    public double[] ScoresBySlot() => Matrix.TransposeMultiply(Evaluated().Scores);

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
                start[term.FirstSlot + slot - Layout.TermOf(slot).FirstSlot] = Status[slot] == CoefficientStatus.NoClaims ? 0 : minimum.Coefficients[slot];
        }

        return start;
    }

    private List<int> FreeSlotsWithNo(double[] totalsBySlot)
    {
        var totals = new double[leaders.Length];
        foreach (var slot in Enumerable.Range(0, leaders.Length).Where(slot => leaders[slot] != ParameterMap.Held))
            totals[leaders[slot]] += totalsBySlot[slot];
        return [.. Enumerable.Range(0, leaders.Length).Where(slot => leaders[slot] != ParameterMap.Held && totals[leaders[slot]] == 0)];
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
        return RowArrays.Make(frame.Count, row => IsAtEnd(frame.Response[row]) && deviances[row] * frame.Weight[row] <= negligible ? 0 : counted?[row] ?? 1);
    }

    // Marks the coefficients that the rows left cannot estimate, and holds enough of them for the rest to have variances.
    private bool HoldUnbounded(double[] counted)
    {
        var unbounded = Aliasing.Find(Matrix, map, counted);
        foreach (var slot in Enumerable.Range(0, Layout.Size).Where(slot => leaders[slot] != ParameterMap.Held))
        {
            var coefficient = Matrix.Scaling.ToUserScale(slot);
            if (unbounded.Any(alias => Math.Abs(coefficient.Apply(alias.Direction)) > Aliasing.Negligible * coefficient.Parts.Sum(part => Math.Abs(part.Weight))))
                Status[slot] = CoefficientStatus.Separated;
        }

        Hold(unbounded.Select(alias => alias.Slot), CoefficientStatus.Separated);
        return unbounded.Count > 0;
    }
}
