namespace RatingModels;

/// <summary>The levels that have exposure and no claims, and a mark of 0 on each of their rows and 1 on the others.</summary>
internal sealed record EmptyLevels(List<int> Slots, double[] Counted)
{
    /// <summary>Gives each a finite coefficient so low that its rates are nil, however far the others lift its rows.</summary>
    public void SetAtNil(double[] coefficients, Objective objective)
    {
        var predictors = objective.Matrix.Multiply(coefficients, objective.Frame.Offset);
        var highest = predictors.Where((_, row) => Counted[row] == 0).Append(0).Max();
        Slots.ForEach(slot => coefficients[slot] = Objective.Nil - highest);
    }
}

/// <summary>
/// Deals with estimates that do not exist because some rows can be fitted exactly at the end of their range (Albert and Anderson, 1984).
/// Those rows are given no weight. A coefficient that the other rows cannot estimate is unbounded, and the rest have their limits.
/// </summary>
internal sealed class Separation(Objective whole, Parameters parameters)
{
    // 1 for each row that still counts; null while they all do.
    private double[]? counted;

    /// <summary>The objective on the rows that still count.</summary>
    public Objective Objective { get => field ?? whole; private set; }

    private ModelMatrix Matrix => whole.Matrix;

    private bool CanReachZero => whole.Link.IsUnitless && whole.Family.Range is ResponseRange.NonNegative or ResponseRange.Proportion;

    /// <summary>Drops the rows of levels without claims, which would take thirty iterations to reach nil; null if there are none.</summary>
    public EmptyLevels? DropEmptyLevels(SlotTotals totals)
    {
        var slots = CanReachZero ? parameters.WithNo(totals.Actual).FindAll(slot => !Matrix.Layout.TermOf(slot).HasCurves) : [];
        if (slots.Count == 0)
            return null;
        var isInEmpty = Matrix.Multiply(RowArrays.Make(Matrix.Layout.Size, slot => slots.BinarySearch(slot) >= 0 ? 1 : 0));
        var others = RowArrays.Make(isInEmpty.Length, row => isInEmpty[row] > 0 ? 0 : 1);
        Count(others);
        parameters.Hold(parameters.WithNo(totals.Actual), CoefficientStatus.NoClaims);
        HoldUnbounded(others);
        return new(slots, others);
    }

    /// <summary>The minimum, or its limit, with any coefficients that are unbounded marked and held.</summary>
    public Minimum TakeLimit(Minimum minimum, int maxIterations)
    {
        // Near a Tweedie power of 2, or against an edge, separation is too slow to wait for.
        var isStuck = CanReachZero && (!minimum.Converged || minimum.IsOnBoundary);
        if (isStuck && RowsNotFallingToNil(minimum) is { } rest && HoldUnbounded(rest))
        {
            Count(rest);
            var reached = minimum.Coefficients;
            var held = RowArrays.Make(reached.Length, slot => parameters.IsFree(slot) ? 0 : reached[slot]);
            var limit = new Descent(Objective, parameters.Map, held, maxIterations).Run(reached, null);
            minimum = limit with { Iterations = minimum.Iterations + limit.Iterations };
        }
        return minimum.IsFlat && HoldUnbounded(RowsNotFittedAtAnEnd(minimum)) ? minimum with { Information = null } : minimum;
    }

    private void Count(double[] rows)
    {
        counted = rows;
        Objective = whole.Counting(rows);
    }

    private double Counts(int row) => counted?[row] ?? 1;

    private double[] RowsNotFittedAtAnEnd(Minimum minimum)
    {
        var frame = Objective.Frame;
        var deviances =
            whole.Family.Measure(frame.Response, frame.Weight, Objective.Means(minimum.Coefficients), block => block.UnitDeviance);
        var negligible = 1e-9 * frame.Count;
        bool IsAtEnd(double y) => y <= 0 || (whole.Family.Range == ResponseRange.Proportion && y >= 1);
        bool IsExact(int row) => IsAtEnd(frame.Response[row]) && deviances[row] * frame.Weight[row] <= negligible;
        return RowArrays.Make(frame.Count, row => IsExact(row) ? 0 : Counts(row));
    }

    // Marks 0 the rows without claims whose rates are all but nil and can go on falling while no other row moves; null if there are none.
    private double[]? RowsNotFallingToNil(Minimum minimum)
    {
        var frame = Objective.Frame;
        var means = Objective.Means(minimum.Coefficients);
        var least = 1e-9 * frame.MeanResponse;
        var aboveNil = RowArrays.Make(frame.Count, row => frame.Response[row] == 0 && means[row] < least ? 0 : Counts(row));
        var moves = Aliasing.Find(Matrix, parameters.Unpenalised, aboveNil).ConvertAll(alias => Matrix.Multiply(alias.Direction));
        bool CanMove(int row) => moves.Exists(move => Math.Abs(move[row]) > Aliasing.Negligible);
        return moves.Count == 0 ? null : RowArrays.Make(frame.Count, row => CanMove(row) ? aboveNil[row] : Counts(row));
    }

    // Marks the coefficients that the rows marked 1 cannot estimate, and holds enough of them for the rest to have variances.
    private bool HoldUnbounded(double[] rows)
    {
        var unbounded = Aliasing.Find(Matrix, parameters.Unpenalised, rows);
        foreach (var slot in parameters.Free)
        {
            var coefficient = Matrix.Scaling.ToUserScale(slot);
            var negligible = Aliasing.Negligible * coefficient.Parts.Sum(part => Math.Abs(part.Weight));
            if (unbounded.Any(alias => Math.Abs(coefficient.Apply(alias.Direction)) > negligible))
                parameters.Status[slot] = CoefficientStatus.Separated;
        }
        parameters.Hold(unbounded.Select(alias => alias.Slot), CoefficientStatus.Separated);
        return unbounded.Count > 0;
    }
}
