namespace RatingModels;

/// <summary>
/// Finds the best fit whose effects rise or fall in level order: neighbours that would cross are tied. Each trial is a whole fit,
/// since a tie changes what is aliased or unbounded. Under a penalty nothing is, and the order is left to <see cref="Corners"/>.
/// </summary>
internal sealed class OrderedFit : ActiveSet
{
    private readonly Estimator estimator;
    private readonly Slots slots;
    private NewtonSolution? latest, best;

    private OrderedFit(Estimator estimator, Slots slots, List<Inequality> steps, double[] start)
        : base(steps, start)
    {
        this.estimator = estimator;
        this.slots = slots;
    }

    public static NewtonSolution Solve(Estimator estimator, Slots slots, NewtonSolution? near)
    {
        var start = new double[slots.Layout.Size + 1];
        var steps = new List<Inequality>();
        foreach (var term in slots.Layout.Terms)
        {
            if (estimator.Constraints.DirectionOf(term) is not 0 and var direction && !estimator.Penalises(term))
                steps.AddRange(Steps(slots, term, direction, start));
        }
        var fit = new OrderedFit(estimator, slots, steps, start) { latest = near };
        return fit.Minimise()
            ? fit.best!
            : throw new RefusalException("The search for relativities in the order asked for did not settle. Order fewer factors.");
    }

    /// <summary>The slots that stand in order. Held relativities that break it are refused.</summary>
    public static List<int> Chain(Slots slots, TermLayout term, int direction)
    {
        var chain = term.Slots.Where(slot => term.Label(slot) is not (Factor.Missing or PenalisedFactor.Centre)).ToList();
        var held = chain.FindAll(slots.IsHeld);
        foreach (var (before, slot) in held.Zip(held.Skip(1)))
        {
            if (direction * (slots.Held[slot] - slots.Held[before]) < 0)
            {
                throw new RefusalException($"The relativity held for {slots.Layout.Describe(slot)} breaks the order asked of "
                    + $"'{term.Name}'. Change one or the other.")
                { Column = term.Name };
            }
        }
        return chain;
    }

    protected override double[] BestMove(int[] groups)
    {
        latest = estimator.Solve(Tied(groups), latest);
        return RowArrays.Make(Values.Length, slot => slot == Ground || slots.IsHeld(slot) ? 0 : latest.Coefficients[slot] - Values[slot]);
    }

    // A tie that was undone for no gain was pulled at by rounding alone.
    protected override double[]? Slopes()
    {
        if (best is not null && !(latest!.Penalised < best.Penalised - (1e-13 * Math.Abs(best.Penalised))))
            return null;
        best = latest!;
        return best.Converged ? Array.ConvertAll(best.ScoresBySlot(), score => -score) : null;
    }

    // The inequalities between a factor's neighbouring levels, and a start that keeps them. A held level is the ground plus its effect.
    private static List<Inequality> Steps(Slots slots, TermLayout term, int direction, double[] start)
    {
        var chain = Chain(slots, term, direction);
        var effect = chain.Where(slots.IsHeld).Select(slot => slots.Held[slot]).FirstOrDefault();
        foreach (var slot in chain)
        {
            effect = slots.IsHeld(slot) ? slots.Held[slot] : effect;
            start[slot] = effect;
        }
        int Value(int slot) => slots.IsHeld(slot) ? start.Length - 1 : slot;
        Inequality Step(int low, int high) => new(Value(low), Value(high), slots.Held[low] - slots.Held[high]);
        return [.. chain.Zip(chain.Skip(1), (slot, next) => direction > 0 ? Step(slot, next) : Step(next, slot))];
    }

    private Slots Tied(int[] groups)
    {
        var tied = slots with { Leaders = [.. slots.Leaders], Held = [.. slots.Held], Status = [.. slots.Status] };
        var leaders = new Dictionary<int, int>();
        foreach (var slot in Enumerable.Range(0, Ground).Where(slot => !slots.IsHeld(slot)))
        {
            if (groups[slot] == Ground)
                tied.Hold(slot, Values[slot], CoefficientStatus.Fixed);
            else if (!leaders.TryAdd(groups[slot], slot))
                tied.Leaders[slot] = leaders[groups[slot]];
        }
        return tied;
    }
}
